"""What the second stage hands to the third."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto


class Shape(Enum):
    """How an interval is written. Each comment says what `Roles.first` and `Roles.second` are."""

    ENDS = auto()  # the start, and the end
    LENGTH = auto()  # the start, and a duration
    LENGTH_TO_END = auto()  # a duration, and the end
    MARGIN = auto()  # the centre, and its margin, which may be the same column
    ERROR = auto()  # the centre, and its standard error
    OFFSETS = auto()  # the centre, and the two columns of how far down and up
    CELL = auto()  # both ends, and nothing


# The options that name the columns of a shape, in their order.
OPTIONS = {
    Shape.ENDS: ("--start", "--end"),
    Shape.LENGTH: ("--start", "--duration"),
    Shape.LENGTH_TO_END: ("--duration", "--end"),
    Shape.MARGIN: ("--center", "--margin"),
    Shape.ERROR: ("--center", "--se"),
    Shape.OFFSETS: ("--center", "--start", "--end"),
    Shape.CELL: ("--interval",),
}


@dataclass(frozen=True)
class Roles:
    """Columns by index. An end may take several, such as a date and a time."""

    shape: Shape
    first: tuple[int, ...]
    second: tuple[int, ...] = ()
    # An estimate that stands beside the ends, and plays no part in the order.
    centre: int | None = None
    label: int | None = None
    groups: tuple[int, ...] = ()
    # Whether the margin's name says that it is in per cent, and whether the user named the ends.
    relative: bool = False
    named: bool = False
    # If the columns were a guess, what a note says of it; and the readings that were as likely.
    guess: str = ""
    rivals: tuple["Roles", ...] = ()

    @property
    def ends(self) -> tuple[int, ...]:
        """The columns that the intervals come from."""
        return tuple(dict.fromkeys(self.first + self.second))

    @property
    def used(self) -> set[int]:
        return {*self.ends, *self.groups}


def first_of(found: Sequence[Roles]) -> Roles | None:
    """The first of some readings, which keeps the others as its rivals."""
    return replace(found[0], rivals=tuple(found[1:])) if found else None
