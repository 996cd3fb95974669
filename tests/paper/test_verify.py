import json

import pytest

import fishburn as fb
from fishburn.counting import generating
from fishburn.paper import definitions, formulas, rules, shape
from fishburn.paper.truncated import Truncated


@pytest.mark.parametrize("size", [0, 1, 5])
def test_every_claim_holds(size):
    verdicts = fb.paper.verify(size)
    assert len(verdicts) > 40 and all(verdict.holds and verdict.extent for verdict in verdicts)
    assert [verdict.detail for verdict in verdicts if verdict.detail] == [
        "as printed: in B_2, the coefficient of t^2 is 1 instead of 2",
        "as printed: the coefficient of t^0 is 0 instead of 1",
        "as printed: the coefficient of u^2 is 1 instead of 0",
        "as printed: at [0,1], the levels [[2]] lose an element",
    ]


def test_the_brute_force_posets_are_the_known_ones():
    assert [len(definitions.posets(n)) for n in range(6)] == [1, 1, 2, 5, 16, 63]  # A000112


def swapped(original):
    """Still a bijection, but not the paper's."""
    swap = {(0, 0, 1): (0, 1, 0), (0, 1, 0): (0, 0, 1)}
    return lambda x: original(swap.get(tuple(x), x))


def merged(original):
    return lambda x: original((0, 0, 0) if tuple(x) == (0, 0, 1) else x)


@pytest.mark.parametrize(
    ("owner", "name", "broken", "claim", "counterexample"),
    [
        (rules, "to_poset", merged, "Add1-Add3", "[0,0,0] and [0,0,1] have the same image"),
        (rules, "to_poset", swapped, "are the runs", "at [0,0,1], elements 1 and 2"),
        (rules, "to_matrix", swapped, "entries <= k", "at [0,0,1]: 1 instead of 2"),
        (rules, "to_permutation", swapped, "iasc, b", "at [0,0,1]: (1, 0, 0) instead of (1, 1, 1)"),
        (rules, "insertions", lambda f: lambda w: f(w)[:2], "Active sites", "at [0,1,2]"),
        (fb.StoimenowMatching, "larcs", lambda _: lambda m: 0, "larcs", "at [0,1]"),
        (
            definitions,
            "matrices",
            lambda f: lambda n: list(f(n))[:4],
            "phi gives",
            "outside the set",
        ),
        (
            definitions,
            "stoimenow_matchings",
            lambda _: definitions.matchings,
            "Omega",
            "no sequence",
        ),
        (
            formulas,
            "Delta",
            lambda f: lambda k, *x: f(min(k, 2), *x),
            "kernel series",
            "coefficient of",
        ),
        (formulas, "kernel", lambda f: lambda *x: f(*x) + x[3] ** 3, "main theorem", "remainder"),
        (formulas, "product_K", lambda _: formulas.product_P, "Jovovic", "t^2 is 2 instead of 1"),
        (generating, "q", lambda f: lambda i, **_: f(min(i, 4)), "polynomials q_i", "in q_5"),
    ],
)
def test_what_is_broken_on_purpose_fails_with_a_counterexample(
    cli, monkeypatch, owner, name, broken, claim, counterexample
):
    monkeypatch.setattr(owner, name, broken(getattr(owner, name)))
    verdicts = json.loads(cli("verify --size 3 --format json", status=1).out)
    (verdict,) = (each for each in verdicts if claim in each["claim"])
    assert not verdict["holds"] and counterexample in verdict["detail"]


def test_the_report(cli, monkeypatch):
    assert cli("verify --size 2").out.endswith("claims checked, none failed.\n")
    monkeypatch.setattr(rules, "to_matrix", merged(rules.to_matrix))
    assert "FAILS  The rule phi gives a bijection" in cli("verify --size 3", status=1).out


def test_shapes(cli, monkeypatch):
    assert (shape.first_valley([0, 1, 1, 5, 2, 2]), shape.first_dent([0, 1, 1, 5, 2])) == (None, 2)
    assert (shape.first_valley([1, 3, 2, 2, 3]), shape.first_dent([0, 1, 3, 3, 1])) == (3, None)
    assert cli("verify --unimodal 25").out.count("n <= 25") == 2
    original = shape.q_polynomials
    monkeypatch.setattr(shape, "q_polynomials", lambda n: (q + 1 for q in original(n)))
    assert "q_1 is not, at t^1" in cli("verify --unimodal 3", status=1).out


def test_a_division_must_be_exact():
    _, v, _, t = Truncated.variables(3)
    assert ((v**2 - 1) * (1 + t) / (v - 1)).series() == ((v + 1) * (1 + t)).series()
    with pytest.raises(ArithmeticError, match=r"t\^1"):
        t / (v - 1)


@pytest.mark.parametrize("line", ["--size 10", "--size -1", "--size 99 --force", "--unimodal 201"])
def test_refusals(cli, line):
    printed = cli(f"verify {line}", status=2)
    assert not printed.out and ("limit" in printed.err or "at least" in printed.err)


@pytest.mark.parametrize(
    ("rule", "arguments"),
    [
        (rules.add, (None, 0)),
        (rules.phi, ([[0, 0], [5, 0]], 0)),
        (rules.phi_inverse, ([[0]],)),
        (rules.from_matrix, ([[0, 1], [0, 0]],)),
        (rules.is_restricted, (None,)),
        (rules.insertions, ([1, 1],)),
    ],
)
def test_the_rules_check_their_input(rule, arguments):
    with pytest.raises(fb.InputError):
        rule(*arguments)
