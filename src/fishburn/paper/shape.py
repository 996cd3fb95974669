"""The paper's open question: the shape of the coefficients of q_n."""

from collections.abc import Iterator, Sequence
from typing import Any

from fishburn.counting.by_ascents import q_polynomials
from fishburn.counting.generating import check_q_index


def first_valley(numbers: Sequence[Any]) -> int | None:
    """Where the numbers rise again after a fall; None if they are unimodal."""
    fallen = False
    for i in range(1, len(numbers)):
        if fallen and numbers[i - 1] < numbers[i]:
            return i - 1
        fallen |= numbers[i - 1] > numbers[i]
    return None


def first_dent(numbers: Sequence[Any]) -> int | None:
    """Where a square is less than the product of its neighbours; None if they are log-concave."""
    inner = range(1, len(numbers) - 1)
    return next((i for i in inner if numbers[i] ** 2 < numbers[i - 1] * numbers[i + 1]), None)


def shapes(last: int, force: bool) -> Iterator[tuple[int | None, int | None]]:
    """For q_0..q_last, the power of t of the first valley and of the first dent."""
    check_q_index(last, force)
    coefficients = (polynomial.coeffs() for polynomial in q_polynomials(range(last + 1)))
    return ((first_valley(numbers), first_dent(numbers)) for numbers in coefficients)
