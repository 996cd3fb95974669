"""The Hasse diagram, checked on its shapes alone: what a reader would take from it."""

from itertools import combinations, permutations, product

import numpy as np
import pytest
from helpers import random_sequence, sequences_up_to

import fishburn as fb
from fishburn.drawing import lane_layout
from fishburn.drawing.hasse import hasse
from fishburn.drawing.scene import Box, Line


def course(line):
    t, p = np.linspace(0, 1, 400)[:, None], np.array(line.points)
    if line.curved:
        return (1 - t) ** 3 * p[0] + 3 * t * (1 - t) * ((1 - t) * p[1] + t * p[2]) + t**3 * p[3]
    return (1 - t) * p[0] + t * p[1]


def read_diagram(order):
    """The nodes, and for each line the nodes that it touches."""
    scene = hasse(order, {})
    nodes = dict(zip(order, (s for s in scene if isinstance(s, Box)), strict=True))
    centres = np.array([(n.x, n.y) for n in nodes.values()])
    halves = np.array([(n.width, n.height) for n in nodes.values()]) / 2 + 0.01
    lines = [s for s in scene if isinstance(s, Line) and not s.dashed]
    inside = ((abs(course(s)[:, None] - centres) <= halves).all(2).any(0) for s in lines)
    touched = [[x for x, hit in zip(order, hits, strict=True) if hit] for hits in inside]
    return nodes, list(zip(lines, touched, strict=True))


def long_labels(x):
    spans = x.to(fb.IntervalOrder).intervals()
    return fb.IntervalOrder({f"{i} " + "task " * (i % 9): span for i, span in spans.items()})


ORDERS = [x.to(fb.IntervalOrder) for x in sequences_up_to(4)[1:]]
ORDERS += [random_sequence(n, n).to(fb.IntervalOrder) for n in (7, 12, 20, 30, 45, 90)]
ORDERS += [long_labels(random_sequence(n, 1)) for n in (7, 15, 50)]


@pytest.mark.parametrize("order", ORDERS, ids=len)
def test_the_lines_show_the_covers_and_touch_nothing_else(order):
    nodes, lines = read_diagram(order)
    for a, b in permutations(order, 2):
        assert (nodes[a].y < nodes[b].y) == (order.level(a) < order.level(b))
        apart = abs(nodes[a].x - nodes[b].x) > (nodes[a].width + nodes[b].width) / 2
        assert apart or nodes[a].y != nodes[b].y
    if any(line.curved for line, _ in lines):
        lanes = [(line.points, touched) for line, touched in lines if not line.curved]
        assert all(len(touched) == 1 for _, touched in lanes)
        shown = []
        for line, touched in (item for item in lines if item[0].curved):
            x, y = line.points[0]
            ((lower,),) = [
                owner for ((at, foot), (_, top)), owner in lanes if at == x and foot < y <= top
            ]
            shown.append((lower, *(other for other in touched if other != lower)))
    else:
        shown = [tuple(sorted(touched, key=order.level)) for _, touched in lines]
    assert sorted(shown) == sorted(order.covers())


@pytest.mark.parametrize(("text", "fewest"), [("a<b<c, a<d<c, a<e", 0), ("0110201", 1)])
def test_small_diagrams_have_the_fewest_crossings(text, fewest):
    def side(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    edges = [line.points for line, _ in read_diagram(fb.parse(text).to(fb.IntervalOrder))[1]]
    crossings = sum(
        side(*e, f[0]) * side(*e, f[1]) < 0 and side(*f, e[0]) * side(*f, e[1]) < 0
        for e, f in combinations(edges, 2)
    )
    assert crossings == fewest


def test_no_move_of_one_lane_saves_a_crossing(monkeypatch):
    monkeypatch.setattr(lane_layout, "_PASSES", 10)
    order = random_sequence(16, 3).to(fb.IntervalOrder)
    levels, covers = [order.level(x) for x in order], [(a - 1, b - 1) for a, b in order.covers()]
    reach = [max([levels[i], *(levels[b] - 1 for a, b in covers if a == i)]) for i in range(16)]

    def crossings(lanes):
        place = lanes.index
        return sum(
            levels[c] < levels[b] <= reach[c] and (place(a) - place(c)) * (place(c) - place(b)) > 0
            for (a, b), c in product(covers, lanes)
        )

    found = lane_layout._sifted(levels, reach, covers)
    assert crossings(found) < crossings(list(range(16)))
    for lane, place in product(found, range(16)):
        moved = [other for other in found if other != lane]
        assert crossings([*moved[:place], lane, *moved[place:]]) >= crossings(found)
