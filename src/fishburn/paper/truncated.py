"""Arithmetic on series in t and u, so that the paper's formulas can be written as printed."""

from collections.abc import Iterable
from typing import Any, Self

from flint import fmpz_mpoly_ctx

from fishburn.counting.power_series import Series

_RING = fmpz_mpoly_ctx.get(("u", "v", "y"), "lex")


class Truncated:
    """A series over the integers in t, u, v and y, without the powers of t or u past `order`."""

    def __init__(self, coefficients: Iterable[Any], order: int) -> None:
        self.order = order
        self._zero = _RING.constant(0)
        kept = [(self._zero + c) % _RING.gen(0) ** (order + 1) for c in coefficients][: order + 1]
        self._by_power = kept + [self._zero] * (order + 1 - len(kept))

    @classmethod
    def variables(cls, order: int) -> tuple[Self, Self, Self, Self]:
        """u, v, y and t."""
        u, v, y = (cls([variable], order) for variable in _RING.gens())
        return u, v, y, cls([0, 1], order)

    @classmethod
    def of(cls, series: Series, order: int) -> Self:
        """A series with integer coefficients."""
        parts: list[dict[tuple[int, ...], Any]] = [{} for _ in range(order + 1)]
        for (t, *others), number in series.terms():
            if t <= order:
                parts[t][tuple(others)] = number
        return cls(map(_RING.from_dict, parts), order)

    def series(self) -> Series:
        """The public form."""
        parts = enumerate(self._by_power)
        terms = {(t, u, v, y): c for t, part in parts for (u, v, y), c in part.terms()}
        return Series.from_terms(terms, self.order)

    def at(self, *, u: "Truncated") -> "Truncated":
        """The series with u replaced by a multiple of u."""
        powers: list[list[dict[Any, Any]]] = [[{} for _ in self._by_power] for _ in self._by_power]
        for t, part in enumerate(self._by_power):
            for (power, *others), number in part.terms():
                powers[power][t][0, *others] = number
        total = self._lift(0)
        for parts in reversed(powers):
            total = total * u + Truncated(map(_RING.from_dict, parts), self.order)
        return total

    def _lift(self, other: "Truncated | int") -> "Truncated":
        return other if isinstance(other, Truncated) else Truncated([other], self.order)

    def __add__(self, other: "Truncated | int") -> "Truncated":
        pairs = zip(self._by_power, self._lift(other)._by_power, strict=True)
        return Truncated((a + b for a, b in pairs), self.order)

    def __sub__(self, other: "Truncated | int") -> "Truncated":
        return self + other * -1

    def __rsub__(self, other: int) -> "Truncated":
        return self * -1 + other

    def __mul__(self, other: "Truncated | int") -> "Truncated":
        a, b = self._by_power, self._lift(other)._by_power
        sums = (sum((a[i] * b[n - i] for i in range(n + 1)), self._zero) for n in range(len(a)))
        return Truncated(sums, self.order)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: int) -> "Truncated":
        power = self._lift(1)
        for _ in range(exponent):
            power *= self
        return power

    def __truediv__(self, other: "Truncated") -> "Truncated":
        """Power by power of t. Each step divides exactly by the divisor's first term, or fails."""
        first, *rest = other._by_power
        limit = _RING.gen(0) ** (self.order + 1)
        quotient: list[Any] = []
        for part in self._by_power:
            known = sum((a * b for a, b in zip(rest, reversed(quotient), strict=False)), self._zero)
            step, remainder = divmod((part - known) % limit, first)
            if remainder != 0:
                raise ArithmeticError(f"the division leaves a remainder at t^{len(quotient)}")
            quotient.append(step)
        return Truncated(quotient, self.order)
