"""Which ascent sequences a family holds: a size, a bound on runs, and patterns to avoid."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Self

from fishburn.structures.base import MAX_SIZE
from fishburn.structures.syntax import read_value
from fishburn.support import checks
from fishburn.support.errors import InputError
from fishburn.support.portable import MAX_COMPILED_SIZE
from fishburn.support.text import quoted

MAX_PATTERN_LENGTH = 9

Letters = tuple[int, ...]
# One pattern or several, each as text or as its letters.
Patterns = str | Iterable[int] | Iterable[str | Iterable[int]]


@dataclass(frozen=True)
class Scope:
    """A pattern with a 0 is avoided by the sequence, and any other by the permutation."""

    size: int
    bound: int | None = None
    patterns: tuple[Letters, ...] = ()

    @classmethod
    def checked(cls, size: Any, max_indist: Any, avoid: Any) -> Self:
        """The scope that a user's arguments describe."""
        n, patterns = checks.integer(size, "the size", 0), _patterns(avoid)
        checks.within_limit(n, MAX_SIZE, "the size", None)
        if patterns:
            checks.within_limit(n, MAX_COMPILED_SIZE, "the size, under --avoid,", None)
        return cls(n, checks.indist_bound(max_indist, n), patterns)

    def resized(self, size: int) -> Self:
        """The same conditions at another size."""
        return type(self)(size, self.bound, self.patterns)

    def refuse_patterns(self, operation: str) -> None:
        """Say that an operation needs a formula, which a pattern takes away."""
        if self.patterns:
            raise InputError(
                f"{operation} is not offered under --avoid (avoid= in Python): "
                "count, list and table are"
            )


def _patterns(avoid: Any) -> tuple[Letters, ...]:
    if avoid is None:
        return ()
    if isinstance(avoid, str):
        return (_pattern(avoid),)
    several = checks.items(avoid, "the patterns", ordered=False)
    if several and all(isinstance(item, Integral) for item in several):
        if max(several) > MAX_PATTERN_LENGTH:
            raise InputError(f"write patterns as text, as in {quoted(list(map(str, several)))}")
        return (_pattern(several if isinstance(avoid, Iterator) else avoid),)
    return tuple(sorted(set(map(_pattern, several))))


def _pattern(given: Any) -> Letters:
    value = read_value(given) if isinstance(given, str) else given
    letters = checks.integers(value, "a pattern", "in the pattern, letter")
    if type(given).__module__.startswith("permuta."):  # its permutations start at 0
        letters = tuple(letter + 1 for letter in letters)
    if min(letters, default=0) < 0:
        raise InputError(f"{quoted(given)} is no classical pattern, and only those are offered")
    if not letters:
        raise InputError("a pattern needs at least one letter")
    checks.within_limit(len(letters), MAX_PATTERN_LENGTH, "the length of the pattern", None)
    values = sorted(set(letters))
    if values not in (list(range(len(values))), list(range(1, len(letters) + 1))):
        reduced = [values.index(letter) for letter in letters]
        forms = f"{''.join(map(str, reduced))} for sequences"
        if len(values) == len(letters):
            forms += f" or {''.join(str(letter + 1) for letter in reduced)} for permutations"
        advice = "give --avoid once for each pattern" if values[-1] > 9 else f"write {forms}"
        raise InputError(f"{quoted(given)} is no pattern in its reduced form: {advice}")
    return letters
