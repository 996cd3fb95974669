"""Exact series and polynomials in t, u, v and y, and their text."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from numbers import Rational
from typing import Any

from fishburn.support.checks import integer, optional_integer, optional_module, within_limit
from fishburn.support.errors import InputError
from fishburn.support.text import digits, quoted

VARIABLES = ("t", "u", "v", "y")
MAX_VALUE_DIGITS = 30

Number = int | Fraction
# The exponents of t, u, v and y.
Monomial = tuple[int, int, int, int]

# Parsers recurse once for each term of a sum, so longer sums are bracketed in groups.
_GROUP = 500
_NUMBER = re.compile(r"[-+]?(?:[0-9]+/0*[1-9][0-9]*|[0-9]+\.?[0-9]*|\.[0-9]+)")


def ring() -> Any:
    """FLINT's polynomials in u and v."""
    from flint import fmpq_mpoly_ctx

    return fmpq_mpoly_ctx.get(("u", "v"), "lex")


def rational(value: Any, name: str) -> Any:
    """A value for a variable, as FLINT's fraction. None stays None."""
    if value is None:
        return None
    from flint import fmpq

    if isinstance(value, str) and _NUMBER.fullmatch(value):
        within_limit(len(value), 2 * MAX_VALUE_DIGITS, f"the length of the value of {name}", None)
        value = Fraction(value)
    if isinstance(value, bool) or not isinstance(value, Rational):
        raise InputError(
            f"{name} must be an integer or a fraction such as 1/2, not {quoted(value)}"
        )
    top, bottom = int(value.numerator), int(value.denominator)
    length = len(digits(max(abs(top), bottom)))
    within_limit(length, MAX_VALUE_DIGITS, f"the number of digits of {name}", None)
    return fmpq(top, bottom)


def _plain(number: Any) -> Number:
    top, bottom = int(number.numerator), int(number.denominator)
    return top if bottom == 1 else Fraction(top, bottom)


@dataclass(frozen=True)
class _Notation:
    times: str
    power: Callable[[str, int], str]
    fraction: str
    brackets: str
    group: int | None


_TEXT = _Notation("*", "{}^{}".format, "{}/{}", "({})", _GROUP)
_LATEX = _Notation(" ", "{}^{{{}}}".format, r"\frac{{{}}}{{{}}}", r"\left({}\right)", None)


class Series:
    """A power series in t through t^`order`, or a polynomial if `order` is None.

    Its coefficients are polynomials in u, v and y. They are integers unless a variable was
    set to a fraction. `str` gives the form that PARI/GP and SageMath read.
    """

    def __init__(self, _parts: Mapping[tuple[int, int], Any], _order: int | None) -> None:
        # For each power of t and of y, an `int` or an element of `ring`.
        self._parts = {powers: _parts[powers] for powers in sorted(_parts) if _parts[powers] != 0}
        self._order = _order

    @property
    def order(self) -> int | None:
        """The last power of t that is known, or None for a polynomial."""
        return self._order

    def terms(self) -> Iterator[tuple[Monomial, Number]]:
        """Each non-zero term as ``((t, u, v, y), coefficient)``, by rising powers of t."""
        for (t, y), part in self._parts.items():
            if isinstance(part, int):
                yield (t, 0, 0, y), part
            else:
                for (u, v), number in reversed(list(part.terms())):
                    yield (t, int(u), int(v), y), _plain(number)

    def coefficient(self, t: int, u: int = 0, v: int = 0, y: int = 0) -> Number:
        """The coefficient of the monomial with these exponents."""
        t, u, v, y = exponents(t, u, v, y)
        if self._order is not None and t > self._order:
            raise InputError(f"the series is known through t^{self._order}, and no further")
        part = self._parts.get((t, y), 0)
        return (0 if u or v else part) if isinstance(part, int) else _plain(part[u, v])

    def coefficients(self) -> tuple[Number, ...]:
        """The coefficients of t^0, t^1, …, if t is the only variable."""
        found = dict(self.terms())
        if any(any(powers[1:]) for powers in found):
            raise InputError("the series has u, v or y in it: terms() gives all of its terms")
        last = max(found, default=(-1,))[0] if self._order is None else self._order
        return tuple(found.get((t, 0, 0, 0), 0) for t in range(last + 1))

    def subs(self, *, u: Any = None, v: Any = None, y: Any = None) -> "Series":
        """The series with some of u, v and y set to integers or fractions."""
        values = {n: rational(x, n) for n, x in {"u": u, "v": v}.items() if x is not None}
        weight, zero = rational(y, "y"), ring().constant(0)
        parts: dict[tuple[int, int], Any] = {}
        for (t, power), part in self._parts.items():
            place, factor = ((t, power), 1) if weight is None else ((t, 0), weight**power)
            parts[place] = parts.get(place, zero) + (zero + part).subs(values) * factor
        return Series(parts, self._order)

    def _pieces(self, notation: _Notation) -> Iterator[str]:
        """The sum, a power of t at a time."""
        powers = len({t for t, _ in self._parts})
        summands = (
            _with_power(notation, t, list(terms))
            for t, terms in groupby(self.terms(), lambda term: term[0][0])
        )
        return _sum(summands, powers, notation) if powers else iter(["0"])

    def __str__(self) -> str:
        return "".join(self._pieces(_TEXT))

    def _text_pieces(self) -> Iterator[str]:
        return self._pieces(_TEXT)

    def to_latex(self) -> str:
        """The series for LaTeX's math mode."""
        rest = "" if self._order is None else f" + O(t^{{{self._order + 1}}})"
        return "".join(self._pieces(_LATEX)) + rest

    def to_sympy(self) -> Any:
        """The terms as a SymPy expression in the symbols t, u, v and y."""
        sympy = optional_module("sympy", "sympy")
        terms = {powers: sympy.Rational(number) for powers, number in self.terms()}
        return sympy.Poly.from_dict(terms, *sympy.symbols(VARIABLES)).as_expr()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Series):
            return NotImplemented
        return (self._order, self._parts) == (other._order, other._parts)

    def __hash__(self) -> int:
        return hash((self._order, tuple(self._parts)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Series.from_terms, (dict(self.terms()), self._order)

    @classmethod
    def from_terms(cls, terms: Mapping[Monomial, Any], order: int | None = None) -> "Series":
        """The series with these coefficients, each under its exponents ``(t, u, v, y)``."""
        from flint import fmpq

        order = optional_integer(order, "the order", 0)
        if not isinstance(terms, Mapping):
            raise InputError(f"the terms must be a mapping, not {quoted(terms)}")
        parts: dict[tuple[int, int], dict[tuple[int, int], Any]] = {}
        for powers, number in terms.items():
            if not isinstance(powers, tuple) or len(powers) != len(VARIABLES):
                raise InputError(f"a term's exponents are (t, u, v, y), not {quoted(powers)}")
            if not hasattr(number, "denominator"):  # FLINT's numbers are no `Rational`
                raise InputError(f"a coefficient is an integer or a fraction, not {quoted(number)}")
            t, u, v, y = exponents(*powers)
            if order is None or t <= order:
                value = fmpq(int(number.numerator), int(number.denominator))
                parts.setdefault((t, y), {})[u, v] = value
        return cls({place: ring().from_dict(part) for place, part in parts.items()}, order)

    def __repr__(self) -> str:
        rest = "" if self._order is None else f" + O(t^{self._order + 1})"
        return f"{self}{rest}"

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"


@dataclass(frozen=True, repr=False)
class RationalFunction:
    """A quotient of polynomials: the `numerator`, over (1 - ty) to the `exponent`."""

    numerator: Series
    exponent: int

    def __repr__(self) -> str:
        return f"({self.numerator})/(1 - t*y)^{self.exponent}"

    def to_latex(self) -> str:
        """The quotient for LaTeX's math mode."""
        return rf"\frac{{{self.numerator.to_latex()}}}{{(1 - t y)^{{{self.exponent}}}}}"

    def to_sympy(self) -> Any:
        """The quotient as a SymPy expression in the symbols t and y."""
        t, y = optional_module("sympy", "sympy").symbols("t y")
        return self.numerator.to_sympy() / (1 - t * y) ** self.exponent


def exponents(*powers: Any) -> list[int]:
    """A user's exponents of t, u, v and y."""
    return [integer(n, f"the exponent of {x}", 0) for x, n in zip(VARIABLES, powers, strict=True)]


def number_text(number: Number, fraction: str = _TEXT.fraction) -> str:
    """An integer or a fraction, of any length."""
    if isinstance(number, int):
        return digits(number)
    return fraction.format(digits(number.numerator), digits(number.denominator))


def term_text(number: Number, powers: Monomial, notation: _Notation = _TEXT) -> str:
    """One term, with t last as in the paper."""
    t, u, v, y = powers
    named = zip("uvyt", (u, v, y, t), strict=True)
    factors = [x if n == 1 else notation.power(x, n) for x, n in named if n]
    if number not in (1, -1) or not factors:
        factors.insert(0, number_text(-number if number < 0 else number, notation.fraction))
    return "-" * (number < 0) + notation.times.join(factors)


def _with_power(notation: _Notation, t: int, terms: list[tuple[Monomial, Number]]) -> str:
    if len(terms) == 1:
        return term_text(terms[0][1], terms[0][0], notation)
    inner = (term_text(number, (0, u, v, y), notation) for (_, u, v, y), number in terms)
    text = notation.brackets.format("".join(_sum(inner, len(terms), notation)))
    return text + notation.times + term_text(1, (t, 0, 0, 0), notation) if t else text


def _sum(summands: Iterable[str], count: int, notation: _Notation) -> Iterator[str]:
    group = notation.group if notation.group and count > notation.group else 0
    for i, summand in enumerate(summands):
        if group and i % group == 0:
            yield (") + (" if i else "(") + summand
        elif i:
            yield " - " + summand[1:] if summand[0] == "-" else " + " + summand
        else:
            yield summand
    if group:
        yield ")"
