"""What the kinds share, and the registers of kinds and statistics."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from itertools import chain, groupby, repeat
from typing import Any, ClassVar, Self, TypeVar, overload

from fishburn.structures.hub import Intervals
from fishburn.structures.syntax import read_value
from fishburn.support.checks import choice, integers, within_limit
from fishburn.support.errors import InputError
from fishburn.support.text import counted, quoted

Kind = TypeVar("Kind", bound="FishburnObject")
Method = TypeVar("Method", bound=Callable[[Any], int])

# A few characters can describe a huge object, as the matrix [[1000000000]] does.
MAX_SIZE = 10_000_000


@dataclass(frozen=True)
class Statistic:
    """A statistic, the kind that defines it, and how a whole family gets it quickly."""

    name: str
    kind: "type[FishburnObject]"
    equals: str | None
    plus: int
    compiled: Callable[..., int] | None


KINDS: "dict[str, type[FishburnObject]]" = {}
STATISTICS: dict[str, Statistic] = {}


def statistic(
    *, equals: str | None = None, plus: int = 0, compiled: Callable[..., int] | None = None
) -> Callable[[Method], Method]:
    """Register a method as a statistic.

    Either the paper proves that it `equals` a statistic of sequences, `plus` a constant, or
    it names the portable function that defines it, for `compiled` sweeps.
    """

    def mark(method: Method) -> Method:
        vars(method)["_statistic"] = equals, plus, compiled
        return method

    return mark


def find_statistic(name: object) -> Statistic:
    """The statistic of this name."""
    if isinstance(name, str) and name in STATISTICS:
        return STATISTICS[name]
    return STATISTICS[choice(name, STATISTICS, "statistic")]


def find_kind(kind: object) -> "type[FishburnObject]":
    """The class of a kind, given as that class or by name."""
    if isinstance(kind, type) and kind in KINDS.values():
        return kind
    return KINDS[choice(kind, KINDS, "kind")]


def require_object(value: object) -> "FishburnObject":
    """The value, if it is an object of one of the kinds."""
    if not isinstance(value, FishburnObject):
        raise InputError(f"expected an object of one of the five kinds, not {quoted(value)}")
    return value


class FishburnObject(ABC):
    """An immutable object of one of the kinds. `len` gives its size n.

    Any statistic of any kind is a method: it is computed on the image of the object there.
    """

    __slots__ = ("_value",)
    _value: Any

    kind: ClassVar[str]

    def __init_subclass__(cls) -> None:
        if "kind" not in vars(cls):
            return
        KINDS[cls.kind] = cls
        for name, method in vars(cls).items():
            if hasattr(method, "_statistic"):
                STATISTICS[name] = Statistic(name, cls, *method._statistic)

    @abstractmethod
    def __init__(self, value: Any) -> None: ...

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __str__(self) -> str: ...

    @abstractmethod
    def _to_hub(self) -> Intervals: ...

    @classmethod
    @abstractmethod
    def _from_hub(cls, intervals: Intervals) -> Self: ...

    @classmethod
    @abstractmethod
    def _resembles(cls, value: Any) -> bool:
        """Whether a non-empty value read from text has the shape of this kind."""

    @classmethod
    def _from_value(cls, value: Any) -> Self:
        """The object that a value read from text stands for."""
        return cls(value)

    @classmethod
    def _trusted(cls, value: Any) -> Self:
        """The object with this stored value, which is known to be valid."""
        instance = object.__new__(cls)
        instance._store(value)
        return instance

    def _store(self, value: Any) -> None:
        object.__setattr__(self, "_value", value)

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read an object of this kind, as it is printed or as people type it."""
        return cls._from_value(read_value(text))

    @overload
    def to(self, kind: type[Kind]) -> Kind: ...
    @overload
    def to(self, kind: str) -> "FishburnObject": ...
    def to(self, kind: object) -> "FishburnObject":
        """The image in another kind (a class or its name) under the bijections, in O(n log n)."""
        target = find_kind(kind)
        return self if isinstance(self, target) else target._from_hub(self._to_hub())

    def statistics(self, *names: str) -> dict[str, int]:
        """The named statistics, of any kinds. With no names, all those of this kind."""
        wanted = [find_statistic(name) for name in names] or [
            each for each in STATISTICS.values() if isinstance(self, each.kind)
        ]
        images = {kind: self.to(kind) for kind in {each.kind for each in wanted}}
        return {each.name: getattr(images[each.kind], each.name)() for each in wanted}

    def reduce(self) -> tuple[Self, tuple[int, ...]]:
        """The primitive object beneath this one, and the multiplicity of each of its elements.

        Multiplicities come in the order of the runs of the ascent sequence.
        """
        runs = [(key, len(list(run))) for key, run in groupby(zip(*self._to_hub(), strict=True))]
        levels, ends = ([key[side] for key, _ in runs] for side in (0, 1))
        primitive = self._from_hub(Intervals(levels, ends))
        return primitive, tuple(length for _, length in runs)

    def expand(self, multiplicities: Iterable[int]) -> Self:
        """Replace each element by so many indistinguishable ones: the inverse of `reduce`."""
        copies = integers(multiplicities, "the multiplicities", "multiplicity")
        if len(copies) != len(self):
            raise InputError(
                f"an object of size {len(self)} needs one multiplicity for each element, "
                f"and got {counted(len(copies), 'multiplicity', 'multiplicities')}"
            )
        for i, number in enumerate(copies, 1):
            if number < 1:
                raise InputError(f"multiplicity {i} must be at least 1, not {quoted(number)}")
        within_limit(sum(copies), MAX_SIZE, "the size", None)
        levels, ends = (list(chain(*map(repeat, side, copies))) for side in self._to_hub())
        return self._from_hub(Intervals(levels, ends))

    def is_primitive(self) -> bool:
        """Whether no two elements are indistinguishable."""
        return len(set(zip(*self._to_hub(), strict=True))) == len(self)

    def __getattr__(self, name: str) -> Callable[[], int]:
        if name not in STATISTICS:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return lambda: self.statistics(name)[name]

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable")

    def _identity(self) -> Hashable:
        """What `==` compares."""
        identity: Hashable = self._value
        return identity

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FishburnObject):
            return NotImplemented
        return self.kind == other.kind and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash((self.kind, self._identity()))

    @abstractmethod
    def _argument(self) -> Any:
        """Plain values from which the constructor makes this object again."""

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the public constructor, so that stored pickles outlive the private layout.
        return type(self), (self._argument(),)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self})"
