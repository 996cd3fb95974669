"""The paper's product formula Σ_n Π_(i=1..n) (1 - w^i), where w = (1-x) / (1-x^(k+1)).

It divides by nothing, so it holds for every modulus.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from flint import nmod_poly

from fishburn.support.progress import tracked


def partial_products(
    order: int, bound: int | None, polynomial: Callable[..., Any]
) -> Iterator[Any]:
    """Π_(i=1..n) (1 - w^i) / x^n for n = 0..order, each as far as x^order needs it.

    `polynomial` makes a FLINT polynomial from its coefficients, and so sets the ring.
    """
    w = polynomial(_w(order, bound))
    product = power = polynomial([1])
    yield product
    for n in tracked(range(1, order + 1), "multiplying series", order):
        length = order - n + 1
        power = power.mul_low(w, length + 1)
        product = product.mul_low((1 - power).right_shift(1), length)
        if product.is_zero():  # as soon happens modulo a small number
            return
        yield product


def product_residues(last: int, bound: int | None, modulus: int) -> list[int]:
    """The counts of sizes 0..last modulo a machine word, in O(last) series products."""
    polynomial = partial(_modular, modulus)
    total = polynomial([])
    for n, product in enumerate(partial_products(last, None, polynomial)):
        total += product.left_shift(n)
    if bound is not None:  # one composition, P(1 - w), is cheaper than products with a dense w
        total = total.compose_mod(
            1 - polynomial(_w(last, bound)), polynomial([1]).left_shift(last + 1)
        )
    return [int(total[n]) for n in range(last + 1)]


def _modular(modulus: int, coefficients: list[int]) -> nmod_poly:
    return nmod_poly(coefficients, modulus)


def _w(order: int, bound: int | None) -> list[int]:
    period = [1, -1] + [0] * (order if bound is None else bound - 1)
    return (period * (order // len(period) + 1))[: order + 1]
