"""Each statistic against a definition that shares no code with it."""

from itertools import combinations, groupby, pairwise, permutations

import networkx as nx
import pytest
from helpers import random_sequence, sequences

import fishburn as fb
from fishburn.paper import rules


def slow_statistics(x):
    order = rules.to_poset(x)
    graph = nx.DiGraph(list(order.relations()))
    graph.add_nodes_from(order)
    apart = nx.complement(graph.to_undirected())
    rows, word, arcs = rules.to_matrix(x).rows(), rules.to_permutation(x), list(x.to("matching"))
    three_plus_one = any(
        graph.has_edge(a, b) and graph.has_edge(b, c) and {a, b, c} <= set(apart[d])
        for d in order
        for a, b, c in permutations(apart[d], 3)
    )
    return {
        "asc": sum(a < b for a, b in pairwise(x)),
        "last": x[-1] if x else 0,
        "epairs": sum(a == b for a, b in pairwise(x)),
        "maxrun": max((len(list(run)) for _, run in groupby(x)), default=0),
        "des": sum(a > b for a, b in pairwise(x)),
        "zeros": list(x).count(0),
        "max": max(x, default=0),
        "rmin": sum(all(x[i] < later for later in x[i + 1 :]) for i in range(len(x))),
        "height": len(nx.dag_longest_path(graph)),
        "width": max(map(len, nx.find_cliques(apart)), default=0),
        "minimal": sum(not graph.in_degree(v) for v in order),
        "maximal": sum(not graph.out_degree(v) for v in order),
        "blocks": nx.number_connected_components(apart),
        "semiorder": int(not three_plus_one),
        "trace": sum(row[i] for i, row in enumerate(rows)),
        "inv": sum(a > b for a, b in combinations(word, 2)),
        "crossings": sum(a < c < b < d for (a, b), (c, d) in combinations(arcs, 2)),
        "nestings": sum(a < c < d < b for (a, b), (c, d) in combinations(arcs, 2)),
    }


@pytest.mark.parametrize("n", [*range(7), 25])
def test_statistics_match_their_definitions(n):
    for x in sequences(n) if n < 25 else [random_sequence(n, seed) for seed in range(10)]:
        expected = slow_statistics(x)
        assert x.statistics(*expected) == expected


@pytest.mark.parametrize("n", range(1, 8))
def test_the_papers_statistics_agree_across_kinds(n):
    for x in sequences(n):
        assert x.asc() == x.levels() == x.dim() - 1 == x.iasc() == x.cruns()
        assert x.last() == x.minmax() == x.index() - 1 == x.b() == x.larcs()
        assert x.epairs() == x.rep() == x.extra() == x.adjdes() == x.echords()
        assert x.maxrun() == x.maxindist() == x.maxentry()


def test_unknown_statistic_lists_the_known_ones():
    with pytest.raises(fb.InputError, match=r"unknown statistic 'hight': choose asc, .*nestings"):
        fb.parse("0").statistics("hight")
