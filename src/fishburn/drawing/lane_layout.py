"""A Hasse diagram of any size in which no edge can meet an unrelated node.

Each element owns a vertical lane from its node up to just below its highest cover. Its edges
run up that lane, and leave it only between two rows.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

_PASSES = 3
_LANE_WIDTH = 1
_GAP = 4


def lane_places(
    levels: Sequence[int], covers: Sequence[tuple[int, int]], widths: Sequence[float]
) -> list[float]:
    """The x of each element."""
    reach = list(levels)
    for lower, upper in covers:
        reach[lower] = max(reach[lower], levels[upper] - 1)
    order = _sifted(levels, reach, covers)
    # Neighbours in some row, from left to right, and how far apart they must be.
    gaps: dict[tuple[int, int], float] = {}
    for row in range(max(levels) + 1):
        halves = [
            (i, widths[i] / 2 + _GAP if levels[i] == row else _LANE_WIDTH + _GAP / 2)
            for i in order
            if levels[i] <= row <= reach[i]
        ]
        for (left, a), (right, b) in pairwise(halves):
            gaps[left, right] = max(gaps.get((left, right), 0), a + b)
    return _spread(order, gaps, covers)


def _sifted(
    levels: Sequence[int], reach: Sequence[int], covers: Sequence[tuple[int, int]]
) -> list[int]:
    """An order of the lanes. Each in turn moves to where the fewest edges cross lanes."""
    n, level, top = len(levels), np.array(levels), np.array(reach)
    edge = np.zeros((n, n), np.int32)
    for lower, upper in covers:
        edge[lower, upper] = 1
    # Whether a lane runs on past the edges that enter a node.
    passes = ((level[:, None] < level) & (level <= top[:, None])).astype(np.int32)
    # Long lanes start outermost, on alternate sides.
    by_reach = sorted(range(n), key=lambda i: (reach[i], levels[i]))
    order = by_reach[::2][::-1] + by_reach[1::2]
    for u in by_reach * _PASSES:
        here = order.index(u)
        order.remove(u)
        among = np.ix_(order, order)
        e, p = edge[among], passes[among]
        # Place k lies before the lane order[k]. Others' edges cross u's lane if they span k.
        over = e * passes[u, order]
        spanning = np.triu(over + over.T)
        crossed = np.cumsum([0, *(spanning.sum(1) - spanning.sum(0))])
        # The edge from u to y crosses the lane c if that lies between them.
        own = p * edge[u, order] + np.outer(passes[order, u], edge[order, u])
        crossing = np.cumsum([0, *(np.tril(own, -1).sum(1) - np.triu(own, 1).sum(1))])
        cost = crossed + crossing
        order.insert(here if cost[here] == cost.min() else int(cost.argmin()), u)
    return order


def _spread(
    order: Sequence[int], gaps: dict[tuple[int, int], float], covers: Sequence[tuple[int, int]]
) -> list[float]:
    """Places that keep the gaps, and within that are close to each element's neighbours."""
    before: list[list[tuple[int, float]]] = [[] for _ in order]
    after: list[list[tuple[int, float]]] = [[] for _ in order]
    for (left, right), gap in gaps.items():
        before[right].append((left, gap))
        after[left].append((right, gap))
    packed_left, packed_right = [0.0] * len(order), [0.0] * len(order)
    for i, j in zip(order, reversed(order), strict=True):
        packed_left[i] = max((packed_left[k] + gap for k, gap in before[i]), default=0)
        packed_right[j] = min((packed_right[k] - gap for k, gap in after[j]), default=0)
    x = [(a + b) / 2 for a, b in zip(packed_left, packed_right, strict=True)]
    neighbours: list[list[int]] = [[] for _ in order]
    for lower, upper in covers:
        neighbours[lower].append(upper)
        neighbours[upper].append(lower)
    for i in [*order, *reversed(order)] * _PASSES:
        if neighbours[i]:
            wanted = sorted(x[k] for k in neighbours[i])[len(neighbours[i]) // 2]
            wanted = max([wanted, *(x[k] + gap for k, gap in before[i])])
            x[i] = min([wanted, *(x[k] - gap for k, gap in after[i])])
    return x
