"""Sampling at sizes past the reach of unranking: uniform up to floating-point rounding.

For each number of ascents a, pick the x on a grid that minimises g_a = (weight of row a) / x^n.
Draw a in proportion to g_a, draw a sequence of that row by its weight, and accept it if its
length is n. Each sequence of length n is then drawn with a chance proportional to
g_a · x^n / (weight of row a) = 1. The grid sets the number of tries, and nothing else.
"""

from functools import lru_cache
from math import exp, expm1, pi, sqrt
from random import Random
from threading import Lock

import numpy as np

from fishburn.families.sampling_kernels import Doubles, draw, fill_rows
from fishburn.families.scope import Letters
from fishburn.support.progress import tracked

# The tables that are kept for further draws may take this many bytes, beside the newest.
_TABLE_BYTES = 2**30


def _grid(size: int) -> list[float]:
    """Values of -log(1 - x): dense around the typical π²/6n, then ever wider apart."""
    step, offsets = min(3 / sqrt(size), 0.3), [0.0]
    while offsets[-1] < 2:
        offsets.append(2 * offsets[-1] + step)
    return [pi**2 / (6 * size) * exp(d) for d in offsets + [-d for d in offsets[1:]]]


class WeightedSampler:
    """The tables for one size and bound: O(n²) time and memory, made when first needed."""

    def __init__(self, size: int, bound: int | None) -> None:
        self._size, self._bound = size, bound or size
        self._xs = [min(-expm1(-exponent), 0.9) for exponent in _grid(size)]
        self._growth = [
            self._rows(x, size, keep=False)[1] for x in tracked(self._xs, "weighing", len(self._xs))
        ]
        logs = np.log(self._growth).cumsum(axis=1) - size * np.log(self._xs)[:, None]
        self._best, least = logs.argmin(axis=0), logs.min(axis=0)
        self._chances = np.exp(least - least.max()).cumsum()
        self._tables: dict[int, Doubles] = {}
        self._lock = Lock()

    def _rows(self, x: float, rows: int, *, keep: bool) -> tuple[Doubles, Doubles]:
        table, growth = np.empty(rows * (rows + 1) // 2 if keep else rows), np.empty(rows)
        fill_rows(table, np.empty(rows + 1), growth, x * (1 - x**self._bound) / (1 - x), keep)
        return table, growth

    def _table(self, point: int) -> Doubles:
        with self._lock:
            table = self._tables.pop(point, None)
            if table is None:
                while sum(kept.nbytes for kept in self._tables.values()) > _TABLE_BYTES:
                    del self._tables[next(iter(self._tables))]
                drawn = (self._best == point) & (np.diff(self._chances, prepend=0) > 0)
                table, _ = self._rows(
                    self._xs[point], int(np.flatnonzero(drawn)[-1]) + 1, keep=True
                )
            self._tables[point] = table
            return table

    def sample(self, random: Random) -> Letters:
        """One sequence, after about √n tries of O(n log n) each."""
        generator = np.random.Generator(np.random.PCG64(random.getrandbits(128)))
        letters = np.empty(self._size, np.int64)
        while True:
            a = int(self._chances.searchsorted(generator.random() * self._chances[-1], "right"))
            point = int(self._best[a])
            table, uniform = self._table(point), generator.random(2 * self._size + 1)
            if draw(letters, table, self._growth[point], a, self._xs[point], self._bound, uniform):
                return tuple(letters.tolist())


weighted_sampler = lru_cache(1)(WeightedSampler)
