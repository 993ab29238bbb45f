"""The `mtoh` command of the Python package, where an interpreter could make it differ from the binary."""

import contextlib
import os
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import pytest

import mtoh

LAUNCHERS = {
    "script": [str(Path(sys.executable).with_name("mtoh"))],
    "module": [sys.executable, "-m", "mtoh"],
}
# Minutes of work, for little on the disk.
LONG_JOB = "exec {mtoh} bfile '1/(1-x)' --to 900000000 -o b.txt"
needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


class Shell:
    """Runs lines in which `{mtoh}` stands for the command, in a folder of its own."""

    def __init__(self, launcher: list[str], folder: Path) -> None:
        self.command = shlex.join(launcher)
        self.folder = folder

    def run(self, line: str, stdin: str = "") -> tuple[int, str, str]:
        done = subprocess.run(
            line.format(mtoh=self.command),
            shell=True,
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout, done.stderr

    @contextlib.contextmanager
    def start(self, line: str) -> Iterator["subprocess.Popen[bytes]"]:
        with subprocess.Popen(
            line.format(mtoh=self.command),
            shell=True,
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            # The tests themselves may have been started with Ctrl-C ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
        ) as job:
            try:
                yield job
            finally:
                job.kill()

    def wait_for_draft(self, job: "subprocess.Popen[bytes]") -> None:
        """Return once the job has written to a file in the folder."""
        while job.poll() is None:
            for link in Path(f"/proc/{job.pid}/fd").iterdir():
                with contextlib.suppress(OSError):
                    if link.readlink().is_relative_to(self.folder) and link.stat().st_size > 100:
                        return
            time.sleep(0.005)
        pytest.fail("the job has ended")


@pytest.fixture(params=LAUNCHERS)
def shell(request: pytest.FixtureRequest, tmp_path: Path) -> Shell:
    return Shell(LAUNCHERS[request.param], tmp_path.resolve())


def test_it_names_itself_mtoh(shell: Shell) -> None:
    assert shell.run("{mtoh} --version") == (0, f"mtoh {mtoh.__version__}\n", "")
    assert "Usage: mtoh terms" in shell.run("{mtoh} terms --help")[1]


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("prove 'S606(n) < 3^n'", 0),
        ("prove 'S606(n) < 2^n'", 1),
        ("terms 'a(n) = +'", 2),
        ("--no-such-flag", 2),
        ("prove 'sigma(n) <= n^2 for n >= 1'", 3),
    ],
)
def test_exit_codes(shell: Shell, arguments: str, code: int) -> None:
    actual, printed, errors = shell.run("{mtoh} " + arguments)
    assert actual == code
    assert errors.startswith("error: ") if code == 2 else printed


def test_it_reads_standard_input(shell: Shell) -> None:
    assert shell.run("{mtoh} terms - --to 4", stdin="a(n) = 2*a(n-1), a(0) = 1") == (
        0,
        "1, 2, 4, 8, 16\n",
        "",
    )


@pytest.mark.skipif(sys.platform != "linux", reason="needs file names of any bytes")
@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_arguments_keep_their_bytes(shell: Shell, locale: str) -> None:
    name = os.fsdecode(b"caf\xe9-\xc3\xa9.txt")
    assert shell.run(f"LC_ALL={locale} {{mtoh}} terms '2·n' --to 2 -o {name}")[0] == 0
    assert (shell.folder / name).read_text() == "0, 2, 4\n"
    code, _, errors = shell.run(f"LC_ALL={locale} {{mtoh}} prove {name}")
    assert (code, errors[:7]) == (2, "error: ")


def test_a_reader_that_stops_gets_silence(shell: Shell) -> None:
    with shell.start("exec {mtoh} bfile '1/(1-x)' --to 900000000") as job:
        assert job.stdout and job.stderr
        assert job.stdout.readline()
        job.stdout.close()
        assert (job.stderr.read(), job.wait()) == (b"", 0)


@needs_proc
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_job_leaves_the_old_file_alone(shell: Shell, stop: signal.Signals) -> None:
    (shell.folder / "b.txt").write_text("old")
    with shell.start(LONG_JOB) as job:
        shell.wait_for_draft(job)
        job.send_signal(stop)
        assert (job.communicate(timeout=60), job.returncode) == ((b"", b""), -stop)
    assert {file.name: file.read_text() for file in shell.folder.iterdir()} == {"b.txt": "old"}


@needs_proc
def test_ctrl_c_stays_ignored_if_it_was(shell: Shell) -> None:
    with shell.start("trap '' INT; " + LONG_JOB) as job:
        shell.wait_for_draft(job)
        job.send_signal(signal.SIGINT)
        job.send_signal(signal.SIGTERM)
        assert job.wait(timeout=60) == -signal.SIGTERM


@needs_proc
def test_no_file_takes_the_place_of_a_closed_stream(shell: Shell) -> None:
    with shell.start(LONG_JOB + " <&- >&- 2>&-") as job:
        shell.wait_for_draft(job)
        assert {os.readlink(f"/proc/{job.pid}/fd/{number}") for number in range(3)} == {os.devnull}


def test_deep_nesting_is_refused_before_the_stack_ends(shell: Shell) -> None:
    code, _, errors = shell.run("{mtoh} terms -", stdin="(" * 100_000 + "n" + ")" * 100_000)
    assert (code, errors[:7]) == (2, "error: ")


def test_it_starts_without_the_optional_packages(shell: Shell) -> None:
    imports = shell.run("PYTHONPROFILEIMPORTTIME=1 {mtoh} --version")[2]
    assert "mtoh._mtoh" in imports
    assert "sympy" not in imports.split() and "numpy" not in imports.split()
