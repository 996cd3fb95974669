"""The common ground of the kinds that are a list of letters."""

from collections.abc import Iterator
from typing import Any, overload

from fishburn.structures.base import FishburnObject


class Word(FishburnObject):
    """An object that reads like a tuple of integers."""

    __slots__ = ()
    _value: tuple[int, ...]

    def __len__(self) -> int:
        return len(self._value)

    def __iter__(self) -> Iterator[int]:
        return iter(self._value)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[int, ...]: ...
    def __getitem__(self, index: int | slice) -> int | tuple[int, ...]:
        return self._value[index]

    def __str__(self) -> str:
        return f"[{','.join(map(str, self._value))}]"

    def _argument(self) -> tuple[int, ...]:
        return self._value


def is_flat(value: Any) -> bool:
    """Whether a value read from text is a list that holds no lists."""
    return isinstance(value, list | tuple) and not isinstance(value[0], list | tuple | dict)
