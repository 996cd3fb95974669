"""The polynomials q_n(t): primitive sequences with n ascents, by length.

q_(d-1) is the coefficient of z^d in Σ_j R_j, where R_j = Π_(i=1..j) z w_i / (1 + z w_i) and
w_i = (1+t)^i - 1 (Jelínek, JCTA 119, 2012). So R_j[d] = w_j · (R_(j-1)[d-1] - R_j[d-1]), and in
the variable s = 1 + t a product with w_j = s^j - 1 is a shift and a subtraction.
"""

from collections.abc import Iterator
from itertools import pairwise

from flint import fmpz_poly

from fishburn.support.progress import tracked


def q_polynomials(indices: range) -> Iterator[fmpz_poly]:
    """q_n for each n in a rising range, in O(n⁴) additions and one Taylor shift each."""
    zero, one_plus_t = fmpz_poly([]), fmpz_poly([1, 1])
    products = [fmpz_poly([1])]
    for n in tracked(range(indices.stop), "expanding", indices.stop):
        differences = (previous - own for previous, own in pairwise([*products, zero]))
        products = [zero, *(p.left_shift(j) - p for j, p in enumerate(differences, 1))]
        if n in indices:
            yield sum(products, zero)(one_plus_t)
