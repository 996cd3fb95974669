"""Tables over several sizes, and the two questions that a conjecture raises."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, overload

from fishburn.families import visiting
from fishburn.families.scope import Patterns, Scope
from fishburn.families.tabulation import (
    MAX_SWEPT_IN_PYTHON,
    Distribution,
    Measure,
    in_order,
    sweep_sizes,
    tabulated,
)
from fishburn.structures.base import FishburnObject, Kind, find_kind
from fishburn.support.checks import items
from fishburn.support.errors import InputError
from fishburn.support.tasks import Workers
from fishburn.support.text import counted, quoted


def distributions(
    n: int,
    *statistics: Measure,
    kind: type[FishburnObject] | str = "sequence",
    max_indist: int | None = None,
    avoid: Patterns = (),
    method: str = "auto",
    jobs: int | None = None,
    executor: Executor | None = None,
    force: bool = False,
) -> tuple[Distribution, ...]:
    """`Family.distribution` for each of the sizes 0..n. A formula gives them all in one pass.

    >>> distributions(3, "asc")[3]
    {(0,): 1, (1,): 3, (2,): 1}
    """
    scope, workers = Scope.checked(n, max_indist, avoid), Workers(jobs, executor)
    sizes = range(scope.size + 1)
    return tuple(
        tabulated(find_kind(kind), scope, sizes, statistics, method, workers, force).values()
    )


@overload
def counterexample(
    predicate: Callable[[Kind], object],
    kind: type[Kind],
    up_to: int,
    *,
    max_indist: int | None = None,
    avoid: Patterns = (),
    force: bool = False,
) -> Kind | None: ...
@overload
def counterexample(
    predicate: Callable[[Any], object],
    kind: str,
    up_to: int,
    *,
    max_indist: int | None = None,
    avoid: Patterns = (),
    force: bool = False,
) -> FishburnObject | None: ...
def counterexample(
    predicate: Callable[[Any], object],
    kind: type[FishburnObject] | str,
    up_to: int,
    *,
    max_indist: int | None = None,
    avoid: Patterns = (),
    force: bool = False,
) -> FishburnObject | None:
    """The first object of size 0..`up_to`, by size and then by rank, that fails the predicate.

    Test the result with ``is None``: the empty object, like an empty list, is false.

    >>> counterexample(lambda x: x.max() == x.asc(), "sequence", 8)
    AscentSequence([0,1,0,1])
    """
    if not callable(predicate):
        raise InputError(f"the predicate must be a function, not {quoted(predicate)}")
    whole, target = Scope.checked(up_to, max_indist, avoid), find_kind(kind)
    for n in range(whole.size + 1):
        # Each size meets the limit as it comes, so a small counterexample is always found.
        scope = whole.resized(n)
        sweep_sizes(scope, range(n, n + 1), MAX_SWEPT_IN_PYTHON, force)
        for obj in visiting.objects(scope, target):
            if not predicate(obj):
                return obj
    return None


@dataclass(frozen=True)
class Comparison:
    """The outcome of `equidistributed`, true if no difference was found up to `size`.

    Otherwise `values` is the first tuple at that size which the two sides take on different
    numbers of objects, and `counts` holds those two numbers.
    """

    size: int
    values: tuple[Any, ...] | None = None
    counts: tuple[int, int] | None = None

    def __bool__(self) -> bool:
        return self.values is None


def equidistributed(
    left: Measure | Sequence[Measure],
    right: Measure | Sequence[Measure],
    up_to: int,
    *,
    kind: type[FishburnObject] | str = "sequence",
    max_indist: int | None = None,
    avoid: Patterns = (),
    jobs: int | None = None,
    executor: Executor | None = None,
    force: bool = False,
) -> Comparison:
    """Whether two tuples of statistics have the same distribution at each size 1..`up_to`.

    A user's function among them is given objects of `kind`.

    >>> equidistributed(("zeros", "rmin"), ("rmin", "zeros"), 8)
    Comparison(size=8, values=None, counts=None)
    >>> equidistributed("asc", "des", 8)
    Comparison(size=2, values=(0,), counts=(1, 2))
    """
    sides = [
        [side] if isinstance(side, str) or callable(side) else items(side, "the statistics")
        for side in (left, right)
    ]
    if len(sides[0]) != len(sides[1]):
        raise InputError(
            f"one side has {counted(len(sides[0]), 'statistic')}, and the other {len(sides[1])}"
        )
    whole, target, workers = (
        Scope.checked(up_to, max_indist, avoid),
        find_kind(kind),
        Workers(jobs, executor),
    )
    for n in range(1, whole.size + 1):
        one, other = (
            tabulated(target, whole.resized(n), range(n, n + 1), side, "auto", workers, force)[n]
            for side in sides
        )
        for values in in_order(one | other):
            if (counts := (one.get(values, 0), other.get(values, 0)))[0] != counts[1]:
                return Comparison(n, values, counts)
    return Comparison(whole.size)
