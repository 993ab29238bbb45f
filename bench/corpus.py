"""The sequences for the guessing and analysis jobs: from the OEIS if they are at hand, else made up."""

import json
import os
import random
from dataclasses import dataclass
from pathlib import Path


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


def load(root: Path) -> Corpus:
    """Reads oeis/linear.jsonl and oeis/not_linear.jsonl in $MTOH_SHARED, if they are there."""
    folder = Path(os.environ.get("MTOH_SHARED", root.parent / "shared")) / "oeis"
    if not folder.is_dir():
        return Corpus("made-up", made_up())
    lines = [
        line
        for name in ("linear", "not_linear")
        for line in (folder / f"{name}.jsonl").read_text().splitlines()
    ]
    rows = [
        Row(row["id"], list(map(int, row["terms"])), row.get("signature")) for row in map(json.loads, lines)
    ]
    return Corpus("OEIS", rows)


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
