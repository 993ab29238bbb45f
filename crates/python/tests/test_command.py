"""The installed `mtoh` command."""

import subprocess
import sys


def test_the_module_runs_the_command() -> None:
    printed = subprocess.check_output([sys.executable, "-m", "mtoh", "table"], text=True)
    assert "1056607454" in printed
