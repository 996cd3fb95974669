"""Integers and users' values as text, whatever their size or content."""

import re
from collections.abc import Iterable
from typing import SupportsInt

# The interpreter's limit on digits can be set as low as 640; FLINT has none, and is faster.
_SHORT_DIGITS = 600
_SHORT_BITS = 1900
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def digits(number: int) -> str:
    """`str(number)`, without the interpreter's limit on length."""
    if number.bit_length() < _SHORT_BITS:
        return str(number)
    from flint import fmpz

    return str(fmpz(number))


def from_digits(text: str) -> int:
    """`int(text)` for a sign and ASCII digits, without the interpreter's limit on length."""
    if len(text) < _SHORT_DIGITS:
        return int(text)
    from flint import fmpz

    return int(fmpz(text.removeprefix("+")))


def grouped(number: SupportsInt) -> str:
    """A number for a message: with thousands separators, or rounded if it is very long."""
    text = digits(int(number))
    if len(text) <= 30:
        return f"{int(number):,}"
    sign, text = ("-", text[1:]) if text[0] == "-" else ("", text)
    return f"about {sign}{text[0]}.{text[1:3]}e{len(text) - 1}"


def printable(text: str) -> str:
    """The text with control characters spelled out, so that it cannot steer a terminal."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def shortened(text: str, width: int) -> str:
    """The text, cut to `width` characters with an ellipsis."""
    return text if len(text) <= width else text[: width - 1] + "…"


def quoted(value: object) -> str:
    """A user's value for a message: its `repr`, kept short."""
    if type(value) is int:
        return grouped(value) if value.bit_length() > 64 else str(value)
    try:
        return shortened(printable(repr(value)), 60)
    except (ValueError, RecursionError):  # it holds a huge integer, or is nested without end
        return f"a {type(value).__name__}"


def listed(names: Iterable[str], conjunction: str = "or") -> str:
    """``a, b or c``."""
    *first, last = names
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def counted(number: int, noun: str, plural: str = "") -> str:
    """``1 row``, ``1,200 rows``."""
    return f"{grouped(number)} {noun if number == 1 else plural or noun + 's'}"
