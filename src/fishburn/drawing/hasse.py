"""The Hasse diagram of an interval order, with a row for each level."""

from collections.abc import Hashable, Mapping, Sequence

from fishburn.drawing.axes import TICK_SIZE
from fishburn.drawing.colours import FAINT, GREY, INK, WHITE, Colours, ink_on
from fishburn.drawing.lane_layout import lane_places
from fishburn.drawing.lettering import shown, text_width, wrapped
from fishburn.drawing.scene import Box, Line, Point, Scene, Text
from fishburn.drawing.straight_layout import straight_places
from fishburn.structures.base import FishburnObject
from fishburn.structures.poset import IntervalOrder

MAX_HASSE = 300

_SIZE, _LEADING, _DIAMETER = 8, 10, 16


def hasse(obj: FishburnObject, colours: Colours) -> Scene:
    """The diagram with each class of twins in its colour."""
    order = obj.to(IntervalOrder)
    fills = {x: colours[span] for x, span in order.intervals().items() if span in colours}
    return filled_hasse(order, fills)


def filled_hasse(order: IntervalOrder, fills: Mapping[Hashable, str]) -> Scene:
    """Straight edges if they can all clear the nodes; otherwise edges that keep to lanes."""
    levels, number = order._value[1], order._place_of()
    covers = [(number[lower], number[upper]) for lower, upper in order.covers()]
    lines = [wrapped(shown(label)) for label in order]
    widths = [max(text_width(line, _SIZE) for line in label) for label in lines]
    is_round = max(widths) < _DIAMETER and max(map(len, lines)) == 1
    if is_round:
        height = max(_DIAMETER, max(widths) + 4)
        widths = [height] * len(order)
    else:
        height = _DIAMETER + _LEADING * (max(map(len, lines)) - 1)
        widths = [max(_DIAMETER, width + 10) for width in widths]
    crowd = max(map(len, order.level_sets()))
    rise = height + (18 if is_round else 26) + min(60, 3 * max(0, crowd - 4))
    ys, lift = [rise * level for level in levels], 0 if is_round else height / 2
    scene: Scene
    if xs := straight_places(ys, covers, widths, height, lift):
        _sort_twins(xs, list(zip(*order._value[1:], widths, strict=True)))
        scene = [Line([(xs[a], ys[a] + lift), (xs[b], ys[b] - lift)]) for a, b in covers]
    else:
        xs = lane_places(levels, covers, widths)
        scene = _lane_edges(list(zip(xs, ys, strict=True)), covers, rise, height)
    for label, x, y, width, texts in zip(order, xs, ys, widths, lines, strict=True):
        fill, top = fills.get(label, WHITE), y + _LEADING * (len(texts) - 1) / 2
        whole = shown(label) * (texts != [shown(label)])
        scene.append(Box(x, y, width, height, fill, INK, height / 2 if is_round else 5))
        for i, text in enumerate(texts):
            scene.append(Text(x, top - _LEADING * i, text, _SIZE, ink_on(fill), whole=whole))
    left = min(x - width / 2 for x, width in zip(xs, widths, strict=True)) - 8
    right = max(x + width / 2 for x, width in zip(xs, widths, strict=True)) + 8
    rules: Scene = []
    for level in range(max(levels) + 1):
        rules += [
            Line([(left, rise * level), (right, rise * level)], FAINT, 0.5, dashed=True),
            Text(left - 4, rise * level, str(level), TICK_SIZE, GREY, 1),
        ]
    return rules + scene


def _sort_twins(xs: list[float], keys: Sequence[Hashable]) -> None:
    """Nodes that can trade places stand in the order of their labels."""
    for key in set(keys):
        twins = [i for i, other in enumerate(keys) if other == key]
        for i, x in zip(twins, sorted(xs[i] for i in twins), strict=True):
            xs[i] = x


def _lane_edges(
    places: Sequence[Point], covers: Sequence[tuple[int, int]], rise: float, height: float
) -> Scene:
    colour, width = (INK, 0.6) if len(covers) < 300 else (GREY, 0.35)
    branches: Scene = []
    lane_tops: dict[int, float] = {}
    for lower, upper in covers:
        x, (to_x, to_y) = places[lower][0], places[upper]
        start, stop = to_y - rise + height / 2, to_y - height / 2
        middle = (start + stop) / 2
        curve = [(x, start), (x, middle), (to_x, middle), (to_x, stop)]
        branches.append(Line(curve, colour, width, curved=True))
        lane_tops[lower] = max(lane_tops.get(lower, start), start)
    lanes = (Line([places[i], (places[i][0], top)], colour, width) for i, top in lane_tops.items())
    return [*lanes, *branches]
