"""The errors. Each is a `FishburnError` and also the built-in exception that fits."""

from collections.abc import Hashable


class FishburnError(Exception):
    """The base of every error that the package raises."""


class InputError(FishburnError, ValueError):
    """An object, text, file or argument is not valid. The message names cause and place."""


class NotIntervalOrderError(InputError):
    """Some relations generate no interval order.

    `obstruction` is ``"cycle"`` or ``"2+2"``. `elements` is the cycle in order, or
    ``(a, b, c, d)`` where a < b and c < d are the only relations among the four.
    """

    def __init__(self, message: str, obstruction: str, elements: tuple[Hashable, ...]) -> None:
        super().__init__(message, obstruction, elements)
        self.obstruction = obstruction
        self.elements = elements

    def __str__(self) -> str:
        return str(self.args[0])


class LimitError(FishburnError, ValueError, OverflowError):
    """A job is past a stated limit."""


class RankError(FishburnError, IndexError):
    """A rank lies outside its family."""


class ClusterError(FishburnError, ConnectionError):
    """A cluster cannot be reached, or was lost."""


class DependencyError(FishburnError, ImportError):
    """An optional package is not installed."""
