"""Rank and unrank, from the numbers of ways to complete a sequence.

Let E[a][r][l] count the ways to add r letters after a ascents, when a run of l has just begun,
and F[a][r][l] those that do not go on with l. A *slab* holds, for one a and each r, the prefix
sums S[r][l] = E[a][r][0] + … + E[a][r][l-1]. With S' the slab of a + 1,

    F[r][l] = S[r-1][l] + S'[r-1][-1] - S'[r-1][l+1]      E[r] = E[r-1] + F[r] - F[r-k].

All slabs together hold n³/6 big integers. But the first equation also gives S' from S and the
last column of S', so past a modest size only those columns are kept, and the slabs are made
again, one from the other, as a sequence ascends.
"""

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, islice
from operator import add, sub

from fishburn.families.scope import Letters, Scope
from fishburn.support.checks import within_limit, within_memory
from fishburn.support.progress import tracked

MAX_RANKED_SIZE = 1000
# Up to this size all slabs stay in memory, and a rank takes O(n) additions.
MAX_TABULATED_SIZE = 200

Slab = list[list[int]]


class Ranking:
    """The lexicographic order of the sequences of one size and bound."""

    def __init__(self, size: int, bound: int | None) -> None:
        self._size, self._bound = size, bound
        self._slabs: list[Slab] = [[] for _ in range(size + 2)]
        self._last_columns: list[list[int]] = [[] for _ in range(size + 2)]
        slab: Slab = []
        for a in tracked(range(size - 1, -1, -1), "counting completions", size):
            slab = self._below(slab, a)
            self._last_columns[a] = [row[-1] for row in slab]
            if size <= MAX_TABULATED_SIZE or not a:
                self._slabs[a] = slab
        self.count = slab[-1][-1] if size else 1

    def _below(self, upper: Slab, a: int) -> Slab:
        ways = [1] * (a + 1)
        slab, turns = [list(range(a + 2))], [ways]
        for r, above in enumerate(upper, 1):
            total = above[-1]
            turns.append(
                [
                    low + total - skipped
                    for low, skipped in zip(slab[-1][:-1], above[1:-1], strict=True)
                ]
            )
            ways = turns[r] if self._bound == 1 else list(map(add, ways, turns[r]))
            if self._bound and 1 < self._bound <= r:
                ways = list(map(sub, ways, turns[r - self._bound]))
            slab.append(list(accumulate(ways, initial=0)))
        return slab

    def _above(self, lower: Slab, a: int, rows: int) -> Slab:
        """The first rows of the slab of a + 1."""
        if self._size <= MAX_TABULATED_SIZE:
            return self._slabs[a + 1]
        earlier = [1] * (a + 1)
        slab, turns = [], [earlier]
        for r, total in enumerate(islice(self._last_columns[a + 1], rows), 1):
            ways = list(map(sub, lower[r][1:], lower[r]))
            turn = ways if self._bound == 1 else list(map(sub, ways, earlier))
            if self._bound and 1 < self._bound <= r:
                turn = list(map(add, turn, turns[r - self._bound]))
            turns.append(turn)
            inner = [low + total - f for low, f in zip(lower[r - 1], turn, strict=False)]
            slab.append([0, *inner, total])
            earlier = ways
        return slab

    def _choices(self, letters: list[int]) -> Iterator[tuple[list[int], list[int]]]:
        """For each letter after the first, its prefix sums without and with an ascent.

        The caller appends the letter before it asks for the next.
        """
        a, lower = 0, self._slabs[0]
        upper = self._above(lower, 0, self._size)
        for r in range(self._size - 2, -1, -1):
            yield lower[r], upper[r]
            if letters[-1] > letters[-2]:
                a, lower = a + 1, upper
                upper = self._above(lower, a, r)

    def unrank(self, rank: int) -> Letters:
        """The sequence with so many before it."""
        letters, count = [0], self.count
        for level, rising in self._choices(letters):
            last = letters[-1]
            # The sequences that repeat the last letter are those that neither fall nor rise.
            not_rising = count - rising[-1] + rising[last + 1]
            if level[last] <= rank < not_rising:
                letter, rank, count = last, rank - level[last], not_rising - level[last]
            else:
                sums, rank = (
                    (level, rank) if rank < level[last] else (rising, rank - count + rising[-1])
                )
                letter = bisect_right(sums, rank) - 1
                rank, count = rank - sums[letter], sums[letter + 1] - sums[letter]
            letters.append(letter)
        return tuple(letters[: self._size])

    def rank(self, sequence: Letters) -> int:
        """The number of sequences before this one."""
        letters, rank, count = [0], 0, self.count
        for (level, rising), letter in zip(self._choices(letters), sequence[1:], strict=True):
            last = letters[-1]
            if letter == last:
                rank += level[last]
                count -= level[last] + rising[-1] - rising[last + 1]
            else:
                sums = level if letter < last else rising
                rank += sums[letter] + (count - rising[-1] if letter > last else 0)
                count = sums[letter + 1] - sums[letter]
            letters.append(letter)
        return rank


def ranking(scope: Scope, force: bool) -> Ranking:
    """The ranking of a scope. The last few are remembered."""
    within_limit(scope.size, MAX_RANKED_SIZE, "the size, for ranking,", force)
    within_memory(scope.size**3, "ranking at this size")
    return _remembered(scope.size, scope.bound)


_remembered = lru_cache(4)(Ranking)
