"""The audit of a snapshot of the OEIS, with itself as the local OEIS."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import run_once

TARGET_SECONDS = 300
TARGET_BYTES = 1 << 30
TARGET_PERCENT = 45
TARGET_PERCENT_WITH_SIGNATURE = 75
TARGET_PROVED = 100


@dataclass(frozen=True)
class Figure:
    """One measured figure and, if it has a target, whether that is met."""

    name: str
    value: str
    target: str = ""
    is_met: bool = True

    def row(self) -> list[str]:
        return [self.name, self.value, self.target if self.is_met else f"{self.target}: **missed**"]


def coverage(name: str, count: dict[str, int], percent: int) -> Figure:
    lines, understood = count["lines"], count["understood"]
    value = f"{understood:,} of {lines:,} ({1000 * understood // max(lines, 1) / 10}%)"
    return Figure(name, value, f"{percent}%", 100 * understood >= percent * lines)


def figures(mtoh: str, snapshot: Path, folder: Path) -> list[Figure]:
    """Runs the audit once, with every formula written as JSON."""
    command = [mtoh, "check", str(snapshot / "entries.txt.gz"), "--oeis", str(snapshot), "--format", "json"]
    run = run_once(command, folder, None, exit_codes=(0, 1))
    assert run is not None
    seconds, cpu_seconds, peak_bytes = run
    summary: dict[str, Any] = json.loads((folder / "output").read_bytes())["summary"]
    verdicts = "; ".join(f"{verdict} {count:,}" for verdict, count in summary["verdicts"].items())
    return [
        Figure("Entries checked, and not", f"{summary['entries']:,}; {summary['unchecked']:,}"),
        Figure(
            "Time (CPU)",
            f"{seconds:.1f} s ({cpu_seconds:.1f} s)",
            f"under {TARGET_SECONDS} s",
            seconds < TARGET_SECONDS,
        ),
        Figure(
            "Peak memory",
            f"{peak_bytes >> 20:,} MiB",
            f"under {TARGET_BYTES >> 20:,} MiB",
            peak_bytes < TARGET_BYTES,
        ),
        Figure("Formulas", verdicts),
        coverage("Formula lines fully understood", summary["coverage"], TARGET_PERCENT),
        coverage(
            "In entries with a signature", summary["coverage_with_signature"], TARGET_PERCENT_WITH_SIGNATURE
        ),
        Figure(
            "Conjectured lines proved",
            f"{summary['proved']:,}",
            str(TARGET_PROVED),
            summary["proved"] >= TARGET_PROVED,
        ),
    ]
