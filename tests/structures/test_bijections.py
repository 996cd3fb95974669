"""The fast maps against the paper's literal rules, brute force and Permuta."""

from itertools import permutations

import pytest
from helpers import random_sequence, sequences
from permuta import BivincularPatt, Perm

import fishburn as fb
from fishburn.paper import definitions, rules


def assert_rules_agree(x):
    poset, matrix, permutation = rules.to_poset(x), rules.to_matrix(x), rules.to_permutation(x)
    assert x.to(fb.IntervalOrder) == poset
    assert x.to(fb.FishburnMatrix) == matrix
    assert x.to(fb.FishburnPermutation) == permutation
    assert rules.from_matrix(matrix) == x
    for image in poset, matrix, permutation, x.to(fb.StoimenowMatching):
        assert image.to(fb.AscentSequence) == x


@pytest.mark.parametrize("n", range(9))
def test_fast_maps_follow_the_rules(n):
    for x in sequences(n):
        assert_rules_agree(x)


@pytest.mark.parametrize("seed", range(12))
def test_fast_maps_follow_the_rules_on_larger_objects(seed):
    assert_rules_agree(random_sequence(20 + 5 * seed, seed))


@pytest.mark.parametrize("n", [0, 1, 2, 60])
def test_the_route_for_long_objects_follows_the_rules(n, monkeypatch):
    monkeypatch.setattr("fishburn.support.sorting._LONG", 0)
    assert_rules_agree(random_sequence(n, seed=n))


def test_modified_sequence_with_thousands_of_levels():
    x = random_sequence(3000, seed=2)
    expected = []
    for j, letter in enumerate(x):
        if j and letter > x[j - 1]:
            expected = [level + (level >= letter) for level in expected]
        expected.append(letter)
    assert x.modified() == tuple(expected)


@pytest.mark.parametrize("n", range(8))
def test_permutations_are_permutas_class(n):
    pattern = BivincularPatt(Perm((1, 2, 0)), [1], [1])
    expected = {tuple(v + 1 for v in p) for p in Perm.of_length(n) if p.avoids(pattern)}
    assert {tuple(x.to(fb.FishburnPermutation)) for x in sequences(n)} == expected
    assert {p for p in permutations(range(1, n + 1)) if accepts(fb.FishburnPermutation, p)} == (
        expected
    )


@pytest.mark.parametrize("n", range(7))
def test_matchings_are_the_filtered_ones(n):
    expected = set(definitions.stoimenow_matchings(n))
    assert {tuple(x.to(fb.StoimenowMatching)) for x in sequences(n)} == expected
    assert {m for m in definitions.matchings(n) if accepts(fb.StoimenowMatching, m)} == expected


def accepts(kind, value):
    try:
        kind(value)
    except fb.InputError:
        return False
    return True


def test_the_papers_examples():
    x = fb.parse("0110201")
    assert x.modified() == (0, 2, 2, 0, 3, 0, 1)
    assert x.runs() == ((0, 1), (1, 2), (0, 1), (2, 1), (0, 1), (1, 1))
    assert str(x.to("poset")) == "{1:[0,0],2:[2,2],3:[2,2],4:[0,2],5:[3,3],6:[0,1],7:[1,3]}"
    assert str(x.to("matrix")) == "[[1,1,1,0],[0,0,0,1],[0,0,2,0],[0,0,0,1]]"
    assert str(x.to("permutation")) == "[6,4,1,7,3,2,5]"
    assert str(x.to("matching")) == "[(1,4),(2,6),(3,9),(5,13),(7,10),(8,11),(12,14)]"
    first = fb.parse("a<c<g<h, a<d<g, a<e<h, a<f, b<f, b<g")
    assert first.to("sequence") == fb.parse("01013112")
