"""What a researcher would write in plain Python."""

import sys
from collections.abc import Iterator
from itertools import accumulate
from typing import Any


def sequences(
    n: int, prefix: tuple[int, ...] = (0,), ascents: int = 0
) -> Iterator[tuple[int, ...]]:
    if len(prefix) == n:
        yield prefix
        return
    for letter in range(ascents + 2):
        yield from sequences(n, (*prefix, letter), ascents + (letter > prefix[-1]))


def print_sequences(n: int) -> None:
    sys.stdout.writelines(f"[{','.join(map(str, x))}]\n" for x in sequences(n))


def ascent_table(last: int) -> list[list[int]]:
    """For n = 1..last the counts by ascents, from the state (ascents, last letter)."""
    layer, table = [[1]], [[1]]
    for n in range(2, last + 1):
        sums = [[0, *accumulate(row)] for row in layer]
        layer = [
            [
                (sums[a][-1] - sums[a][i] if a < n - 1 else 0) + (sums[a - 1][i] if a else 0)
                for i in range(a + 1)
            ]
            for a in range(n)
        ]
        table.append(list(map(sum, layer)))
    return table


def print_ascent_table(last: int) -> None:
    print("n,asc,count")
    for n, row in enumerate(ascent_table(last), 1):
        sys.stdout.writelines(f"{n},{a},{count}\n" for a, count in enumerate(row))


def avoiding_120(last: int) -> list[int]:
    """The counts of sizes 0..last. A letter is refused if it ends an occurrence."""
    counts = [1] + [0] * last

    def extend(x: list[int], ascents: int) -> None:
        counts[len(x)] += 1
        for letter in range(ascents + 2) if len(x) < last else ():
            if not any(letter < x[i] < x[j] for j in range(len(x)) for i in range(j)):
                extend([*x, letter], ascents + (letter > x[-1]))

    extend([0], 0)
    return counts


def q_polynomials(last: int) -> list[Any]:
    """Jelínek's formula by FLINT's polynomial products in t."""
    from flint import fmpz_poly

    w = [fmpz_poly([1, 1]) ** j - 1 for j in range(last + 2)]
    zero, products, found = fmpz_poly([]), [fmpz_poly([1])], []
    for d in range(1, last + 2):
        products.append(zero)
        products = [zero, *(w[j] * (products[j - 1] - products[j]) for j in range(1, d + 1))]
        found.append(sum(products, zero))
    return found
