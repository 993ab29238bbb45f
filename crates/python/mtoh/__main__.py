"""The `mtoh` command, which `python -m mtoh` runs too."""

import os
import signal
import sys
from typing import NoReturn

from ._mtoh import run_command


def main() -> NoReturn:
    """Set this process up as a Rust program would be, run its command line, and end it."""
    # Python's handler only takes note of Ctrl-C, for Python code to act on later.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if os.name == "posix":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # A file would take the number of a closed standard stream, and get what is written to that.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)
    run_command(sys.argv[1:])


if __name__ == "__main__":
    main()
