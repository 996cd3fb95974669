"""How many objects there are of each size. This picks the route; the others compute."""

from concurrent.futures import Executor
from functools import partial
from math import comb

from fishburn.counting.triangle import Variant, triangle_counts
from fishburn.support import checks
from fishburn.support.progress import tracked
from fishburn.support.tasks import Workers

MAX_EXACT = 20_000
MAX_MODULAR = 50_000
MAX_LABELLED_BOUNDED = 1000

# The size from which the compiled triangle wins: in a process that will go on to use Numba
# again, and in one that asks a single question. The longer recurrence wins from a third of that.
COMPILED_FROM = 500
COMPILED_FROM_ONCE = 1400


def counts(
    n: int,
    *,
    max_indist: int | None = None,
    labelled: bool = False,
    mod: int | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    force: bool = False,
) -> tuple[int, ...]:
    """The exact numbers of objects of the sizes 0..n.

    `max_indist` bounds the classes of indistinguishable elements, so 1 counts the primitive
    objects. `labelled` counts interval orders on {1..n}. `mod` gives residues, for any M ≥ 2.
    The work is n²/2 multiplications for each of about n·log₂(n)/50 primes, on `jobs` threads
    or on the `executor`. `force` lifts the limit on n.

    >>> counts(7), counts(7, max_indist=1)
    ((1, 1, 2, 5, 15, 53, 217, 1014), (1, 1, 1, 2, 5, 16, 61, 271))
    """
    sizes = range(checks.integer(n, "the size", 0) + 1)
    return tuple(counts_of(sizes, max_indist, labelled, mod, Workers(jobs, executor), force))


def count(
    n: int,
    *,
    max_indist: int | None = None,
    labelled: bool = False,
    mod: int | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    force: bool = False,
) -> int:
    """The exact number of objects of size n. The options are those of `counts`.

    >>> count(20)
    1358836180945243
    """
    size = checks.integer(n, "the size", 0)
    workers = Workers(jobs, executor)
    return counts_of(range(size, size + 1), max_indist, labelled, mod, workers, force)[0]


def counts_of(
    sizes: range,
    max_indist: int | None,
    labelled: bool,
    mod: int | None,
    workers: Workers,
    force: bool,
    compiled_from: int = COMPILED_FROM,
) -> list[int]:
    """The counts of a rising range of sizes."""
    last = sizes[-1]
    variant = Variant(checks.indist_bound(max_indist, last), bool(labelled))
    modulus = checks.optional_integer(mod, "the modulus", 2)
    if variant.labelled and variant.bound:
        checks.within_limit(last, MAX_LABELLED_BOUNDED, "the size, labelled and bounded,", force)
        primitive = counts_of(range(last + 1), 1, False, None, workers, force, compiled_from)
        values = _labelled_bounded(primitive, variant.bound)[sizes.start :]
    elif last < compiled_from // (1 if variant.sigma is not None else 3) and not workers.executor:
        values = triangle_counts(last, variant)[sizes.start :]
    elif modulus and (found := _residues(last, variant, modulus, workers, force)):
        values = found[sizes.start :]
    else:
        checks.within_limit(last, MAX_EXACT, "the size", force)
        memory = (sizes.stop - sizes.start + 4) * last * last.bit_length() // 4
        checks.within_memory(memory * (1 + variant.labelled), "this count")
        from fishburn.counting.multimodular import multimodular_counts

        values = multimodular_counts(sizes, variant, workers)
    return [value % modulus for value in values] if modulus else values


def _residues(
    last: int, variant: Variant, modulus: int, workers: Workers, force: bool
) -> list[int] | None:
    """The counts modulo a machine word, if some route gets them without the exact ones."""
    if modulus >= 2**64:
        return None
    checks.within_limit(last, MAX_MODULAR, "the size", force)
    checks.within_memory(1000 * last, "this count")
    divisors = range(2, 4 if variant.labelled else max(4, last + 1))
    if modulus < 2**50 and all(modulus % divisor for divisor in divisors):
        from fishburn.counting.triangle_kernels import residues

        ((_, found),) = workers.run(partial(residues, last, variant), [modulus], "counting")
        return list(map(int, found))
    if variant.labelled:
        return None
    from fishburn.counting.products import product_residues

    return product_residues(last, variant.bound, modulus)


def _labelled_bounded(primitive: list[int], k: int) -> list[int]:
    """A primitive order is rigid, so give its m elements disjoint sets of 1 to k labels.

    `ways[n][m]` counts those: the label n joins a set that is not full, or is a set alone.
    """
    last = len(primitive) - 1
    ways = {0: [1] + [0] * last}
    totals = [1]
    for n in tracked(range(last), "counting", last):
        row, full, choices = ways[n], ways.pop(n - k, [0] * last), comb(n, k)
        ways[n + 1] = [0] + [
            m * (row[m] + row[m - 1] - choices * full[m - 1]) for m in range(1, last + 1)
        ]
        totals.append(sum(map(int.__mul__, ways[n + 1], primitive)))
    return totals
