"""A small Hasse diagram with straight edges, by local search from several fixed starts."""

import math
import random
from collections.abc import Sequence
from typing import Any

import numpy as np

MAX_NODES, MAX_EDGES = 40, 150

_CLEARANCE = 2.5
_GAP = 10
_PASSES, _MOST_TRIES, _EFFORT = 8, 20, 700
# What each fault costs, against the slant of the edges.
_HIT, _CROSSING, _GRAZE = 10**9, 3000, 500


class _Search:
    """Scores the places that one node could take, all at once."""

    def __init__(
        self,
        ys: Sequence[float],
        covers: Sequence[tuple[int, int]],
        widths: Sequence[float],
        height: float,
        lift: float,
    ) -> None:
        self.y, self.half = np.array(ys), np.array(widths) / 2
        self.lower, self.upper = np.array(covers, int).reshape(-1, 2).T
        self.foot, self.head = self.y[self.lower] + lift, self.y[self.upper] - lift
        nodes, edges = np.arange(len(ys)), np.arange(len(covers))
        self.touches = (self.lower[:, None] == nodes) | (self.upper[:, None] == nodes)
        # Where along each edge it enters and leaves the height of each node, and of each edge.
        self.clearance = _CLEARANCE + lift / 4
        reach = height / 2 + self.clearance
        self.past_node = self._stretch(self.y - reach, self.y + reach)
        self.past_edge = self._stretch(self.foot, self.head)
        self.near = (self.past_node[0] < self.past_node[1]) & ~self.touches
        self.alongside = (self.past_edge[0] < self.past_edge[1]) & (edges[:, None] != edges)

    def _stretch(self, bottoms: Any, tops: Any) -> list[Any]:
        foot, rise = self.foot[:, None], (self.head - self.foot)[:, None]
        return [np.clip((side - foot) / rise, 0, 1) for side in (bottoms, tops)]

    def _along(self, x: Any, edges: Any, share: Any) -> Any:
        return x[:, self.lower[edges]] * (1 - share) + x[:, self.upper[edges]] * share

    def costs(self, x: Any, v: int) -> Any:
        """For each row of places, the cost of all that the node v is part of."""
        own = self.touches[:, v]
        edges, nodes = np.nonzero(self.near & (own[:, None] | (np.arange(len(self.y)) == v)))
        a, b = (self._along(x, edges, side[edges, nodes]) - x[:, nodes] for side in self.past_node)
        spare = np.maximum(np.minimum(a, b), -np.maximum(a, b)) - self.half[nodes]
        hits, grazes = (spare < self.clearance).sum(1), (spare < self.clearance + 5).sum(1)
        row = np.flatnonzero(self.y == self.y[v])
        apart = self.half[row] + self.half[v] + _GAP
        hits += (abs(x[:, row] - x[:, [v]]) < apart).sum(1) - 1
        one, other = np.nonzero(self.alongside & own[:, None])
        below, above = (
            self._along(x, one, side[one, other]) - self._along(x, other, side[other, one])
            for side in self.past_edge
        )
        run = x[:, self.upper[own]] - x[:, self.lower[own]]
        slant = (10 * run * run // (self.head - self.foot)[own]).sum(1)
        faults = _HIT * hits + _CROSSING * (below * above < 0).sum(1) + _GRAZE * grazes
        return faults + slant + abs(x[:, v])

    def settle(self, x: Any, columns: Any) -> float:
        """Move one node at a time until none gains, and give the whole cost."""
        for _ in range(_PASSES):
            before = x.copy()
            for v in range(len(x)):
                trials = np.tile(x, (len(columns), 1))
                trials[:, v] = columns
                x[v] = columns[self.costs(trials, v).argmin()]
            if (x == before).all():
                break
        return float(sum(self.costs(x[None], v)[0] for v in range(len(x))))


def straight_places(
    ys: Sequence[float],
    covers: Sequence[tuple[int, int]],
    widths: Sequence[float],
    height: float,
    lift: float,
) -> list[float] | None:
    """The x of each node, or None if no places were found where each edge clears each node.

    Edges start `lift` above the centre of a node, and end as far below another.
    """
    if len(ys) > MAX_NODES or len(covers) > MAX_EDGES:
        return None
    search, rng = _Search(ys, covers, widths, height, lift), random.Random(0)
    unit = max(min(widths) + _GAP, max(widths) / 3) // 2 + 1
    rows = [sum(w + _GAP for w, y in zip(widths, ys, strict=True) if y == row) for row in set(ys)]
    side = int((max(rows) + max(widths) * len(covers) ** 0.5) / unit / 2) + 3
    columns = unit * np.arange(-side, side + 1, dtype=float)
    best, places = math.inf, np.zeros(len(ys))
    for attempt in range(min(_MOST_TRIES, 1 + 3 * len(covers), _EFFORT // (len(covers) + len(ys)))):
        # Every third start is fresh; the others shake the best so far.
        moved = [attempt % 3 == 0 or rng.random() < 0.3 for _ in ys]
        x = np.where(moved, columns[[int(rng.random() * len(columns)) for _ in ys]], places)
        if (cost := search.settle(x, columns)) < best:
            best, places = cost, x
    return places.tolist() if best < _HIT else None
