"""The exceptions, and the one warning."""

import warnings
from collections.abc import Iterable


class Error(ValueError):
    """A request has no answer. The message names the cause, and the place and remedy if there are any."""

    __module__ = "mtoh"


class NotationError(Error):
    """A definition or a claim cannot be read."""

    __module__ = "mtoh"


class LimitError(Error):
    """A request is past a limit on size or work."""

    __module__ = "mtoh"


class NoTermError(Error, IndexError):
    """An index is before the first of its sequence."""

    __module__ = "mtoh"


class NotLinearError(Error):
    """A request needs a linear recurrence with constant coefficients, and none is known."""

    __module__ = "mtoh"


class UndecidedError(Error):
    """A yes, a no or a value was asked for, and none is proved."""

    __module__ = "mtoh"


class UnsolvableError(Error):
    """A puzzle has no solution."""

    __module__ = "mtoh"


class FileError(Error, OSError):
    """A file cannot be read, or the engine cannot write to it."""

    __module__ = "mtoh"


class Note(UserWarning):
    """A remark on how the input was taken, such as a given value that differs from its rule."""

    __module__ = "mtoh"


def warn(notes: Iterable[str]) -> None:
    """Show each note at the line that called the caller."""
    for note in notes:
        warnings.warn(note, Note, stacklevel=3)
