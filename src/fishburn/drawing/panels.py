"""Pictures made of pictures: the five views side by side, and a poset step by step."""

from collections.abc import Iterator
from itertools import pairwise

from fishburn.drawing import diagrams
from fishburn.drawing.bars import bare_bars, canonical_bars
from fishburn.drawing.colours import GREY, INK, ORANGE, Colours
from fishburn.drawing.hasse import filled_hasse, hasse
from fishburn.drawing.lettering import abridged
from fishburn.drawing.scene import Line, Scene, Text, arrowhead, beside, bounds, placed, stacked
from fishburn.structures.base import FishburnObject
from fishburn.structures.poset import IntervalOrder
from fishburn.structures.sequence import AscentSequence

MAX_STEPS = 40

_MAX_OVERVIEW_HASSE = 20
_TALLEST, _WIDEST = 340, 420
_PAGE_WIDTH = 620


def overview(obj: FishburnObject, colours: Colours) -> Scene:
    """All five kinds, in which each class of indistinguishable elements keeps its colour."""
    poset = hasse if len(obj) <= _MAX_OVERVIEW_HASSE else canonical_bars
    views = {
        "ascent sequence": diagrams.steps(obj, colours),
        "interval order": (poset if len(obj) <= diagrams.MAX_CELLS else bare_bars)(obj, colours),
        "matrix": diagrams.grid(obj, colours),
        "permutation": diagrams.dots(obj, colours),
        "matching": diagrams.arcs(obj, colours),
    }
    boxes = list(map(bounds, views.values()))
    scales = [min(1, _TALLEST / box.height, _WIDEST / box.width) for box in boxes]
    top = max(scale * box.height for scale, box in zip(scales, boxes, strict=True)) / 2
    panels = (
        [
            *placed(scene, -scale * box.width / 2, -scale * box.height / 2, scale),
            Text(0, top + 16, title, 11 if len(obj) < 15 else 14),
        ]
        for (title, scene), box, scale in zip(views.items(), boxes, scales, strict=True)
    )
    return beside(panels, 26)


def rules(x: AscentSequence) -> Iterator[str]:
    """The rule by which the paper adds each element after the first."""
    ascents = 0
    for last, letter in pairwise(x):
        yield "Add1" if letter <= last else "Add2" if letter > ascents else "Add3"
        ascents += letter > last


def construction(obj: FishburnObject, _colours: Colours) -> Scene:
    """The poset of each prefix of the sequence, with its newest element in colour."""
    x, numbers = obj.to(AscentSequence), obj.to(IntervalOrder).canonical_labels()
    labels = sorted(numbers, key=numbers.__getitem__)
    rows: list[list[Scene]] = [[]]
    for n, rule in enumerate(["", *rules(x)], 1):
        poset = IntervalOrder._labelled(labels[:n], *AscentSequence(x[:n])._to_hub())
        diagram = filled_hasse(poset, {labels[n - 1]: ORANGE})
        width = bounds(diagram).width
        caption = abridged(str(AscentSequence(x[:n])), max(15, int(width / 4.5)))
        step = [*placed(diagram, 0, 0), Text(width / 2 + 4, -11, caption, 8)]
        if rule:
            step = beside([_arrow(rule, x[n - 1]), step], 10)
        if rows[-1] and bounds(beside([*rows[-1], step], 10)).width > _PAGE_WIDTH * max(
            1, len(x) / 12
        ):
            rows.append([])
        rows[-1].append(step)
    return stacked((beside(row, 10) for row in rows), 22, anchor=0)


def _arrow(rule: str, letter: int) -> Scene:
    return [
        Text(17, 33, rule),
        Line([(0, 24), (30, 24)]),
        arrowhead(34, 24, 1, INK),
        Text(17, 15, f"i = {letter}", 8, GREY),
    ]
