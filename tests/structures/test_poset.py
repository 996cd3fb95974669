import datetime as dt
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise, product

import networkx as nx
import pytest
from helpers import any_sequence
from hypothesis import given
from hypothesis import strategies as st

import fishburn as fb

Order = fb.IntervalOrder
spans = st.lists(st.tuples(st.integers(0, 12), st.integers(0, 5)), max_size=12)


@given(spans=spans, half_open=st.booleans())
def test_from_intervals_compares_every_pair_rightly(spans, half_open):
    intervals = [(start, start + length + half_open) for start, length in spans]
    order = Order.from_intervals(intervals, half_open=half_open)
    expected = {
        (i, j)
        for (i, a), (j, b) in product(enumerate(intervals, 1), repeat=2)
        if a[1] < b[0] + half_open
    }
    assert set(order.relations()) == expected
    assert order == Order.from_relations(expected, order)


@given(x=any_sequence)
def test_structure_against_networkx(x):
    order = x.to(Order)
    graph = nx.DiGraph(list(order.covers()))
    graph.add_nodes_from(order)
    assert set(nx.transitive_reduction(graph).edges) == set(order.covers())
    assert set(nx.transitive_closure_dag(graph).edges) == set(order.relations())
    for v in order:
        assert set(order.down_set(v)) == nx.ancestors(graph, v)
        assert set(order.up_set(v)) == nx.descendants(graph, v)
        assert v in order.level_sets()[order.level(v)]
    twins = {}
    for v in order:
        twins.setdefault((order.down_set(v), order.up_set(v)), []).append(v)
    assert sorted(order.classes()) == sorted(map(tuple, twins.values()))
    assert set(order.dual().relations()) == {(b, a) for a, b in order.relations()}


@given(x=any_sequence, seed=st.integers(0, 99))
def test_canonical_form_ignores_labels(x, seed):
    order = x.to(Order)
    cells = [(f"e{label}", interval) for label, interval in order.intervals().items()]
    random.Random(seed).shuffle(cells)
    renamed = Order(dict(cells))
    assert renamed.canonical() == order
    assert renamed.is_isomorphic(order)
    assert (renamed == order) == (len(x) == 0)
    new = renamed.canonical_labels()
    assert {(new[a], new[b]) for a, b in renamed.relations()} == set(order.relations())


def test_recognition_of_every_small_acyclic_graph_and_random_larger_ones():
    rng = random.Random(0)
    pairs = list(combinations(range(5), 2))
    graphs = [[p for i, p in enumerate(pairs) if mask >> i & 1] for mask in range(1024)]
    graphs += [[p for p in combinations(range(9), 2) if rng.random() < 0.5] for _ in range(400)]
    for edges in graphs:
        rng.shuffle(edges)
        closure = set(nx.transitive_closure_dag(nx.DiGraph(edges)).edges)
        try:
            assert set(Order.from_relations(edges).relations()) == closure
        except fb.NotIntervalOrderError as error:
            a, b, c, d = four = error.elements
            assert error.obstruction == "2+2"
            assert len(set(four)) == 4
            assert closure & set(product(four, four)) == {(a, b), (c, d)}


def test_reflexive_and_repeated_pairs_and_mixed_labels():
    order = Order.from_relations([(1, 1), (1, "b"), [1, "b"], ("b", (2, 3)), (None, None)], [2.5])
    assert set(order.relations()) == {(1, "b"), ("b", (2, 3)), (1, (2, 3))}
    assert len(order) == 5
    assert fb.parse(str(order)) == order


def test_a_cycle_is_named_even_beside_a_two_plus_two():
    edges = [("p", "q"), ("r", "s"), ("a", "b"), ("b", "c"), ("c", "a")]
    with pytest.raises(fb.NotIntervalOrderError, match="cycle") as caught:
        Order.from_relations(edges)
    cycle = pickle.loads(pickle.dumps(caught.value)).elements
    assert set(pairwise([*cycle, cycle[0]])) == set(edges[2:])


def test_a_long_chain_of_covers_needs_no_recursion():
    assert Order.from_relations(pairwise(range(50_000))).height() == 50_000
    with pytest.raises(fb.NotIntervalOrderError) as caught:
        Order.from_relations([*pairwise(range(50_000)), (49_999, 0)])
    assert len(caught.value.elements) == 50_000
    assert len(str(caught.value)) < 200


def test_ends_of_any_ordered_type():
    mixed = {"a": (-float("inf"), Fraction(1, 3)), "b": (Decimal("0.34"), 10**400)}
    assert Order.from_intervals(mixed).less("a", "b")
    days = [dt.date(2024, 1, day) for day in (1, 2, 3)]
    assert Order.from_intervals(list(pairwise(days)), half_open=True).height() == 2


@pytest.mark.parametrize(
    ("intervals", "message"),
    [
        ({"a": (2, 1)}, "'a', from 2 to 1, ends before"),
        ({"a": (0, float("nan"))}, "NaN"),
        ({"a": (0, Decimal("nan"))}, "missing"),
        ({"a": (0, None)}, "missing"),
        ({"a": ("9", "10")}, "needs numbers"),
        ({"a": (1, 2, 3)}, "must be a pair"),
        ({"a": (1, 2), "b": (dt.date.min, dt.date.max)}, "cannot be compared"),
    ],
)
def test_bad_intervals(intervals, message):
    with pytest.raises(fb.InputError, match=message):
        Order.from_intervals(intervals)


def test_other_refusals():
    with pytest.raises(fb.InputError, match="is empty"):
        Order.from_intervals([(1, 1)], half_open=True)
    with pytest.raises(fb.InputError, match="relation 2 must be a pair"):
        Order.from_relations([(1, 2), "ab"])
    with pytest.raises(fb.InputError, match="hashable"):
        Order.from_relations([([], 2)])
    with pytest.raises(fb.InputError, match="no element 'z'"):
        fb.parse("a<b").down_set("z")
