"""How well a sheet holds intervals, for the choice among the tables of a page."""

from functools import partial
from math import inf

from fishburn.data.reading.options import Meaning, Wanted
from fishburn.data.reading.roles.choice import choose_roles, is_data, is_header
from fishburn.data.reading.roles.layout import Layout
from fishburn.data.reading.scales.phrases import interval_among_words
from fishburn.data.reading.scales.sorts import Sort, sort_of_cell
from fishburn.data.reading.scales.spelling import is_open
from fishburn.data.reading.sheets.sheet import Fit, Sheet
from fishburn.support.errors import InputError


def fit_of(header: bool | None, wanted: Wanted, meaning: Meaning, sheet: Sheet) -> Fit:
    """What the second stage would make of the first rows."""
    layout = Layout.of(sheet, header, partial(is_header, wanted), is_data, lambda _: None)
    try:
        roles = choose_roles(layout, wanted, meaning)
    except InputError:
        return Fit()
    widest = layout.width if layout.names and sheet.delimiter == " " else inf
    whole = (row for row in layout.sample if len(row) <= widest)
    rows = [[row[i] if i < len(row) else "" for i in roles.ends] for row in whole]
    good = sum(all(map(_could_be_an_end, row)) and not all(map(is_open, row)) for row in rows)
    bad = sum(len(row) > 1 for row in layout.sample) - good
    return Fit(good, max(bad, 0), not roles.guess, layout.names, layout.first)


def _could_be_an_end(text: str) -> bool:
    return is_open(text) or sort_of_cell(text) != Sort.TEXT or bool(interval_among_words(text))
