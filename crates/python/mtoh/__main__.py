"""The `mtoh` command, which `python -m mtoh` runs too."""

import signal
import sys
from typing import NoReturn

from ._mtoh import run_command


def main() -> NoReturn:
    """Run the command line of this process, and end the process."""
    # Python's handler only takes note of Ctrl-C, for Python code to act on later.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    run_command(sys.argv[1:])


if __name__ == "__main__":
    main()
