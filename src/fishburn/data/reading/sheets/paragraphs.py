"""The tables that stand between the empty lines of a text."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from fishburn.data.reading.sheets.markdown import heading_of, is_markdown
from fishburn.data.reading.sheets.sheet import TABLES_JUDGED, Judge, Row, Sheet, Table
from fishburn.support.errors import InputError

_PARAGRAPH = re.compile(r"(?:^[ \t]*\S.*\n?)+", re.MULTILINE)
# What knitr and reprex put before each line that R prints.
_OUTPUT_MARK = re.compile(r"^ *(?:##|#>)(?: |$)", re.MULTILINE)
_HEADER_LINES = 3
# Without a header, fewer rows may be any numbers.
_FEWEST_ROWS = 3


class _Paragraph(NamedTuple):
    """A run of lines, with its first row's number and the last heading above it."""

    number: int
    heading: Row | None
    text: str

    def followed_by(self, other: "_Paragraph") -> "_Paragraph":
        gap = other.number - self.number - self.text.count("\n")
        return self._replace(text=self.text + "\n" * gap + other.text)


def paragraph_tables(text: str, read: Callable[[str], Sheet], judge: Judge) -> Iterator[Table]:
    """Those that hold intervals. A paragraph without a header may have it in the one above."""
    paragraphs = list(_paragraphs(text))
    if len(paragraphs) == 1 and paragraphs[0].text.strip() == text.strip():
        return
    # Drawn tables have been judged by now.
    places = (
        place
        for place, paragraph in enumerate(paragraphs)
        if re.search(r"\n.*\d", paragraph.text) and not is_markdown(paragraph.text)
    )
    for place in islice(places, TABLES_JUDGED):
        own, above = paragraphs[place], paragraphs[place - 1]
        table = _table(own, read, judge)
        if place and not (table and table.names) and above.text.count("\n") <= _HEADER_LINES:
            joined = _table(above.followed_by(own), read, judge)
            # A header that has rows of its own is that of another table.
            if joined and joined.names and joined.rows[0][0] > own.number - _HEADER_LINES:
                table = table if _table(above, read, judge) else joined
        if table:
            yield table


def _table(paragraph: _Paragraph, read: Callable[[str], Sheet], judge: Judge) -> Table | None:
    try:
        sheet = read(paragraph.text)
    except InputError:
        return None
    fit = judge(sheet)
    if not fit.holds or not (fit.names or fit.good >= _FEWEST_ROWS):
        return None
    rows = [(paragraph.number + number - 1, cells) for number, cells in sheet.rows()]
    top = rows[max(fit.first - 1, 0) if fit.names else fit.first][0]
    names, body = list(fit.names) or None, rows[fit.first :]
    return Table(top, paragraph.heading, names, body, sheet.format, sheet.delimiter)


def _paragraphs(text: str) -> Iterator[_Paragraph]:
    if re.search(r"^ *(##|#>) .*\n *\1 .*\n *\1 ", text, re.MULTILINE):
        text = _OUTPUT_MARK.sub("", text)
    number, counted_to, heading = 1, 0, None
    for found in _PARAGRAPH.finditer(text):
        number += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        first, _, rest = found[0].partition("\n")
        if (title := heading_of(first)) or not rest:
            heading = number, [title or first.strip()]
        yield _Paragraph(number, heading, found[0])
