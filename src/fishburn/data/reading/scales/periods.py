"""Stretches of the calendar that have a name of their own: 2021 Q3, 2021-W05, 5th century."""

import re
from datetime import date

from fishburn.data.exact import day_number
from fishburn.data.reading.scales.numerals import BEFORE_THE_ERA, IN_THE_ERA

_YEAR = r"(?P<year>[12]\d{3})"
_PART = r"(?P<part>[qh][1-4]|[1-4][qh])"
_PARTS = [re.compile(f"{_YEAR}[-:/_ ]?{_PART}"), re.compile(f"{_PART}[-/_, ]*{_YEAR}")]
_WEEK = re.compile(r"(?P<year>[12]\d{3})[- ]?w(?P<week>\d\d?)(?:-?(?P<day>[1-7]))?")
_CENTURY = re.compile(
    rf"(?P<number>[1-9]\d?)(?:st|nd|rd|th) c(?:entury|ent\.|\.)"
    rf"(?: (?P<bc>{BEFORE_THE_ERA})| (?:{IN_THE_ERA}))?"
)
_NAMES = {1: "day", 7: "week", 31: "month", 92: "quarter", 184: "half-year", 366: "year"}
_NAMES |= {3660: "decade", 36_600: "century"}


def period(text: str) -> range | None:
    """The days, from 1970, of an ISO week, a quarter, a half-year or a century, in lower case."""
    if found := _WEEK.fullmatch(text):
        try:
            first = date.fromisocalendar(*(int(field or 1) for field in found.groups()))
        except ValueError:
            return None
        number = day_number(first.year, first.month, first.day)
        return range(number, number + (1 if found["day"] else 7))
    if found := _PARTS[0].fullmatch(text) or _PARTS[1].fullmatch(text):
        length = 3 if "q" in found["part"] else 6
        last = length * int(found["part"].strip("qh"))
        return months(int(found["year"]), last - length + 1, length) if last <= 12 else None
    if found := _CENTURY.fullmatch(text):
        years = 100 * int(found["number"])
        return months(1 - years if found["bc"] else years - 99, 1, 1200)
    return None


def months(year: int, first: int, count: int) -> range:
    """The days, from 1970, of so many months."""
    years, following = divmod(first - 1 + count, 12)
    return range(day_number(year, first, 1), day_number(year + years, following + 1, 1))


def period_name(days: int) -> str:
    """What lasts so many days."""
    return next(name for most, name in _NAMES.items() if days <= most)
