"""Ascent sequences."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, Self

from fishburn.structures.base import statistic
from fishburn.structures.hub import Intervals
from fishburn.structures.tally import greatest, occurrences
from fishburn.structures.word import Word, is_flat
from fishburn.support.checks import integers
from fishburn.support.errors import InputError
from fishburn.support.portable import portable
from fishburn.support.text import counted, quoted


@portable
def ascents(x: Sequence[int]) -> int:
    total = 0
    for i in range(1, len(x)):
        total += x[i - 1] < x[i]
    return total


@portable
def last_letter(x: Sequence[int]) -> int:
    return x[len(x) - 1] if len(x) else 0


@portable
def equal_pairs(x: Sequence[int]) -> int:
    total = 0
    for i in range(1, len(x)):
        total += x[i - 1] == x[i]
    return total


@portable
def longest_run(x: Sequence[int]) -> int:
    longest = run = min(len(x), 1)
    for i in range(1, len(x)):
        run = run + 1 if x[i - 1] == x[i] else 1
        longest = max(longest, run)
    return longest


@portable
def descents(x: Sequence[int]) -> int:
    total = 0
    for i in range(1, len(x)):
        total += x[i - 1] > x[i]
    return total


@portable
def zero_letters(x: Sequence[int]) -> int:
    return occurrences(x, 0)


@portable
def right_to_left_minima(x: Sequence[int]) -> int:
    total, least = 0, len(x)
    for i in range(len(x) - 1, -1, -1):
        total += x[i] < least
        least = min(least, x[i])
    return total


class AscentSequence(Word):
    """A sequence that starts with 0, each letter at most 1 + the number of ascents before it.

    >>> x = AscentSequence.parse("0110201")
    >>> x.asc(), x.modified()
    (3, (0, 2, 2, 0, 3, 0, 1))
    """

    __slots__ = ()
    kind = "sequence"

    def __init__(self, letters: Iterable[int] = ()) -> None:
        x = integers(letters, "an ascent sequence", "letter")
        if x and x[0]:
            raise InputError(f"letter 1 is {quoted(x[0])}, but an ascent sequence starts with 0")
        rises = 0
        for i in range(1, len(x)):
            if x[i] < 0:
                raise InputError(f"letter {i + 1} is {quoted(x[i])}, but no letter is negative")
            if x[i] > rises + 1:
                raise InputError(
                    f"letter {i + 1} is {quoted(x[i])}, which is too large: "
                    f"after {counted(rises, 'ascent')} it can be at most {rises + 1}"
                )
            rises += x[i - 1] < x[i]
        self._store(x)

    def _to_hub(self) -> Intervals:
        return Intervals.from_letters(self._value)

    @classmethod
    def _from_hub(cls, intervals: Intervals) -> Self:
        return cls._trusted(intervals.letters())

    @classmethod
    def _resembles(cls, value: Any) -> bool:
        return is_flat(value) and value[0] == 0

    def runs(self) -> tuple[tuple[int, int], ...]:
        """The maximal runs of equal letters, each as ``(letter, length)``."""
        return tuple((letter, len(list(run))) for letter, run in groupby(self._value))

    def modified(self) -> tuple[int, ...]:
        """The modified ascent sequence: the levels of the elements 1..n of the poset."""
        return tuple(self._to_hub().levels)

    @statistic(equals="asc", compiled=ascents)
    def asc(self) -> int:
        """The number of ascents: neighbours a, b with a < b."""
        return ascents(self._value)

    @statistic(equals="last", compiled=last_letter)
    def last(self) -> int:
        """The last letter."""
        return last_letter(self._value)

    @statistic(equals="epairs", compiled=equal_pairs)
    def epairs(self) -> int:
        """The number of pairs of equal neighbours."""
        return equal_pairs(self._value)

    @statistic(equals="maxrun", compiled=longest_run)
    def maxrun(self) -> int:
        """The length of the longest run of equal letters."""
        return longest_run(self._value)

    @statistic(compiled=descents)
    def des(self) -> int:
        """The number of descents: neighbours a, b with a > b."""
        return descents(self._value)

    @statistic(compiled=zero_letters)
    def zeros(self) -> int:
        """The number of zeros."""
        return zero_letters(self._value)

    @statistic(compiled=greatest)
    def max(self) -> int:
        """The largest letter."""
        return greatest(self._value)

    @statistic(compiled=right_to_left_minima)
    def rmin(self) -> int:
        """The number of letters that are smaller than every letter to their right."""
        return right_to_left_minima(self._value)
