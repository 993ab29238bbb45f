"""The jobs: for each, mtoh's command, the same at ten times the size, and the peers' commands."""

import itertools
import random
import sys
from dataclasses import dataclass
from pathlib import Path

from corpus import Corpus

PEERS = Path(__file__).parent / "peers"
GIB = 1 << 30


@dataclass(frozen=True)
class Peer:
    """Another program that must print the same bytes, and how many times faster mtoh should be."""

    name: str
    command: list[str]
    target: float | None = None


@dataclass(frozen=True)
class Job:
    """`arguments` and `tenfold` are mtoh's; `growth` says what is ten times as large."""

    name: str
    title: str
    arguments: list[str]
    peers: list[Peer]
    tenfold: list[str]
    growth: str
    is_one_number: bool = False
    memory_target: int | None = None


@dataclass(frozen=True)
class Rule:
    """A recurrence and its first terms from n = 0, which may be more than its order."""

    signature: list[int]
    first: list[int]

    @staticmethod
    def dense(order: int) -> "Rule":
        """Seeded coefficients and first terms from -9 to 9, none of them 0."""
        generator = random.Random(order)
        values = [generator.choice([-1, 1]) * generator.randint(1, 9) for _ in range(2 * order)]
        return Rule(values[:order], values[order:])

    def for_mtoh(self) -> str:
        lists = ("{" + ", ".join(map(str, values)) + "}" for values in (self.signature, self.first))
        return f"LinearRecurrence[{', '.join(lists)}]"

    def for_gp(self) -> str:
        return f"{self.signature}, {self.first}"


# The peers get the rule that mtoh derives from the paper's equations; the outputs must agree.
S606 = Rule([4, -2, -2, -5, 6], [0, 1, 4, 11, 30, 83])
FIBONACCI = Rule([1, 1], [0, 1])


def all_jobs(folder: Path, corpus: Corpus) -> list[Job]:
    """Writes the jobs' input files into `folder`."""
    numbers = itertools.count()

    def file(text: str) -> str:
        path = folder / f"input{next(numbers)}.txt"
        path.write_text(text)
        return str(path)

    def gp(call: str, target: float | None = None, stack: str = "2G") -> Peer:
        return Peer(
            "gp", ["gp", "-q", "-f", "-s", stack, str(PEERS / "pari.gp"), file(f"{call}\nquit\n")], target
        )

    def python(name: str, job: str, n: int, target: float | None = None) -> Peer:
        return Peer(name, [sys.executable, str(PEERS / "libraries.py"), job, str(n)], target)

    def stripped(count: int) -> str:
        lines = [f"{row.name} ,{','.join(map(str, row.terms))},\n" for row in corpus.rows]
        return file("".join(itertools.islice(itertools.cycle(lines), count)))

    vectors = itertools.cycle([f'["{row.name}", {row.terms}]\n' for row in corpus.rows])
    rows_for_gp = file("".join(itertools.islice(vectors, 25_000)))
    twenty, thousand = Rule.dense(20), Rule.dense(1000)
    modulo = ["1e18", "--mod", "1000000007"]
    return [
        Job(
            "term",
            "`term S606 1e8`",
            ["term", "S606", "1e8"],
            [gp(f"term({S606.for_gp()}, 10^8)", 5), python("FLINT", "s606", 10**8, 2)],
            ["term", "S606", "1e9"],
            "n = 1e9",
            is_one_number=True,
            memory_target=GIB,
        ),
        Job(
            "term-fibonacci",
            "`term` Fibonacci `1e8`",
            ["term", FIBONACCI.for_mtoh(), "1e8"],
            [gp("print(fibonacci(10^8))"), python("FLINT", "fibonacci", 10**8)],
            ["term", FIBONACCI.for_mtoh(), "1e9"],
            "n = 1e9",
            is_one_number=True,
        ),
        Job(
            "term-order20",
            "`term` order 20 `1e7`",
            ["term", twenty.for_mtoh(), "1e7"],
            [gp(f"term({twenty.for_gp()}, 10^7)")],
            ["term", twenty.for_mtoh(), "1e8"],
            "n = 1e8",
            is_one_number=True,
        ),
        Job(
            "bfile",
            "`bfile S606 --to 50000`",
            ["bfile", "S606", "--to", "50000"],
            [gp(f"bfile({S606.for_gp()}, 50000)", 10, "64M"), python("gmpy2", "bfile", 50000)],
            ["bfile", "S606", "--to", "158114"],
            "bytes",
        ),
        Job(
            "bfile-fibonacci",
            "`bfile` Fibonacci `--to 50000`",
            ["bfile", FIBONACCI.for_mtoh(), "--to", "50000"],
            [gp(f"bfile({FIBONACCI.for_gp()}, 50000)", stack="64M")],
            ["bfile", FIBONACCI.for_mtoh(), "--to", "158114"],
            "bytes",
        ),
        Job(
            "bfile-order20",
            "`bfile` order 20 `--to 25000`",
            ["bfile", twenty.for_mtoh(), "--to", "25000"],
            [gp(f"bfile({twenty.for_gp()}, 25000)", stack="64M")],
            ["bfile", twenty.for_mtoh(), "--to", "79057"],
            "bytes",
        ),
        Job(
            "batch",
            f"`guess --batch`, 25,000 {corpus.origin} rows",
            ["guess", "--batch", stripped(25_000)],
            [gp(f'batch("{rows_for_gp}")', 3, "64M")],
            ["guess", "--batch", stripped(250_000)],
            "250,000 rows",
        ),
        Job(
            "mod",
            "`term --mod` at 1e18, order 1,000",
            ["term", file(thousand.for_mtoh()), *modulo],
            [gp(f"residue({thousand.for_gp()}, 10^18, 1000000007)", 1, "64M")],
            ["term", file(Rule.dense(10_000).for_mtoh()), *modulo],
            "order 10,000",
        ),
    ]
