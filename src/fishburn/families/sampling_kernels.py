"""The weighted sampler's tables and draws, compiled. These are in floating point.

Give a run of j letters the weight x^j, and let ρ be the sum of those over the lengths allowed.
The weight W[a][l] of all sequences, of any length, with a ascents and last letter l is then

    W[a][l] = ρ · (W[a-1][0] + … + W[a-1][l-1] + W[a][l+1] + … + W[a][a]).

Each row is scaled to the sum 1, and is stored as its sums from each l to its end.
"""

from math import log

import numpy as np
from numpy.typing import NDArray

from fishburn.support.jit import kernel

Doubles = NDArray[np.float64]


@kernel
def _next_row(tails: Doubles, heads: Doubles, rho: float) -> float:
    """Turn `heads`, the sums of a row from its start, into the next row's. Give the growth."""
    total = 0.0
    for i in range(len(tails) - 1, -1, -1):
        weight = rho * (heads[i] + total)
        total = (1.0 + rho) * total + rho * heads[i]
        heads[i], tails[i] = weight, total
    scale, before = 1.0 / total, 0.0
    for i in range(len(tails)):
        weight = heads[i]
        heads[i] = before * scale
        before += weight
        tails[i] *= scale
    heads[len(tails)] = 1.0
    return total


@kernel
def fill_rows(table: Doubles, heads: Doubles, growth: Doubles, rho: float, keep: bool) -> None:
    """The ratio of each row's weight to the last one's and, if asked to `keep` them, the rows."""
    table[0], heads[0], heads[1], growth[0] = 1.0, 0.0, 1.0, rho
    for a in range(1, len(growth)):
        start = a * (a + 1) // 2 if keep else 0
        growth[a] = _next_row(table[start : start + a + 1], heads, rho)


@kernel
def _locate(tails: Doubles, low: int, high: int, target: float) -> int:
    """The last place from `low` to `high` whose sum exceeds the target, or else `low`.

    Rows are smooth and too many for the cache, so a few interpolations come before bisection.
    """
    for _ in range(3):
        if high - low < 16 or not tails[low] > target >= tails[high]:
            break
        share = (tails[low] - target) / (tails[low] - tails[high])
        guess = min(max(low + int(share * (high - low)), low + 1), high - 1)
        if tails[guess] > target:
            low = guess
        else:
            high = guess
    while low < high:
        middle = (low + high + 1) // 2
        if tails[middle] > target:
            low = middle
        else:
            high = middle - 1
    return low


@kernel
def draw(
    letters: NDArray[np.int64],
    table: Doubles,
    growth: Doubles,
    ascents: int,
    x: float,
    bound: int,
    uniform: Doubles,
) -> bool:
    """Draw a sequence with so many ascents from its end, and say if it fills `letters` exactly."""
    left, a = len(letters), ascents
    all_runs = 1.0 - x**bound
    letter = _locate(table[a * (a + 1) // 2 :], 0, a, uniform[0])
    while True:
        chance = 1.0 - uniform[2 * left - 1] * all_runs
        run = 1 if chance > x else min(bound, 1 + int(log(chance) / log(x)))
        if run + a > left:
            return False
        for i in range(left - run, left):
            letters[i] = letter
        if a == 0:
            return run == left
        row, below = table[a * (a + 1) // 2 :], table[a * (a - 1) // 2 :]
        falling = growth[a] * row[letter + 1] if letter < a else 0.0
        rising = 1.0 - below[letter] if letter < a else 1.0
        target = uniform[2 * left] * (falling + rising)
        left -= run
        if target < falling or letter == 0:
            letter = _locate(row, letter + 1, a, target / growth[a])
        else:
            letter = _locate(below, 0, letter - 1, 1.0 - (target - falling))
            a -= 1
