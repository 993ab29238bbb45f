"""The sequences for the guessing and analysis jobs: from the OEIS if they are at hand, else made up."""

import json
import os
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Row:
    """A sequence's first terms and, if they settle it, its recurrence."""

    name: str
    terms: list[int]
    signature: list[str] | None


@dataclass(frozen=True)
class Corpus:
    """Rows, and a few words on where they come from."""

    origin: str
    rows: list[Row]
    holonomic: list[Row]


def shared_oeis(root: Path) -> Path:
    """The folder of OEIS data, which need not exist."""
    return Path(os.environ.get("MTOH_SHARED", root.parent / "shared")) / "oeis"


def load(root: Path) -> Corpus:
    """Reads the files of sequences in oeis/ of $MTOH_SHARED, if they are there."""
    folder = shared_oeis(root)
    if not folder.is_dir():
        return Corpus("made-up", made_up(), made_up_holonomic())
    lines = [
        line
        for name in ("linear", "not_linear")
        for line in (folder / f"{name}.jsonl").read_text().splitlines()
    ]
    rows = [
        Row(row["id"], list(map(int, row["terms"])), row.get("signature")) for row in map(json.loads, lines)
    ]
    holonomic = map(json.loads, (folder / "holonomic.jsonl").read_text().splitlines())
    settled = [Row(row["id"], list(map(int, row["terms"])), None) for row in holonomic if is_settled(row)]
    return Corpus("OEIS", rows, settled)


def is_settled(row: dict[str, Any]) -> bool:
    """Whether the peer can find the rule: small, regular, and with terms to spare."""
    order, degree = len(row["polynomials"]) - 1, max(map(len, row["polynomials"])) - 1
    equations = sum(term != "0" for term in row["terms"][order:])
    is_regular = row["holds_from"] <= row["offset"] + order and not row["singular_at"]
    return order <= 8 and degree <= 6 and is_regular and equations >= (order + 1) * (degree + 1) + 4


def made_up_holonomic() -> list[Row]:
    """Recurrences of order 1 to 4 whose coefficients have degree 1."""
    generator = random.Random(606)
    rows = []
    for number in range(1000):
        rule = [(generator.randint(1, 9), generator.randint(1, 9)) for _ in range(generator.randint(1, 4))]
        terms = [generator.randint(1, 9) for _ in rule]
        for n in range(len(rule), 30):
            terms.append(sum((b * n + c) * terms[n - lag] for lag, (b, c) in enumerate(rule, 1)))
        rows.append(Row(f"A{number:06}", terms, None))
    return rows


def made_up() -> list[Row]:
    """Recurrences of order 1 to 12, and one sequence in five with none."""
    generator = random.Random(606)
    rows = []
    for number in range(1000):
        if number % 5 == 0:
            rows.append(Row(f"A{number:06}", [generator.randint(1, 99) for _ in range(60)], None))
            continue
        signature = [generator.randint(-1, 1) for _ in range(generator.randint(0, 11))] + [1]
        terms = [generator.randint(1, 9) for _ in signature]
        while len(terms) < 50:
            terms.append(sum(c * term for c, term in zip(signature, reversed(terms), strict=False)))
        rows.append(Row(f"A{number:06}", terms, list(map(str, signature))))
    return rows
