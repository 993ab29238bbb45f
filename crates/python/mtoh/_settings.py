"""The limits and the local OEIS of a request, and arguments that are text or a file."""

import os
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypedDict

from . import _mtoh
from ._errors import Error, FileError
from ._numbers import bounded, exact_ratio

Path: TypeAlias = str | os.PathLike[str]

_MAX_DIGITS, _MAX_MEMORY, _MAX_WORK = _mtoh.default_limits()


class Limits(TypedDict, total=False):
    """The keyword arguments that raise or lower the limits on terms."""

    max_digits: int
    """The most digits in one answer; 10**10 by default."""
    max_memory: int
    """The most memory for one answer, in GiB; 4 by default."""
    max_work: int
    """The most steps for the terms of a rule that is not linear; the default, 2 * 10**8, takes seconds."""


@dataclass(frozen=True)
class Settings:
    """What the native module needs for any request."""

    max_digits: int = _MAX_DIGITS
    max_memory: int = _MAX_MEMORY
    max_work: int = _MAX_WORK
    oeis: str | None = None

    def with_limits(self, limits: Limits) -> "Settings":
        """These settings with the limits that a user gave."""
        changes: dict[str, Any] = {}
        for name, value in limits.items():
            if name not in Limits.__annotations__:
                raise TypeError(f"unexpected keyword argument {name!r}")
            if isinstance(value, float) and not value.is_integer():
                raise Error(f"{name} must be a whole number, and is {value}")
            numerator, denominator = (int(value), 1) if isinstance(value, float) else exact_ratio(name, value)
            changes[name] = bounded(name, numerator // denominator, 0)
        return replace(self, **changes) if changes else self

    def with_oeis(self, oeis: Path | None) -> "Settings":
        """These settings with the local OEIS that a user gave, else their own, else that of MTOH_OEIS."""
        if oeis is not None and not os.path.exists(oeis):
            raise FileError(
                f"cannot find the local OEIS {os.fspath(oeis)!r}\n"
                "help: check the path that oeis= gives; docs/local-oeis.md shows how to get the data"
            )
        path = oeis or self.oeis or os.environ.get("MTOH_OEIS")
        return replace(self, oeis=os.path.abspath(path)) if path else self


DEFAULTS = Settings()


def source(name: str, value: Path) -> Path:
    """An argument that is text or a path. Text must be valid Unicode."""
    if isinstance(value, os.PathLike):
        os.fsencode(value)
        return value
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string or a path, not {type(value).__name__}")
    try:
        value.encode()
    except UnicodeEncodeError as error:
        raise Error(f"{name} has a lone surrogate at position {error.start}, which is no character") from None
    return value
