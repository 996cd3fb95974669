import json

import pytest
from helpers import KINDS, sequences

import fishburn as fb


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("n", [0, 1, 4])
def test_list_rank_and_unrank_agree(cli, kind, n):
    listed = cli(f"list {n} --to {kind.kind}").out
    assert listed.splitlines() == [str(x.to(kind)) for x in sequences(n)]
    ranks = cli("rank", stdin=listed).out
    assert ranks.split() == list(map(str, range(len(sequences(n)))))
    assert cli(f"unrank {n} --to {kind.kind}", stdin=ranks).out == listed


def test_list_in_other_forms(cli):
    assert cli("list 3 --primitive --by asc,des").out == "[0,1,0] => 1,1\n[0,1,2] => 2,0\n"
    assert cli("list 2 --to poset --format findstat --by width").out == (
        "([],2) => 2\n([(0,1)],2) => 1\n"
    )
    assert cli("list 2 --format csv --by dim").out == 'object,dim\n"[0,0]",1\n"[0,1]",2\n'
    assert cli("list 3 --to permutation --avoid 321 --avoid 012").out.count("\n") == 3
    assert cli("list 9 --to matrix --primitive").out.count("\n") == 7795


def test_unrank_takes_negative_and_grouped_ranks(cli):
    assert cli("unrank 4 -1").out == "[0,1,2,3]\n"
    assert cli("unrank 8 1,000").out == f"{sequences(8)[1000]}\n"


def test_sample_repeats_with_a_seed(cli):
    drawn = cli("sample 30 --count 4 --seed 7 --to matching --max-indist 2").out.splitlines()
    family = fb.Family("matching", 30, max_indist=2)
    assert drawn == list(map(str, family.samples(4, seed=7)))
    assert cli("sample 5 --count 0").out == ""


def test_table_formats(cli):
    assert cli("table 0..2 --by levels,dim --format csv").out == (
        "n,levels,dim,count\n0,0,0,1\n1,0,1,1\n2,0,1,1\n2,1,2,1\n"
    )
    assert cli("table 1..3 --by asc").out == (
        "n \\ asc  0  1  2\n      1  1\n      2  1  1\n      3  1  3  1\n"
    )
    assert cli("table 1..3 --by dim --format bfile").out == "1 1\n2 1\n3 1\n4 1\n5 3\n6 1\n"
    assert json.loads(cli("table 1 --by des --format json").out) == [{"n": 1, "des": 0, "count": 1}]
    assert "1 & 3 \\\\" in cli("table 3 --by asc --format latex").out


def test_count_under_patterns(cli):
    assert cli("count 0..5 --avoid 101").out == "0 1\n1 1\n2 2\n3 5\n4 14\n5 42\n"
    assert cli("count 7 --avoid 321 --mod 100").out == "54\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("list -1", "at least 0"),
        ("list 1000000000", "past the limit"),
        ("unrank 3 5", "no rank 5 among 5 objects"),
        ("unrank 3 x", "whole number"),
        ("unrank 3 0 --avoid 210", "not offered"),
        ("rank 010 --avoid 210", "not offered"),
        ("sample 3 --avoid 210", "not offered"),
        ("count 3 --avoid 210 --labelled", "not offered"),
        ("rank 00 --primitive", "allows 1"),
        ("table 3", "--by"),
        ("table 20 --by des", "1,358,836,180,945,243"),
        ("table 3 --by des --jobs 2 --scheduler x", "does not go with"),
    ],
)
def test_refusals(cli, line, message):
    printed = cli(line, status=2)
    assert message in printed.err and not printed.out
