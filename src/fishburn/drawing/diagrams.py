"""A sequence as steps, a permutation as dots, a matrix as a grid, and a matching as arcs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise

from fishburn.drawing.axes import Frame, integer_axis, tick_labels
from fishburn.drawing.clouds import SIDE, cloud
from fishburn.drawing.colours import FAINT, GREY, INK, WASH, WHITE, Colours, ink_on
from fishburn.drawing.lettering import text_width
from fishburn.drawing.scene import Box, Line, Point, Scene, Text, dot
from fishburn.structures.base import FishburnObject
from fishburn.structures.matching import StoimenowMatching
from fishburn.structures.matrix import FishburnMatrix
from fishburn.structures.permutation import FishburnPermutation
from fishburn.structures.sequence import AscentSequence

# Up to this many rows or columns, each is a cell of its own.
MAX_CELLS = 40
MAX_ARCS = 300

# How far out a Bézier curve's handles lie, for a quarter of a circle of radius 1.
_HANDLE = 0.5523


def _cell(cells: int) -> float:
    return min(20, max(11, 240 / cells)) if cells <= MAX_CELLS else SIDE / cells


def _fills(colours: Colours, intervals: Iterable[Sequence[int]]) -> list[str | None]:
    return list(map(colours.get, zip(*intervals, strict=True)))


def _marks(frame: Frame, points: Sequence[Point], fills: Sequence[str | None]) -> Scene:
    if len(points) > MAX_CELLS:
        return cloud(frame, points, fills)
    plain = GREY if any(fills) else INK
    return [
        dot(*frame.at(*point), 0.26 * frame.x.unit, fill or plain, INK)
        for point, fill in zip(points, fills, strict=True)
    ]


def _staircase(frame: Frame, heights: Sequence[float]) -> list[Point]:
    corners, left = [], 0.5
    for height, run in groupby(heights):
        right = left + len(list(run))
        corners += [frame.at(left, height), frame.at(right, height)]
        left = right
    # Steps that are too fine to see would only swell the file.
    return [*corners[: -1 : 1 + len(corners) // 500], corners[-1]]


def steps(obj: FishburnObject, colours: Colours) -> Scene:
    """Each letter at its height, on the ground of the values that it could have had."""
    x = obj.to(AscentSequence)
    bound = [0, *accumulate((a < b for a, b in pairwise(x)), initial=1)][: len(x)]
    cell = _cell(len(x))
    height = max(cell * (bound[-1] + 1), 0 if len(x) <= MAX_CELLS else SIDE / 3)
    frame = Frame(
        integer_axis(1, len(x), cell * len(x)), integer_axis(0, bound[-1], height, upright=True)
    )
    roof = _staircase(frame, [most + 0.5 for most in bound])
    scene: Scene = [Line([(0, 0), *roof, (frame.x.length, 0)], None, fill=WASH)]
    if len(x) <= MAX_CELLS:
        scene.append(Line(_staircase(frame, x[:]), INK, 0.9))
    marks = _marks(frame, list(enumerate(x, 1)), _fills(colours, x._to_hub()))
    return [*scene, Line(roof, GREY, 0.6), *marks, *frame.border()]


def dots(obj: FishburnObject, colours: Colours) -> Scene:
    """A dot at (i, π(i)). The letter j belongs to the element j."""
    word = obj.to(FishburnPermutation)
    n, fills = len(word), _fills(colours, word._to_hub())
    side = n * _cell(n)
    frame = Frame(integer_axis(1, n, side), integer_axis(1, n, side, upright=True))
    lines = [i + 0.5 for i in range(1, n)] if n <= MAX_CELLS else []
    marks = _marks(frame, list(enumerate(word, 1)), [fills[letter - 1] for letter in word])
    return [*frame.grid(lines, lines), *marks, *frame.border()]


def grid(obj: FishburnObject, colours: Colours) -> Scene:
    """The triangle, with each non-zero entry in its cell."""
    matrix = obj.to(FishburnMatrix)
    d = matrix.dim()
    if d > MAX_CELLS:
        rows = integer_axis(1, d, SIDE, "row", upright=True)
        frame = Frame(
            integer_axis(1, d, SIDE, "column"), replace(rows, low=rows.high, high=rows.low)
        )
        points = [(j + 1, i + 1) for i, j in zip(*matrix._value, strict=True)]
        triangle = Line([(0, SIDE), (0, 0), (SIDE, 0)], None, fill=WASH)
        return [triangle, *cloud(frame, points, _fills(colours, matrix._value)), *frame.border()]
    cell = max(min(26, 1.3 * _cell(d)), 4 + text_width(str(matrix.maxentry()), 10))
    scene: Scene = [
        Box(j * cell, -i * cell, cell, cell, WHITE if i <= j else WASH, FAINT, line_width=0.4)
        for i in range(d)
        for j in range(d)
    ]
    for (i, j), entry in matrix.entries().items():
        x, y, fill = (j - 1) * cell, (1 - i) * cell, colours.get((i - 1, j - 1), FAINT)
        scene += [Box(x, y, cell, cell, fill, INK), Text(x, y, str(entry), 10, ink_on(fill))]
    return scene


def arcs(obj: FishburnObject, colours: Colours) -> Scene:
    """Half circles over a line; of a large matching, a dot at each (opener, closer)."""
    matching = obj.to(StoimenowMatching)
    n, fills = len(matching), _fills(colours, matching._arc_intervals())
    if n > MAX_ARCS:
        closers = integer_axis(1, 2 * n, SIDE, "closer", upright=True)
        frame = Frame(integer_axis(1, 2 * n, SIDE, "opener"), closers)
        return [*cloud(frame, list(matching), fills), *frame.border()]
    axis = integer_axis(1, 2 * n, min(32 * n, 520))
    thickness, plain = min(1.4, max(0.3, axis.unit / 9)), GREY if colours else INK
    scene: Scene = [Line([(0, 0), (axis.length, 0)], GREY, 0.5), *tick_labels(axis, -11)]
    for arc, fill in sorted(zip(matching, fills, strict=True), key=lambda item: bool(item[1])):
        left, right = map(axis.at, arc)
        width = max(1, 1.4 * thickness) if fill else thickness
        scene.append(Line(_half_circle(left, right), fill or plain, width, curved=True))
        if n <= MAX_CELLS:
            scene += [dot(x, 0, 0.2 * axis.unit, fill or plain, INK) for x in (left, right)]
    return scene


def _half_circle(left: float, right: float) -> list[Point]:
    middle, r = (left + right) / 2, (right - left) / 2
    h = _HANDLE * r
    return [
        (left, 0),
        (left, h),
        (middle - h, r),
        (middle, r),
        (middle + h, r),
        (right, h),
        (right, 0),
    ]
