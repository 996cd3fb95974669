"""The tables of a Markdown page, as GitHub's dialect defines them."""

import html
import re
from collections.abc import Iterator

from fishburn.data.reading.sheets.sheet import Row, Table, trimmed

_DIVIDER = re.compile(r"^(?=.*\|) *+\|?(?: *+:?-++:? *+(?:\||$))++ *$", re.MULTILINE)
_BAR = re.compile(r"(?<!\\)\|")
# Each kind of markup, whose first group is the text that a reader sees.
_MARKUP = [
    re.compile(pattern)
    for pattern in (
        r"!\[[^][]*\]\([^()]*\)()",
        r"\[([^][]*)\]\([^()\s]*(?:\([^()]*\))?[^()]*\)",
        r"(?i)</?(?:a|b|i|em|strong|span|code|img|u)\b[^<>]*>()",
        r"\*\*([^*]+)\*\*",
        r"(?<!\w)__([^_]+)__(?!\w)",
        r"(?<![\w*])\*([^*]+)\*(?![\w*])",
        r"(?<!\w)_([^_]+)_(?!\w)",
        r"`([^`]+)`",
        r"\\([][|*_`\\<>#])",
    )
]
_SEARCHED = 200_000


def is_markdown(text: str) -> bool:
    """Whether a line such as ``|---|--:|`` stands below a line with bars."""
    found = _DIVIDER.search(text, 0, _SEARCHED) if text.find("|", 0, _SEARCHED) >= 0 else None
    return found is not None and "|" in text[: found.start()].rstrip().rpartition("\n")[2]


def markdown_tables(text: str, with_headers: bool) -> Iterator[Table]:
    """The tables that are drawn with bars."""
    for heading, rows in _drawn(text):
        names, body = (rows[0][1], rows[1:]) if with_headers else (None, rows)
        yield Table(rows[0][0], heading, names, body, "markdown", "|")


def _drawn(text: str) -> Iterator[tuple[Row | None, list[Row]]]:
    """The rows of each table, and the last heading above it."""
    heading, rows, above = None, list[Row](), (0, "")
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        if _DIVIDER.fullmatch(line):
            if len(rows) > 2 and rows[-1][0] > rows[-2][0] + 1:
                yield heading, rows[:-1]  # the last, below an empty line, is the next one's header
                heading, rows = None, []
            if not rows and "|" in above[1]:
                rows = [(above[0], _cells(above[1]))]
        elif rows and _BAR.search(line):
            rows.append((number, _cells(line)))
        else:
            if rows:
                yield heading, rows
                heading, rows = None, []
            if title := heading_of(line):
                heading = number, [title]
        above = number, line
    if rows:
        yield heading, rows


def heading_of(line: str) -> str:
    """The text of a line that is a heading, or else nothing."""
    return shown(line.lstrip("# ").strip()) if line.startswith(("#", "**")) else ""


def _cells(line: str) -> list[str]:
    return trimmed(map(shown, _BAR.split(line.strip().removeprefix("|"))))


def shown(cell: str) -> str:
    """Text as a reader sees it, without links and emphasis."""
    if not re.search(r"[][<*_`\\&]", cell):
        return cell
    for markup in _MARKUP:
        cell = markup.sub(r"\1", cell)
    cell = re.sub(r"(?i)<br ?/?>", " ", cell)
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), cell).strip()
