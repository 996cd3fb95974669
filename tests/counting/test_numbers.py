import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from math import factorial, prod

import oeis
import pytest
from flint import fmpz_poly
from helpers import sequences

import fishburn as fb
from fishburn.counting import multimodular
from fishburn.counting.triangle import Variant, triangle_counts
from fishburn.counting.triangle_kernels import residues
from fishburn.support.tasks import Workers

VARIANTS = [Variant(), Variant(1), Variant(labelled=True), Variant(2), Variant(3), Variant(40)]


def test_oeis():
    assert list(fb.counts(25)) == oeis.A022493
    assert list(fb.counts(24, max_indist=1)) == oeis.A138265
    assert list(fb.counts(16, labelled=True)) == oeis.A079144


@pytest.mark.parametrize("k", [None, 1, 2, 3, 7, 100])
@pytest.mark.parametrize("n", range(8))
def test_against_brute_force(n, k):
    kept = [x for x in sequences(n) if x.maxrun() <= (k or n)]
    assert fb.count(n, max_indist=k) == len(kept)
    labellings = (factorial(n) // prod(factorial(m) for _, m in x.runs()) for x in kept)
    assert fb.count(n, max_indist=k, labelled=True) == sum(labellings)


@pytest.mark.parametrize("k", [2, 5, 59])
def test_bounded_counts_are_k_composed_with_the_runs(k):
    composed = fmpz_poly(list(fb.counts(60, max_indist=1)))(fmpz_poly([0] + [1] * k))
    assert list(fb.counts(60, max_indist=k)) == composed.coeffs()[:61]


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("last", [0, 1, 2, 255, 256, 300])
def test_compiled_route_agrees_with_big_integers(last, variant):
    found = multimodular.multimodular_counts(range(last + 1), variant, Workers())
    assert found == triangle_counts(last, variant)
    assert {type(value) for value in found} == {int}


@pytest.mark.parametrize("k", [None, 1, 2, 255, 256, 257, 700, 1099])
def test_triangle_over_several_strips_agrees_with_the_product_formula(k):
    prime = 2**50 - 27
    by_products = fb.counts(1100, max_indist=k, mod=2 * prime)
    assert residues(1100, Variant(k), prime).tolist() == [value % prime for value in by_products]


@pytest.mark.parametrize("options", [{}, {"max_indist": 1}, {"max_indist": 3}, {"labelled": True}])
def test_any_modulus(options):
    exact = fb.counts(520, **options)
    assert fb.count(520, **options, jobs=1) == exact[-1]
    for mod in 2, 5, 6, 35, 521, 523 * 541, 10**9, 10**9 + 7, 2**61 - 1, 2**64 - 1, 10**40:
        assert fb.counts(520, **options, mod=mod) == tuple(value % mod for value in exact)


def test_the_andrews_sellers_congruence():
    found = fb.counts(3000, mod=5)
    assert set(found[3::5] + found[4::5]) == {0}
    assert any(found[2000::5])


def test_any_executor():
    with ThreadPoolExecutor(3) as pool:
        for n in 0, 1, 90:
            assert fb.counts(n, executor=pool) == fb.counts(n)


def test_a_wrong_residue_is_caught(monkeypatch):
    monkeypatch.setattr(multimodular, "residues", lambda *job: residues(*job) + (job[2] % 7 == 1))
    with pytest.raises(fb.FishburnError, match="spare prime"):
        fb.counts(600)


def test_progress_is_reported():
    seen = []
    with fb.on_progress(lambda *report: seen.append(report)):
        fb.count(600)
    assert {stage for stage, done, total in seen if done == total} == {"counting", "recombining"}


@pytest.mark.parametrize(
    ("n", "options", "message"),
    [
        (-1, {}, "at least 0"),
        (2.0, {}, "integer"),
        (True, {}, "integer"),
        (5, {"max_indist": 0}, "at least 1"),
        (5, {"mod": 1}, "at least 2"),
        (5, {"jobs": 0}, "at least 1"),
        (5, {"executor": "tcp://127.0.0.1:1"}, "Executor"),
        (10**9, {}, "limit of 20,000"),
        (10**9, {"mod": 7}, "limit of 50,000"),
        (10**30, {"force": True}, "memory"),
        (10**30, {"force": True, "mod": 7}, "memory"),
    ],
)
def test_refusals(n, options, message):
    for function in fb.count, fb.counts:
        with pytest.raises(fb.FishburnError, match=message):
            function(n, **options)


def test_compiles_where_no_cache_can_be_written(tmp_path):
    # The only place that Numba may use lies beneath a file, so not even root can create it.
    (tmp_path / "file").touch()
    environment = os.environ | {
        "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator",
        "NUMBA_CACHE_DIR": str(tmp_path / "file" / "cache"),
    }
    script = (
        "import fishburn, fishburn.counting.triangle_kernels as k;"
        "print(fishburn.count(500) % 10**9, k._step.stats.cache_path)"
    )
    output = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert output.split() == [str(fb.count(500, mod=10**9)), "None"]
