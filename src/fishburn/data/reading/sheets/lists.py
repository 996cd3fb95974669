"""Lines that each name an interval among words: a list with bullets, a benchmark's log."""

import re

from fishburn.data.reading.scales.phrases import day_among_words, interval_among_words
from fishburn.data.reading.sheets.markdown import heading_of, shown
from fishburn.data.reading.sheets.sheet import Row, Table

_BULLET = re.compile(r"\s*(?:[-*+•]|\d{1,3}[.)])\s+")
_FEWEST, _LINES_TRIED = 3, 5000


def listed_table(text: str) -> Table | None:
    """The lines with an interval, and the headings between them."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) > _LINES_TRIED:
        return None
    rows: list[Row] = []
    for number, line in lines:
        bullet = _BULLET.match(line)
        words = heading_of(line) or shown(line[bullet.end() if bullet else 0 :].strip())
        if parts := interval_among_words(" ".join(words.split())):
            rows.append((number, list(parts)))
        elif not bullet and len(words) < 80 and day_among_words(words):
            rows.append((number, [words]))
    found = [number for number, cells in rows if len(cells) > 1]
    if len(found) < _FEWEST:
        return None
    rows = [row for row in rows if row[0] <= found[-1]]
    return Table(found[0], None, ["label", "interval"], rows, "aligned", " ")
