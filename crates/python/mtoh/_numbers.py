"""Exact numbers on their way to and from the engine. None of them passes through decimal text."""

import math
import numbers
import operator
from fractions import Fraction
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from ._errors import Error

Number: TypeAlias = int | Fraction
Ratio: TypeAlias = tuple[int, int]

MAX_INDEX = 2 * 10**18
_MAX_SHOWN_BITS = 80


class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def reduced_fraction(numerator: int, denominator: int) -> Fraction:
    """Make a fraction that is in lowest terms already. Fraction copies a Rational with no gcd."""
    rational: Any = _LowestTerms(numerator, denominator)
    return Fraction(rational)


def as_ratio(value: object) -> Ratio | None:
    """The numerator and denominator of an integer or a fraction of any library, and else None."""
    if isinstance(value, numbers.Rational):
        return operator.index(value.numerator), operator.index(value.denominator)
    if isinstance(value, SupportsIndex) and not hasattr(value, "__len__"):
        return operator.index(value), 1
    return None


def exact_ratio(name: str, value: Any) -> Ratio:
    """The same, also for a whole float that is too small to have lost a digit."""
    ratio = as_ratio(value)
    if ratio is not None:
        return ratio
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be an integer or a fraction, not {type(value).__name__}")
    # The test is made in the float's own precision, which for NumPy's may be 11 or 24 bits.
    size: Any = abs(value)
    if hasattr(value, "as_integer_ratio") and math.isfinite(size):
        numerator, denominator = value.as_integer_ratio()
        if denominator == 1 and size + type(size)(1) - size == 1:
            return operator.index(numerator), 1
    raise Error(
        f"{name} is the floating-point number {value}, which may have lost digits\n"
        "help: compute it with int or fractions.Fraction, as with // in place of /"
    )


def bounded(name: str, value: SupportsIndex, low: int = -MAX_INDEX, high: int = MAX_INDEX) -> int:
    """An integer argument, which must be from `low` to `high`."""
    number = operator.index(value)
    if number < low:
        raise Error(f"{name} must be at least {low}, and is {brief(number)}")
    if number > high:
        raise Error(f"{name} must be at most {high}, and is {brief(number)}")
    return number


def optional(name: str, value: SupportsIndex | None, low: int = -MAX_INDEX) -> int | None:
    """The same for an argument that may be left out."""
    return None if value is None else bounded(name, value, low)


def brief(value: Number) -> str:
    """A number in full, or its size if it is long."""
    if value.denominator != 1:
        return f"{brief(value.numerator)}/{brief(value.denominator)}"
    whole = value.numerator
    if whole.bit_length() <= _MAX_SHOWN_BITS:
        return str(whole)
    return f"{'-' * (whole < 0)}<about {int(math.log10(abs(whole))) + 1} digits>"
