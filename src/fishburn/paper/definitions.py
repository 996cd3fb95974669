"""The five sets by brute force, straight from their definitions and without any bijection."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, combinations_with_replacement, pairwise, permutations, product

from fishburn.paper.rules import is_restricted

Arc = tuple[int, int]
Arcs = tuple[Arc, ...]
Rows = tuple[tuple[int, ...], ...]
# The down-set of each of the elements 0..n-1.
DownSets = tuple[frozenset[int], ...]


def ascent_sequences(n: int) -> Iterator[tuple[int, ...]]:
    """Asc_n, in lexicographic order, among all sequences with x_i < i."""
    for x in product(*(range(i + 1) for i in range(n))):
        if all(x[i] <= 1 + sum(a < b for a, b in pairwise(x[:i])) for i in range(n)):
            yield x


def matrices(n: int) -> Iterator[Rows]:
    """M_n: every way to put n units on or above the diagonal that leaves no line empty."""
    for dimension in range(n + 1):
        lines = range(dimension)
        # One unit in each row first, as its leftmost; then the others anywhere after those.
        for leftmost in product(*(range(i, dimension) for i in lines)):
            free = [(i, j) for i in lines for j in range(leftmost[i], dimension)]
            for others in combinations_with_replacement(free, n - dimension):
                units = [*enumerate(leftmost), *others]
                if len({j for _, j in units}) == dimension:
                    yield tuple(tuple(units.count((i, j)) for j in lines) for i in lines)


def restricted_permutations(n: int) -> Iterator[tuple[int, ...]]:
    """R_n, among all permutations."""
    return filter(is_restricted, permutations(range(1, n + 1)))


def matchings(n: int, compatible: Callable[[Arc, Arc], bool] = lambda *_: True) -> list[Arcs]:
    """Every matching of 1..2n whose arcs are compatible in pairs, with its arcs by opener."""
    partial: list[tuple[Arcs, tuple[int, ...]]] = [((), tuple(range(1, 2 * n + 1)))]
    for _ in range(n):
        partial = [
            ((*arcs, (free[0], free[i])), free[1:i] + free[i + 1 :])
            for arcs, free in partial
            for i in range(1, len(free))
            if all(compatible(arc, (free[0], free[i])) for arc in arcs)
        ]
    return [arcs for arcs, _ in partial]


def stoimenow_matchings(n: int) -> list[Arcs]:
    """Match_n: no two arcs nest with neighbouring openers or closers."""

    def compatible(earlier: Arc, later: Arc) -> bool:
        (a, b), (c, d) = earlier, later
        return not ((c == a + 1 and d < b) or b == d + 1)

    return matchings(n, compatible)


def has_two_plus_two(down: DownSets) -> bool:
    """Whether some a < b and c < d are the only relations among their four elements."""
    pairs = [(a, b) for b in range(len(down)) for a in down[b]]
    return any(a not in down[d] and c not in down[b] for (a, b), (c, d) in combinations(pairs, 2))


def isomorphism_type(down: Sequence[frozenset[int]]) -> tuple[tuple[int, ...], ...]:
    """The least relabelling of a poset, so equal exactly for isomorphic posets.

    Only relabellings that sort the elements by their numbers of lower and upper ones are tried.
    """
    degrees = [(len(lower), sum(x in other for other in down)) for x, lower in enumerate(down)]
    groups = [[x for x, each in enumerate(degrees) if each == key] for key in sorted(set(degrees))]
    forms = []
    for arrangement in product(*map(permutations, groups)):
        new = {x: i for i, x in enumerate(x for group in arrangement for x in group)}
        forms.append(tuple(tuple(sorted(new[lower] for lower in down[x])) for x in new))
    return min(forms)


def posets(n: int, forbidden: Callable[[DownSets], bool] = lambda _: False) -> list[DownSets]:
    """One poset of each isomorphism type, by adding a maximal element above each ideal."""
    found: list[DownSets] = [()]
    for size in range(n):
        subsets = [frozenset(s) for k in range(size + 1) for s in combinations(range(size), k)]
        larger = (
            (*down, ideal)
            for down in found
            for ideal in subsets
            if all(down[x] <= ideal for x in ideal)
        )
        types = {isomorphism_type(down): down for down in larger if not forbidden(down)}
        found = list(types.values())
    return found


def two_plus_two_free_posets(n: int) -> list[DownSets]:
    """P_n."""
    return posets(n, has_two_plus_two)
