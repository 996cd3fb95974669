"""Stata's tables: one bar after the names of the rows, and spaces between the other columns."""

import re

from fishburn.data.reading.sheets.sheet import RowSheet, Sheet

# The header, its rule, and a row with numbers soon after.
_START = re.compile(r"\|.*\S  +\S.*\n *-{3,}\+-{20,} *\n(?:.*\n){0,2}.*\|.*\d  +[-.\d]")
_NO_ESTIMATE = re.compile(r"\((?:base|omitted|empty)\)")
_SEARCHED = 100_000


def is_stata(text: str) -> bool:
    start = text[:_SEARCHED]
    return "-+-" in start and max(map(len, start.split("\n"))) < 500 and bool(_START.search(start))


def stata_sheet(text: str, force: bool) -> Sheet:
    """All other lines are lone cells, as titles and footnotes are."""
    rows = enumerate(map(_cells, text.split("\n")), 1)
    return RowSheet(rows, force, packing=True).described("aligned", " ")


def _cells(line: str) -> list[str]:
    name, bar, rest = line.partition("|")
    if not bar or _NO_ESTIMATE.search(rest):
        return [" ".join(line.split())]
    is_header = bool(re.search(r"[A-Za-z]{2}", rest))
    return [name, *re.split(" {2,}" if is_header else " +", rest.strip())]
