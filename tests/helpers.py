"""Slow and obvious ways to get objects, shared by the tests."""

import random
from functools import cache

from hypothesis import strategies as st

import fishburn as fb
from fishburn.paper import definitions

KINDS = [
    fb.AscentSequence,
    fb.IntervalOrder,
    fb.FishburnMatrix,
    fb.FishburnPermutation,
    fb.StoimenowMatching,
]


@cache
def sequences(n):
    """All ascent sequences of length n by brute force, in lexicographic order."""
    return [fb.AscentSequence(x) for x in definitions.ascent_sequences(n)]


def sequences_up_to(n):
    return [x for size in range(n + 1) for x in sequences(size)]


def random_sequence(n, seed):
    rng = random.Random(seed)
    letters, ascents = [0], 0
    while len(letters) < n:
        letter = letters[-1] if rng.random() < 0.1 else rng.randint(0, ascents + 1)
        ascents += letter > letters[-1]
        letters.append(letter)
    return fb.AscentSequence(letters[:n])


any_sequence = st.builds(random_sequence, st.integers(0, 40), st.integers(0, 10**6))
