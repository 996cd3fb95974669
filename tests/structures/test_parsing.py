import contextlib
import re
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fishburn as fb

SPELLINGS = {
    "[0,1,1]": [
        *["011", " 0 1 1 ", "(0, 1, 1)", "0,1,1,", "[ 0 1 1 ]", "{0, 1, 1}", "0;1;1", "'011'"],
        "[0,1,1] => 1,2",
        *[
            "\ufeff011\r\n",
            "０１１",
            "0，1，1",
            "0\u00a01\t1",
            "$(0,1,1)$",
            "[0,\n 1,\n 1]",
            "0\n1\n1",
        ],
    ],
    "[1,3,2]": ["132", "1 3 2", "(1,3,2)", "Permutation([1, 3, 2])"],
    "[[1,0],[0,2]]": [
        *["1 0\n0 2", "1,0\r\n0,2\r\n", "[1,0;0,2]", "[1 0]\n[0 2]", "[[1 0]\n [0 2]]"],
        *["{{1,0},{0,2}}", "((1,0),(0,2))", "{(1,1):1, (2,2):2}", "array([[1, 0], [0, 2]])"],
        r"\begin{pmatrix} 1 & 0 \\ 0 & 2 \end{pmatrix}",
        r"$$\left(\begin{array}{cc} 1 & 0 \\ & 2 \\ \end{array}\right)$$",
    ],
    "[(1,2),(3,5),(4,6)]": [
        *["(1,2)(3,5)(4,6)", "(6,4), (1,2), (3,5)", "[[1,2],[3,5],[4,6]]", "1 2; 3 5; 4 6"],
        r"\{\{1,2\},\{3,5\},\{4,6\}\}",
    ],
    "[(1,3),(2,4)]": ["[[1,3],[2,4]]"],
    "{0:[0,0],1:[1,1],2:[1,1]}": [
        "([(0,1),(0,2)],3)",
        "0<1, 0<2",
        "&BW?",
        "$0<1, 0<2$",
        "0 --> 1; 2 <-- 0",
        r"\{\mbox{0}\colon[0,0], \mbox{1}\colon[1,1], \mbox{2}\colon[1,1]\}",
        "[[0,1,2],[[0,1],[0,2]]]",
    ],
    "{'a':[0,0],'b':[1,1],'c':[0,1]}": [
        *["a<b, c", "b > a; c", "a -> b\nc", "{a<b, c}", "{a: [1, 2.5], b: [3, 4], c: [0, 9]}"],
    ],
    "{'a<b':[0,0],'１':[0,0]}": ["{'a<b': (1, 2), \"１\": (2, 3)}"],
    "{'f(x)':[0,0],'a=b':[1,1],'to do':[2,2]}": ["f(x) < 'a=b' < to do"],
    "{0:[0,0],1:[0,0]}": ["([],2)", "[[0,1],[]]"],
    "{}": ["([],0)", "&?", "[[],[]]"],
    "[]": ["", "()"],
}


@pytest.mark.parametrize(
    ("printed", "typed"), [(p, typed) for p, all_typed in SPELLINGS.items() for typed in all_typed]
)
def test_text_as_people_type_it(printed, typed):
    assert fb.parse(typed) == fb.parse(printed)
    assert str(fb.parse(printed)) == printed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,2", "letter 2 is 2, which is too large: after 0 ascents it can be at most 1"),
        ("0,-1", "letter 2 is -1"),
        ("0,1.0", "letter 2 must be an integer, not 1.0"),
        ("[0,True]", "letter 2 must be an integer, not True"),
        ("0,,1", "at character 3, a value is missing"),
        ("0 1 x", "at character 5, 'x' is no number"),
        ("011 0201", "separate all the letters or none"),
        ("[0,1", "at character 1, '[' is never closed"),
        ("[0,1)", "at character 5, ')' closes no matching bracket"),
        ("[" * 100_000, "nested more than 32 deep"),
        ("231", "the letters 2, 3, 1 at positions 1, 2, 3"),
        ("122", "letters 2 and 3 are both 2"),
        ("102", "an ascent sequence starts with 0"),
        ("(1,4),(2,3)", "(1, 4) and (2, 3) are nested, and their openers 1 and 2"),
        ("(1,3),(2,8),(4,6),(5,7)", "(5, 7) and (2, 8) are nested, and their closers 7 and 8"),
        ("(1,2),(2,3)", "arc 2 uses the point 2 a second time"),
        ("(1,2),(3,5)", "arc 2 has the point 5"),
        ("[[1,1],[0,0]]", "row 2 is all zeros"),
        ("[[0,1],[0,1]]", "column 1 is all zeros"),
        ("[[1,0],[1,1]]", "row 2, column 1 is 1, but it lies below the diagonal"),
        ("[[1,-1],[0,1]]", "no entry is negative"),
        ("[[1,0,0],[0,1]]", "row 1 has 3 entries"),
        ("[[1000000000]]", "past the limit of 10,000,000"),
        ("{(1,99999999999):1}", "row 2 is all zeros"),
        ("{(0,0):1}", "a row number must be at least 1"),
        ("([],99999999999)", "past the limit"),
        ("([(0,3)],3)", "relation 1 is (0, 3)"),
        ("{1:[0,0],1:[1,1]}", "1 stands twice"),
        ("a<b, c<d", "'a' < 'b' and 'c' < 'd' form a 2+2"),
        ("a<b c<d", "could be two chains"),
        ("a<b and a<c", "could be two chains"),
        ("1 < 2 1 < 3", "could be two chains"),
        ("(a<b),(a<c)", "have no '('"),
        ("a<{b,c}", "have no '{'"),
        ("a<b, a||c", "have no '|'"),
        ("a => b", "have no '='"),
        ("{1:[0,1e400]}", "too large for floating point"),
        ("a<", "a label is missing"),
        ("&BW", "has 4 characters, not 3"),
        ("(1,2)", "could be the permutation [1,2] or the matching [(1,2)]"),
        ("[1,[2]]", "letter 2 must be an integer"),
        ("0," + "9" * 5000, "letter 2 is about 9.99e4999"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_text_gets_cause_and_place(text, message):
    with pytest.raises(fb.FishburnError, match=re.escape(message)) as caught:
        fb.parse(text)
    assert isinstance(caught.value, ValueError)
    assert len(str(caught.value)) < 250


def test_a_given_kind_settles_the_reading():
    assert fb.parse("(1,2)", "matching") == fb.StoimenowMatching([(1, 2)])
    assert fb.parse("a, b", fb.IntervalOrder).width() == 2
    assert fb.parse("(3)", "matrix") == fb.FishburnMatrix([[3]])
    assert fb.parse(r"\{\}", "matching") == fb.StoimenowMatching()
    assert fb.parse("[('a','b'),('a','c')]", "poset") == fb.parse("a<b, a<c")
    assert fb.parse("[(1,2.5),(3,4)]", "poset") == fb.parse("1<2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[(1,2),(2,3)]", "could be relations or intervals"),
        *((text, "is no poset") for text in ["0110201", "0 1 1", "0,1,1", "[1,3,2]"]),
    ],
)
def test_text_that_is_not_surely_a_poset(text, message):
    with pytest.raises(fb.InputError, match=message):
        fb.parse(text, "poset")


def test_huge_labels_leave_the_interpreters_limit_alone():
    limit = sys.get_int_max_str_digits()
    order = fb.IntervalOrder({10**5000: (0, 0), "it's \\ \n \U0001f600": (1, 1)})
    assert fb.parse(str(order)) == order
    assert sys.get_int_max_str_digits() == limit


@given(st.lists(st.sampled_from([*"012[](){},:; \n<>&'.-\\ab", "10", "None"]), max_size=14))
def test_no_text_gives_a_foreign_error(pieces):
    for kind in None, "sequence", "poset", "matrix", "permutation", "matching":
        with contextlib.suppress(fb.FishburnError):
            obj = fb.parse("".join(pieces), kind)
            assert type(obj).parse(str(obj)) == obj
