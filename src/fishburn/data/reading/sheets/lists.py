"""Lines that each name an interval among words: a list with bullets, a benchmark's log."""

import re

from fishburn.data.reading.scales.phrases import day_among_words, interval_among_words
from fishburn.data.reading.sheets.markdown import heading_of, shown
from fishburn.data.reading.sheets.sheet import Row, Table

_BULLET = re.compile(r"\s*(?:[-*+•]|\d{1,3}[.)])\s+")
_FEWEST = 3
# A text with more lines that only look like entries is prose, and is not worth searching.
_MOST_MISSES = 200
_LIKE_AN_ENTRY = re.compile(r"\d.{0,20}(?:[-–—−±~(\[→+]| to )|\[ ?\d")
_WORDS_OF_A_HEADING = 8


def listed_table(text: str) -> Table | None:
    """The lines with an interval, and those among them that name a day."""
    entries: list[Row] = []
    titles: list[tuple[int, str]] = []
    misses = 0
    for number, line in enumerate(text.split("\n"), 1):
        bullet = _BULLET.match(line)
        words = (heading_of(line) or shown(line[bullet.end() if bullet else 0 :])).split()
        if _LIKE_AN_ENTRY.search(plain := " ".join(words)):
            if parts := interval_among_words(plain):
                entries.append((number, list(parts)))
                continue
            misses += 1
            if misses > _MOST_MISSES:
                return None
        if not bullet and 0 < len(words) <= _WORDS_OF_A_HEADING:
            titles.append((number, plain))
    if len(entries) < _FEWEST or len(titles) > len(entries) + 10 * _MOST_MISSES:
        return None
    days = {title for title in {title for _, title in titles} if day_among_words(title)}
    headings = [(n, [title]) for n, title in titles if title in days and n < entries[-1][0]]
    rows = sorted(entries + headings)
    return Table(entries[0][0], None, ["label", "interval"], rows, "aligned", " ")
