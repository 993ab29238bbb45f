"""Runs the jobs and prints Markdown tables. Exits 1 if a peer's output differs from mtoh's."""

import argparse
import importlib.metadata
import os
import platform
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import audit
import corpus
from jobs import PEERS, Job, all_jobs
from measure import Measurement, measure, measure_within, writing_seconds

ROOT = Path(__file__).resolve().parent.parent
SYMPY_SECONDS = 20


@dataclass
class Table:
    """A Markdown table under a heading."""

    title: str
    columns: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def show(self) -> None:
        if self.rows:
            lines = [self.columns, ["---"] * len(self.columns), *self.rows]
            print(f"\n### {self.title}\n", *(f"| {' | '.join(line)} |" for line in lines), sep="\n")


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.1 else f"{seconds:.3g} s"


def times(measurement: Measurement) -> str:
    return f"{duration(measurement.seconds)} ({measurement.cpu_seconds:.2f} s)"


def size(count: int) -> str:
    return (
        f"{count} B"
        if count < 10**6
        else f"{count / 1e6:,.0f} MB"
        if count > 10**7
        else f"{count / 1e6:.1f} MB"
    )


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def machine() -> str:
    """The hardware and the peers' versions."""
    details = Path("/proc/cpuinfo")
    lines = details.read_text().splitlines() if details.exists() else []
    model = next(
        (line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine()
    )
    libraries = ("python-flint", "gmpy2", "sympy", "alkahest")
    versions = [f"{name} {importlib.metadata.version(name)}" for name in libraries]
    pari = output_of("gp", "--version-short")
    return f"{model}, {os.cpu_count()} cores; PARI/GP {pari}, {', '.join(versions)}."


class Bench:
    """Collects the rows of the tables."""

    def __init__(self, mtoh: str, folder: Path, tenfold: bool) -> None:
        self.mtoh, self.folder, self.tenfold = mtoh, folder, tenfold
        self.agreed = True
        self.ratios = Table(
            "Against the peers",
            [
                "Job",
                "mtoh (CPU)",
                "Its memory",
                "Peer",
                "Its time (CPU)",
                "Its memory",
                "Ratio",
            ],
        )
        self.floors = Table(
            "Floors", ["Job", "mtoh", "Output", "Writing that", "One GMP product of that size"]
        )
        self.growth = Table("At ten times the size", ["Job", "Larger job", "Time", "Growth", "Memory"])
        self.analysis = Table("Closed forms", ["Job", "Time"])
        self.audit = Table("Audit of the OEIS snapshot", ["Figure", "Value", "Target"])

    def compare(self, job: Job) -> None:
        ours = measure([self.mtoh, *job.arguments], self.folder, job.translate)
        for peer in job.peers:
            theirs = measure(peer.command, self.folder, peer.translate)
            agreed = ours.digest == theirs.digest
            self.agreed &= agreed
            ratio = f"{theirs.seconds / ours.seconds:.1f}x" if agreed else "**outputs differ**"
            print(f"  mtoh {times(ours)}, {peer.name} {times(theirs)}: {ratio}", file=sys.stderr)
            self.ratios.rows.append(
                [
                    job.title,
                    times(ours),
                    size(ours.peak_bytes),
                    peer.name,
                    times(theirs),
                    size(theirs.peak_bytes),
                    ratio,
                ]
            )
        product = "-"
        if job.is_one_number:
            product = duration(
                float(
                    output_of(sys.executable, str(PEERS / "libraries.py"), "product", str(ours.output_bytes))
                )
            )
        writing = duration(writing_seconds(ours.output_bytes, self.folder))
        self.floors.rows.append(
            [job.title, duration(ours.seconds), size(ours.output_bytes), writing, product]
        )
        if self.tenfold:
            large = measure([self.mtoh, *job.tenfold], self.folder)
            larger = size(large.output_bytes) if job.growth == "bytes" else job.growth
            self.growth.rows.append(
                [
                    job.title,
                    larger,
                    duration(large.seconds),
                    f"{large.seconds / ours.seconds:.1f}x",
                    size(large.peak_bytes),
                ]
            )

    def analyze(self, sequences: corpus.Corpus) -> None:
        rows = self.analysis.rows
        rows.append(
            ["`mtoh --version`, the floor", duration(measure([self.mtoh, "--version"], self.folder).seconds)]
        )
        rows.append(
            ["`analyze S606`", duration(measure([self.mtoh, "analyze", "S606"], self.folder).seconds)]
        )
        sympy = measure_within(
            [sys.executable, str(PEERS / "libraries.py"), "rsolve", "0"], self.folder, SYMPY_SECONDS
        )
        rows.append(
            [
                "SymPy's `rsolve` on S606",
                duration(sympy.seconds) if sympy else f"no answer in {SYMPY_SECONDS} s",
            ]
        )
        runs = []
        for row in sequences.rows:
            if row.signature is not None and len(row.signature) <= len(row.terms):
                lists = f"{{{','.join(row.signature)}}}, {{{','.join(map(str, row.terms))}}}"
                start = time.perf_counter()
                output_of(self.mtoh, "analyze", f"LinearRecurrence[{lists}]")
                runs.append((time.perf_counter() - start, row.name))
        slowest, name = max(runs)
        median = statistics.median(seconds for seconds, _ in runs)
        rows.append([f"`analyze` over {len(runs):,} {sequences.origin} sequences: median", duration(median)])
        rows.append([f"the slowest of them, {name}", duration(slowest)])

    def check(self, snapshot: Path) -> None:
        if not (snapshot / "entries.txt.gz").is_file():
            print(f"skipping audit: there is no entries.txt.gz in {snapshot}", file=sys.stderr)
            return
        print("running audit", file=sys.stderr)
        self.audit.rows = [figure.row() for figure in audit.figures(self.mtoh, snapshot, self.folder)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help="the jobs to run (default: all)")
    parser.add_argument("--quick", action="store_true", help="leave out the runs at ten times the size")
    parser.add_argument("--mtoh", required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    # Ending by an exception stops the running command and removes the large files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    load = os.getloadavg()[0]
    sequences = corpus.load(ROOT)
    with tempfile.TemporaryDirectory(prefix="mtoh-bench-") as name:
        jobs = all_jobs(Path(name), sequences)
        names = [*(job.name for job in jobs), "analyze", "audit"]
        if unknown := set(options.jobs) - set(names):
            parser.error(f"there is no job {min(unknown)}; choose from {', '.join(names)}")
        chosen = options.jobs or names
        bench = Bench(options.mtoh, Path(name), not options.quick)
        for job in jobs:
            if job.name in chosen:
                print(f"running {job.name}", file=sys.stderr)
                bench.compare(job)
        if "analyze" in chosen:
            print("running analyze", file=sys.stderr)
            bench.analyze(sequences)
        if "audit" in chosen:
            bench.check(corpus.shared_oeis(ROOT) / "snapshot")
    print(f"{machine()} Load average before the run: {load:.1f}.")
    for table in (bench.ratios, bench.floors, bench.growth, bench.analysis, bench.audit):
        table.show()
    return 0 if bench.agreed else 1


if __name__ == "__main__":
    sys.exit(main())
