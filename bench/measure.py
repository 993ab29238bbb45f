"""Times whole processes, with their output going to a file."""

import hashlib
import os
import shutil
import signal
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MAX_RUNS = 7
# A command is repeated only while its runs have taken less than this in all.
REPEAT_SECONDS = 5.0


@dataclass(frozen=True)
class Measurement:
    """Median times, the highest peak of memory, and what was printed."""

    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output_bytes: int
    digest: str


def run_once(
    command: Sequence[str], folder: Path, timeout: float | None, exit_codes: Sequence[int] = (0,)
) -> tuple[float, float, int] | None:
    """Wall seconds, CPU seconds and peak bytes; None if the command was stopped at the timeout."""
    output, usage = folder / "output", folder / "usage"
    output.unlink(missing_ok=True)
    # A direct child of Python would report Python's memory as its own.
    timed = [shutil.which("gtime") or "/usr/bin/time", "-f", "%U %S %M", "-o", str(usage), *command]
    with output.open("wb") as sink:
        start = time.perf_counter()
        child = subprocess.Popen(
            timed, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.PIPE, start_new_session=True
        )
        try:
            _, errors = child.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            return None
        finally:
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
                child.wait()
        seconds = time.perf_counter() - start
    if child.returncode not in exit_codes:
        raise SystemExit(f"{' '.join(command):.200} failed:\n{errors.decode(errors='replace')}")
    # A line about the exit code may come first.
    user, system, kibibytes = usage.read_text().split()[-3:]
    return seconds, float(user) + float(system), int(kibibytes) * 1024


def measure_within(
    command: Sequence[str], folder: Path, timeout: float | None, translate: Callable[[str], str] | None = None
) -> Measurement | None:
    """Runs the command a few times; None if it gives no answer within the timeout."""
    runs: list[tuple[float, float, int]] = []
    while len(runs) < MAX_RUNS and sum(run[0] for run in runs) < REPEAT_SECONDS:
        run = run_once(command, folder, timeout)
        if run is None:
            return None
        runs.append(run)
    output = folder / "output"
    size = output.stat().st_size
    if translate:
        output.write_text(translate(output.read_text()))
    with output.open("rb") as text:
        digest = hashlib.sha256()
        while block := text.read(1 << 20):
            digest.update(block)
    output.unlink()
    seconds, cpu_seconds, peaks = zip(*runs, strict=True)
    return Measurement(
        statistics.median(seconds), statistics.median(cpu_seconds), max(peaks), size, digest.hexdigest()
    )


def measure(
    command: Sequence[str], folder: Path, translate: Callable[[str], str] | None = None
) -> Measurement:
    """Runs the command a few times, however long it takes. `translate` rewrites its output, untimed."""
    measurement = measure_within(command, folder, None, translate)
    assert measurement is not None
    return measurement


def writing_seconds(size: int, folder: Path) -> float:
    """The least time in three tries to write so many bytes to a new file."""
    block, path = memoryview(b"7" * (1 << 18)), folder / "floor"
    times = []
    for _ in range(3):
        start = time.perf_counter()
        with path.open("wb", buffering=0) as sink:
            for position in range(0, size, len(block)):
                sink.write(block[: size - position])
        times.append(time.perf_counter() - start)
        path.unlink()
    return min(times)
