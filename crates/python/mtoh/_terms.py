"""The terms of a sequence: by index, by slice and by iteration."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, NoReturn, SupportsIndex, overload

from . import _mtoh
from ._errors import Error, NoTermError
from ._numbers import Number
from ._settings import Limits, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FIRST_BLOCK = 64
_LARGEST_BLOCK = 1 << 18
_LARGEST_STEP = 1 << 63


class Terms:
    """The part of `Sequence` that gives its terms."""

    def __init__(self, core: _mtoh.Sequence, settings: Settings) -> None:
        self._core = core
        self._settings = settings
        # The latest block of terms, after its first index. Threads replace it whole.
        self._block: tuple[int, list[Number]] = (core.offset, [])

    @property
    def offset(self) -> int:
        """The first index."""
        return self._core.offset

    def term(self, n: SupportsIndex, *, mod: SupportsIndex | None = None, **limits: Unpack[Limits]) -> Number:
        """The term at `n`, or its residue modulo `mod`, for which `n` may be far larger."""
        modulus = None if mod is None else operator.index(mod)
        return self._core.term(self._settings.with_limits(limits), operator.index(n), modulus)

    def terms(
        self,
        start: SupportsIndex,
        stop: SupportsIndex,
        *,
        mod: SupportsIndex | None = None,
        **limits: Unpack[Limits],
    ) -> list[Number]:
        """The terms from n = `start` up to but not including `stop`, or their residues modulo `mod`."""
        settings, indices = self._settings.with_limits(limits), range(start, stop)
        if mod is None or not indices:
            return self._at(indices, settings)
        return self._core.residues(settings, indices[0], indices[-1], operator.index(mod))

    @overload
    def __getitem__(self, n: SupportsIndex) -> Number: ...

    @overload
    def __getitem__(self, n: slice) -> list[Number]: ...

    def __getitem__(self, n: SupportsIndex | slice) -> Number | list[Number]:
        """The term at n, or a list for a slice. An index is n itself, and never counts from an end."""
        if isinstance(n, slice):
            return self._at(self._indices(n), self._settings)
        index, (first, block) = operator.index(n), self._block
        if not first <= index < first + len(block):
            if index == first + len(block):
                self._block = first, block = index, self._after(index, block)
            elif self._core.is_linear and 0 <= index - self.offset < _FIRST_BLOCK:
                self._block = first, block = self.offset, self._after(self.offset, [])
            if not first <= index < first + len(block):
                self._block = index + 1, []
                return self.term(index)
        return block[index - first]

    def __iter__(self) -> Iterator[Number]:
        """The terms from the first on, without end."""
        first, block = self.offset, list[Number]()
        while True:
            block = self._after(first, block)
            yield from block
            first += len(block)

    def __length_hint__(self) -> NoReturn:
        # list() and sorted() ask this first, and would otherwise fill the memory.
        raise Error("a sequence has no end, so no list can hold it\nhelp: take a slice, as in s[:20]")

    def __contains__(self, value: object) -> NoReturn:
        raise TypeError("a sequence has no end, so `in` cannot search it; search a slice, as in s[:100]")

    def _after(self, first: int, previous: list[Number]) -> list[Number]:
        """A block of terms from `first`. Each is longer than the last, so that a walk costs few requests."""
        count = max(2 * len(previous), _FIRST_BLOCK if self._core.is_linear else 4)
        return self._core.terms_ahead(self._settings, first, min(count, _LARGEST_BLOCK))

    def _indices(self, part: slice) -> range:
        step = 1 if part.step is None else operator.index(part.step)
        if (part.start if step < 0 else part.stop) is None:
            raise Error(
                "a sequence has no end, so a slice needs one\n"
                "help: give both ends, as in s[5:20]; s.starting_at(5) is the sequence from n = 5 on"
            )
        if step > 0 and operator.index(part.stop) < min(0, self.offset):
            raise NoTermError(
                f"the slice ends before the sequence starts, at n = {self.offset}\n"
                "help: an index is n itself, and never counts from an end"
            )
        start = self.offset if part.start is None else part.start
        return range(start, self.offset - 1 if part.stop is None else part.stop, step)

    def _at(self, indices: range, settings: Settings) -> list[Number]:
        if not indices:
            return []
        if indices.step < 0:
            return self._at(indices[::-1], settings)[::-1]
        return self._core.terms(settings, indices[0], indices[-1], min(indices.step, _LARGEST_STEP))
