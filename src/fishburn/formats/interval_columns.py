"""Which columns of a table hold its intervals."""

from collections import Counter
from dataclasses import astuple, dataclass
from typing import NamedTuple

from fishburn.formats.columns import Column, Layout, has_names, named_column, paired_columns
from fishburn.formats.scales import MISSING, is_value
from fishburn.support.errors import InputError

_END_WORDS = [
    *(("start", word) for word in ("end", "stop", "finish")),
    *(("begin", "end"), ("from", "to"), ("left", "right"), ("min", "max"), ("earliest", "latest")),
    *(("low", "high"), ("lo", "hi"), ("lower", "upper"), ("lb", "ub"), ("lwr", "upr")),
]
_CENTERS = ("center", "centre", "estimate", "mean", "value", "score")
_MARGINS = ("margin", "marginoferror", "moe", "error", "uncertainty", "±")
_LABELS = ("label", "name", "key", "task", "item", "model", "event", "title", "id")


class Chosen(NamedTuple):
    """Columns by index. With `centred`, the two of `ends` are a centre and its margin."""

    ends: tuple[int, int]
    centred: bool
    label: int | None
    group: int | None


@dataclass(frozen=True)
class Wanted:
    """The columns that a user has named."""

    label: Column | None = None
    start: Column | None = None
    end: Column | None = None
    center: Column | None = None
    margin: Column | None = None
    group: Column | None = None

    def is_header(self, cells: list[str]) -> bool:
        """Whether a row names the columns of the intervals."""
        ends = self.start, self.end, self.center, self.margin
        return has_names(cells, ends) or bool(paired_columns(cells, _END_WORDS) or _centred(cells))

    def is_data(self, cells: list[str]) -> bool:
        """Whether a row has a value where a header would have a name."""
        return any(
            is_value(cell) or "±" in cell[1:] or (cell and cell.lower() in MISSING)
            for cell in cells[len(cells) > 2 :]
        )

    def chosen(self, layout: Layout, bed: bool) -> Chosen:
        """The columns, with those that were not named filled in where the table is plain."""
        options = ("--label", "--start", "--end", "--center", "--margin", "--group")
        label, start, end, center, margin, group = (
            None if column is None else layout.find(column, option)
            for column, option in zip(astuple(self), options, strict=True)
        )
        if (center, margin) == (None, None):
            ends, centred = _plain_ends(layout, start, end, {label, group})
        elif center is None or (start, end) != (None, None):
            raise InputError("give either --start and --end, or --center and --margin")
        else:
            ends, centred = (center, center if margin is None else margin), True
        if bed and group is None:
            group = 0
        if label is None:
            label = _plain_label(layout, {*ends, group}, bed)
        return Chosen(ends, centred, label, group)


def _centred(names: list[str]) -> list[tuple[int, int]]:
    center, margin = named_column(names, _CENTERS, ()), named_column(names, _MARGINS, ())
    return [] if center is None or margin is None else [(center, margin)]


def _value_columns(layout: Layout) -> list[int]:
    values = Counter(i for row in layout.sample for i, cell in enumerate(row) if is_value(cell))
    return [i for i in sorted(values) if 2 * values[i] >= len(layout.sample)]


def _plain_ends(
    layout: Layout, start: int | None, end: int | None, taken: set[int | None]
) -> tuple[tuple[int, int], bool]:
    if start is not None and end is not None:
        return (start, end), False
    pairs = paired_columns(layout.names, _END_WORDS)
    if start is not None or end is not None:
        # One end is named, and the other may have a bare name of its own.
        other = named_column(layout.names, [pair[end is None] for pair in _END_WORDS], (start, end))
        pairs = [p for p in pairs if start == p[0] or end == p[1]]
        if not pairs and other is not None:
            pairs = [(other if start is None else start, other if end is None else end)]
    elif not pairs and _centred(layout.names):
        return _centred(layout.names)[0], True
    elif not layout.names:
        values = [i for i in _value_columns(layout) if i not in taken]
        pairs = [(values[0], values[1])] if len(values) == 2 else []
    if len(pairs) != 1:
        raise InputError(
            "say which columns hold the intervals, with --start and --end or with --center and "
            f"--margin, or that these are --relations; {layout.listing()}"
        )
    return pairs[0], False


def _plain_label(layout: Layout, taken: set[int | None], bed: bool) -> int | None:
    """A column with a usual name, else the first with text, else one that comes first."""
    if bed:
        return 3 if layout.sample and all(len(row) > 3 for row in layout.sample) else None
    filled = [
        i
        for i in range(layout.width)
        if i not in taken and any(any(row[i : i + 1]) for row in layout.sample)
    ]
    named = named_column(layout.names, _LABELS, set(range(layout.width)) - set(filled))
    values = _value_columns(layout)
    candidates = [named] if named is not None else [i for i in filled if i not in values]
    return next(
        iter(candidates + [i for i in filled[:1] if i < min(j for j in taken if j is not None)]),
        None,
    )
