"""What is known before some cells are read, and what comes of reading them."""

from collections.abc import Callable
from dataclasses import dataclass, field

from fishburn.data.columns.plain import Integers, Numbers
from fishburn.data.reading.options import Note
from fishburn.data.reading.scales.moments import (
    Moment,
)
from fishburn.data.reading.scales.numerals import Numeral

# The finite values of some different texts.
Finite = dict[str, Numeral | Moment]


@dataclass
class Values:
    """A column's values, with 0 for each cell that has a fault.

    `scale` is ``number``, ``date`` or ``time``, and `convention` the decimal mark, order of a date
    or meaning of a time. `lasts` has the seconds in the day, month or year of each bare date.
    """

    numbers: Numbers
    scale: str = "number"
    unit: str = ""
    convention: str = "."
    faults: dict[int, str] = field(default_factory=dict)
    lasts: Integers | None = None


@dataclass(frozen=True)
class Context:
    """What is known around some cells: the user's word on their form, and the delimiter's hint.

    `place` names a cell for a message, and `in_order` says whether values reverse no interval.
    """

    decimal: str | None
    date_order: str | None
    delimiter: str
    note: Note
    place: Callable[[int], str]
    in_order: Callable[[Values], bool]
    # The order of a date that the columns' names give, which counts only if the cells allow it.
    named_order: str | None = None

    @property
    def expects_point(self) -> bool:
        return self.decimal == "." or (self.decimal is None and self.delimiter != ";")
