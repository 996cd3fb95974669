"""Checks on the real intervals that a user hands to the library."""

from collections.abc import Hashable, Mapping
from typing import Any

from fishburn.support.checks import items, pair
from fishburn.support.errors import InputError
from fishburn.support.text import quoted


def checked_intervals(
    intervals: Any, half_open: bool
) -> tuple[tuple[Hashable, ...], list[Any], list[Any]]:
    """The labels, starts and ends of a mapping from labels to pairs, or of a list of pairs."""
    if isinstance(intervals, Mapping):
        labels, pairs = tuple(intervals), tuple(intervals.values())
    else:
        pairs = items(intervals, "the intervals")
        labels = tuple(range(1, len(pairs) + 1))
    starts, ends = [], []
    for label, interval in zip(labels, pairs, strict=True):
        plain = type(interval) in (tuple, list) and len(interval) == 2
        start, end = interval if plain else pair(interval, f"the interval of {quoted(label)}")
        if fault := interval_fault(start, end, half_open):
            raise InputError(
                f"the interval of {quoted(label)}, from {quoted(start)} to {quoted(end)}, {fault}"
            )
        starts.append(start)
        ends.append(end)
    return labels, starts, ends


def interval_fault(start: Any, end: Any, half_open: bool) -> str | None:
    """What is wrong with an interval, if anything."""
    if isinstance(start, str | bytes | bool) or isinstance(end, str | bytes | bool):
        return "needs numbers, dates or times as its ends"
    try:
        if start < end:
            return None
        if start == end:
            return "is empty, as it is half-open" if half_open else None
        return "ends before it starts" if start > end else "has an end that is missing or NaN"
    except (TypeError, ValueError, ArithmeticError):
        return "has an end that is missing, or ends that cannot be compared"
