"""The shape of a table whose columns nobody has named: each finder is tried in turn."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from fishburn.data.reading.roles import names, pairs, unnamed
from fishburn.data.reading.roles.centres import error_of, margin_of
from fishburn.data.reading.roles.dating import holds_clocks
from fishburn.data.reading.roles.layout import Layout, share
from fishburn.data.reading.roles.names import named_column, pieces, with_word
from fishburn.data.reading.roles.roles import Roles, Shape, first_of
from fishburn.data.reading.scales.sorts import TIMES, VALUES, Sort, has_estimate
from fishburn.data.reading.scales.spelling import is_plain_value, parsed
from fishburn.data.reading.scales.units import (
    SECONDS,
    compound_seconds,
    unit_of_name,
    usual_spelling,
)

_MARKED = re.compile(r"[:([±+]|(?<!\d)(?:1\d|20)\d\d(?!\d)")


def _plain_margin(layout: Layout) -> Roles | None:
    centre = named_column(layout.names, names.PLAIN_CENTRES)
    margin = named_column(layout.names, names.PLAIN_MARGINS)
    if centre is None or margin is None or layout.sort(margin) == Sort.TEXT:
        return None
    return Roles(Shape.MARGIN, (centre,), (margin,))


def duration_column(layout: Layout, taken: set[int]) -> int | None:
    """A column such as Duration, or one whose name is only a unit of time."""
    units = [i for i in layout.searched if layout.heading(i).lower() in names.LENGTH_UNITS]
    found = [i for i in (*with_word(layout.names, names.DURATIONS), *units) if i not in taken]
    found = [i for i in found if any(re.search(r"\d", text) for text in layout.texts(i))]

    def exactness(index: int) -> tuple[bool, bool]:
        """Some exports give one duration twice."""
        named = unit_of_name(pieces(layout.heading(index)))
        return layout.sort(index) == Sort.CLOCK, bool(named) or all(
            map(_is_a_length, layout.texts(index))
        )

    return max(found, key=exactness, default=None)


def _parts_of_duration(layout: Layout, first: int) -> tuple[int, ...]:
    """A column such as hours, and the next ones such as minutes, if those hold only the rest."""
    parts = [first]
    for index in range(first + 1, layout.searched.stop):
        larger, smaller = (pieces(layout.heading(i)) for i in (parts[-1], index))
        units = [SECONDS.get(unit_of_name(name), 0) for name in (larger, smaller)]
        if larger[:-1] != smaller[:-1] or not units[0] > units[1] > 0:
            break
        if not all(
            a % 1 == 0 and b < units[0] / units[1] for a, b in layout.rough_rows(parts[-1], index)
        ):
            break
        parts.append(index)
    return tuple(parts)


def start_column(layout: Layout, taken: set[int]) -> int | None:
    """The one column that a duration could start from."""
    spelled = {i: "".join(pieces(layout.heading(i))) for i in layout.searched}
    starts = with_word(layout.names, [*names.STARTS.split(), *names.OTHER_STARTS])
    starts += [i for i, name in spelled.items() if name.startswith(("start", "checkin"))]
    moments = with_word(layout.names, names.MOMENTS)
    ends = with_word(layout.names, names.ENDS.split())
    # A time of day goes before a date, which it will take along.
    timed, others = (Sort.MOMENT, Sort.CLOCK, Sort.DAY_AND_CLOCK), (Sort.DATE, Sort.NUMBER)
    for columns, sort in [*product([starts, moments], timed), *product([starts, moments], others)]:
        found = {i for i in columns if layout.sort(i) == sort} - taken - set(ends)
        found = {i for i in found if not names.is_of_places(layout.heading(i))}
        if layout.sheet.format == "json":  # a record's own fields go before those within it
            found = {i for i in found if "." not in layout.heading(i)} or found
        if found:
            return found.pop() if len(found) == 1 else None
    return None


def _start_and_length(layout: Layout) -> Roles | None:
    length = duration_column(layout, set())
    if length is None:
        return None
    start = named = start_column(layout, {length})
    if named is None and len(moments := layout.of_sort(Sort.MOMENT)) == 1:
        start = None if moments[0] in with_word(layout.names, names.ENDS.split()) else moments[0]
    if start is None:
        return None
    roles = Roles(Shape.LENGTH, (start,), _parts_of_duration(layout, length))
    # Such a word may as well be of a beak, or of a price.
    vague = len(own := pieces(layout.heading(length))) > 1 and {"length", "nights"} & set(own)
    vague = vague and {x for x in own if usual_spelling(x) not in SECONDS} - names.DURATIONS
    return unnamed.guessed(layout, roles) if named is None or vague else roles


def _moment_and_length(layout: Layout) -> Roles | None:
    """By their cells alone: one column of moments, and one such as 15 hrs, 38 mins."""
    moments = layout.of_sort(Sort.MOMENT)
    lengths = [
        index
        for index in layout.of_sort(Sort.TEXT, Sort.NUMBER)
        if share(list(map(_is_a_length, layout.texts(index)))) >= 0.9
    ]
    if len(moments) != 1 or len(lengths) != 1:
        return None
    return unnamed.guessed(layout, Roles(Shape.LENGTH, (moments[0],), (lengths[0],)))


def _is_a_length(text: str) -> bool:
    unit = getattr(parsed(text), "unit", "")
    return (unit in SECONDS and unit != "m") or compound_seconds(text) is not None


def _one_cell(layout: Layout) -> Roles | None:
    """Cells such as 18-24 may be labels, so a name, a colon or a bracket must bear them out."""
    columns = layout.of_sort(Sort.RANGE, Sort.MEASUREMENT)
    named = [i for i in columns if set(pieces(layout.heading(i))) & names.INTERVALS]
    marked = [i for i in columns if any(map(_MARKED.search, layout.texts(i)))]
    alone = columns if not layout.of_sort(*VALUES) else []
    estimates = [i for i in columns if any(map(has_estimate, layout.texts(i)))]
    if estimates:
        estimates += [
            i for i in with_word(layout.names, ["ci"]) if i in columns and i not in estimates
        ]
    found = estimates or [i for i in named if i in marked] or named or marked or alone
    usual = with_word(layout.names, ["95"])
    found.sort(key=lambda i: (i not in named, i not in usual))
    return first_of([Roles(Shape.CELL, (i,)) for i in found])


def _one_cell_of_times(layout: Layout) -> Roles | None:
    roles = _one_cell(layout)
    return roles if roles and holds_clocks(layout, roles.first[0]) else None


def _timed_start_and_length(layout: Layout) -> Roles | None:
    """A time and its duration go before a range of numbers, such as ages."""
    roles = _start_and_length(layout)
    return roles if roles and not roles.guess and layout.sort(roles.first[0]) in TIMES else None


def other_shapes(layout: Layout, chosen: Roles, of_numbers: bool) -> Iterator[Roles]:
    """What other columns would give: estimates beside spans, and times beside numbers."""
    found = [_one_cell(layout), margin_of(layout, None), error_of(layout, None)]
    if of_numbers and (roles := _start_and_length(layout)) and not roles.guess:
        found.append(roles)
    for roles in filter(None, found):
        index = roles.first[0]
        plain = roles.shape == Shape.CELL and not any(map(has_estimate, layout.texts(index)))
        telling = index in with_word(layout.names, ["ci"]) or (
            of_numbers and holds_clocks(layout, index)
        )
        if plain and not telling:
            continue
        if set(roles.ends).isdisjoint(chosen.ends):
            yield roles


def _standard_error(layout: Layout) -> Roles | None:
    if (roles := error_of(layout, None)) is None:
        return None
    return replace(
        roles,
        guess=f"column {layout.name(roles.second[0])} is read as a standard error, for intervals "
        "of 95%; --se and --confidence settle it",
    )


def value_columns(layout: Layout, units: bool = False) -> list[int]:
    """The columns in which half of the rows have a value."""
    return [
        index
        for index in layout.searched
        if 2 * sum(is_plain_value(text, units=units) for text in layout.texts(index))
        >= max(1, len(layout.sample))
    ]


def _two_values(layout: Layout, taken: set[int | None]) -> Roles | None:
    """Without a header, the only two columns of values."""
    if layout.names or any(holds_clocks(layout, i) for i in layout.of_sort(Sort.RANGE)):
        return None
    for units in False, True:
        values = [i for i in value_columns(layout, units) if i not in taken]
        if len(values) == 2 and not _moment_and_length(layout):
            return Roles(Shape.ENDS, (values[0],), (values[1],))
    return None


FINDERS: list[Callable[[Layout], Roles | None]] = [
    pairs.plain_pair,
    _plain_margin,
    pairs.any_pair,
    pairs.loose_ends,
    pairs.under_one_name,
    lambda layout: margin_of(layout, None),
    _one_cell_of_times,
    _timed_start_and_length,
    _one_cell,
    _start_and_length,
    _standard_error,
    unnamed.times_in_order,
    pairs.unusable_pair,
    _moment_and_length,
    unnamed.numbers_in_order,
    unnamed.ranges_in_order,
    unnamed.among_words,
]


def find_roles(layout: Layout, taken: set[int | None]) -> Roles | None:
    """What the first finder makes of a table, in which some columns are `taken`."""
    found = (find(layout) for find in FINDERS)
    return _two_values(layout, taken) or next(filter(None, found), None)
