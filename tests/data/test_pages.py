"""The table on a page is found by what it holds, and a note says which it was."""

# Printed tables read best as they were printed.
# ruff: noqa: E501

import json

import pytest

import fishburn as fb

ROWS = "a 1..2; b 3..4"
LINEAR_MODEL = """\
Call:
lm(formula = y ~ 0 + a + b)

Residuals:
    Min      1Q  Median      3Q     Max
-4.5432 -2.3647 -0.1252  1.4096  6.8727

Coefficients:
  Estimate Std. Error t value Pr(>|t|)
a  37.2851     1.8776  19.858  < 2e-16 ***
b  -5.3445     0.5591  -9.559 1.29e-10 ***
---
Signif. codes:  0 '***' 0.001 '**' 0.01 '*' 0.05 '.' 0.1 ' ' 1

Residual standard error: 3.046 on 30 degrees of freedom
"""
PAGES = {
    "a code block": "# Scores\n\nAs of 2030, with 3 runs.\n\n```\nname  low  high\na       1     2\nb       3     4\n```\n\nSee page 4, 5 and 6.",
    "CSV in a code block": "Some words.\nAnd 2 more.\n\n```csv\nname,low,high\na,1,2\nb,3,4\n```\n\nThe last 4 words here.\nAnd 5 more on top.",
    "the second drawn table": "| tool | version |\n|--|--|\n| x | 3 |\n\nText.\n\n| who | when |\n|--|--|\n| a | [1, 2] |\n| b | [3, 4] |",
    "a code block beside a drawn table": "| tool | os |\n|--|--|\n| x | y |\n\n```\nname  low  high\na       1     2\nb       3     4\n```",
    "knitr's output": "We fit 2 terms.\n\n```\n##   2.5 % 97.5 %\n## a     1      2\n## b     3      4\n```\n\nBoth are 2 wide.",
    "a header above an empty line": "Summary\n  term  mean    se\n     a   1.5  0.25\n     b   3.5  0.25\n\n"
    "Quantiles\n  term  2.5%  25%  50%  75%  97.5%\n\n     a     1  1.2  1.5  1.8      2\n     b     3  3.2  3.5  3.8      4",
    "Stata": """\
Linear regression                               Number of obs     =         74

------------------------------------------------------------------------------
           y |      Coef.   Std. Err.      t    P>|t|     [95% Conf. Interval]
-------------+----------------------------------------------------------------
           a |        1.5        .25     6.00   0.000            1           2
        kind |
        1 1  |          0  (omitted)
           b |        3.5        .25    14.00   0.000            3           4
------------------------------------------------------------------------------""",
}


@pytest.mark.parametrize("way", PAGES)
def test_a_table_among_other_text(shown, way):
    rows, notes = shown(PAGES[way].encode())
    assert rows == ROWS
    assert "reading the table" in notes or "left out" in notes


def test_the_coefficients_and_not_the_residuals(told):
    table, notes = told(LINEAR_MODEL.encode())
    assert (table.labels, table.rows) == (("a", "b"), (10, 11))
    assert "--sheet 1 to 2" in notes[0]
    assert told(LINEAR_MODEL.encode(), sheet=1)[0].rows == (6,)


def test_rows_below_an_empty_line_are_not_lost(shown, told):
    assert shown("name low high / a 1 2 /  / b 3 4") == (ROWS, "")
    for gap in ",", " ":
        with pytest.raises(fb.InputError, match="row 5, column 'high'"):
            told(
                "name,low,high / a,1,2 / b,3,4 /  / c,5,x6 / d,7,8".replace(",", gap).replace(
                    " / ", "\n"
                )
            )


def test_a_list_under_days(shown):
    text = "# Fair\n\n## Monday\n\n- 9:00–10:00 Moss\n- **10:30–11:00** Ferns, 2nd part\n\n## Tuesday\n\n* 8:00-9:00: Lichen\n\nThanks."
    rows, notes = shown(text.encode())
    assert (
        rows
        == "Moss Monday 9:00..Monday 10:00; Ferns, 2nd part Monday 10:30..Monday 11:00; Lichen Tuesday 8:00..Tuesday 9:00"
    )
    assert "and not 2 other lines" in notes


def test_the_lines_of_a_benchmark(told):
    lines = [
        f"test {x} ... bench:  {t:,} ns/iter (+/- {t // 10:,})"
        for x, t in zip("abcde", [900, 12000, 13000, 25000, 31000], strict=True)
    ]
    table, notes = told(
        "\n".join(["running 6 tests", *lines[:2], "test x ... ignored", *lines[2:]])
    )
    assert table.starts == (810, 10800, 11700, 22500, 27900)
    assert "is read as 12000; --decimal" in " ".join(notes)


@pytest.mark.parametrize(
    "value",
    [
        {"runs": 3, "ratings": {"a": {"ci": [1, 2]}, "b": {"ci": [3, 4]}}},
        {"seeds": [[1], [2]], "of": {"models": {"a": {"lo": 1, "hi": 2}, "b": {"lo": 3, "hi": 4}}}},
        {"crews": [{"name": "a", "shifts": [{"at": "[1, 2]"}]}, {"name": "b", "shifts": [{"at": "[3, 4]"}]}]},
        {"rooms": [{"id": 1}], "talks": [{"name": "a", "slot": "1-2"}, {"name": "b", "slot": "3-4"}]},
    ],
)  # fmt: skip
def test_a_table_within_json(shown, value):
    assert shown(json.dumps(value)) == (ROWS, "")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("- 1990–1995, Elm / - 2001–2004, Oak", "Elm 1990..1995; Oak 2001..2004"),
        ("1. 1-2 | Elm / 2. 3 - 4 | Oak", "Elm 1..2; Oak 3..4"),
        ("1990–1995 Old elm / 1993–1998 Yew / 2001–2004 Oak, ash", "Old elm 1990..1995; Yew 1993..1998; Oak, ash 2001..2004"),
        ("9:00-10:00 am Elm / 9:00-10:00 pm Oak", "Elm 9:00..10:00; Oak 21:00..22:00"),
        ("- [x] 9:00-10:00 P vs NP / - [ ] 9:30-11:00 A walk", "P vs NP 9:00..10:00; A walk 9:30..11:00"),
        ("- Elm 500-300 BC / - Oak 350-250 BC", "Elm 500 BC..300 BC; Oak 350 BC..250 BC"),
        ("- Monday /   - 9:00-10:00 Elm / - Tuesday /   - 8:00-9:00 Oak", "Elm Monday 9:00..Monday 10:00; Oak Tuesday 8:00..Tuesday 9:00"),
        ("- 2030-01-01 tea 9:00-10:00 / - 2030-01-02 nap 8:00-9:00", "2030-01-01 tea 2030-01-01 9:00..2030-01-01 10:00; 2030-01-02 nap 2030-01-02 8:00..2030-01-02 9:00"),
        ("- Elm: Jan 2020 - Mar 2021 / - Oak: Jun 2021 - Feb 2022", "Elm 2020-01-01..2021-03-01; Oak 2021-06-01..2022-02-01"),
        ("9 am - 11 am Elm / 1 pm - 2 pm Oak", "Elm 9:00..11:00; Oak 13:00..14:00"),
        ("1. Elm (Jan 2024 – Mar 2024) / 2. Oak (Apr 2024 – May 2024)", "Elm 2024-01-01..2024-03-01; Oak 2024-04-01..2024-05-01"),
        ("- 9:00 - 10:00 Elm / - 9:30 - 11:00 Old oak", "Elm 9:00..10:00; Old oak 9:30..11:00"),
        ("- Mon 9:00-10:00 Elm / - Tue 8:00-9:00 Old oak", "Elm Mon 9:00..Mon 10:00; Old oak Tue 8:00..Tue 9:00"),
        ("- Elm: Jan 5, 2024 – Feb 10, 2024 / - Oak: Nov 2, 2024 – Jan 3, 2025", "Elm 2024-01-05..2024-02-10; Oak 2024-11-02..2025-01-03"),
        ("  n             Lower bound             Upper bound / 0 a  2024-01-05 09:00 +0100  2024-01-05 23:30 +0100", "a 2024-01-05 8:00 UTC..2024-01-05 22:30 UTC"),
        ("  Model Lower bound Upper bound / 0     a        9:00       10:30 / 1     b       10:00       11:15", "a 9:00..10:30; b 10:00..11:15"),
        ('{"name": ["a", "b"], "pct": [1.5, 3.5], "moe": [0.5, 0.5]}', ROWS),
        ("a -3 -2 / b -1 4", "a -3..-2; b -1..4"),
        ("| n | low | high | / |-|-|-| / | a | 1 | 2 | / <!-- | c | 5 | 6 | --> / | b | 3 | 4<sup>x</sup> |", ROWS),
        ("> | n | low | high | / > | --- | --- | --- | / > | a | 1 | 2 | / > | b | 3 | 4 |", ROWS),
        ("n   Day     Start   End / a   Day 1   09:00   10:00 / b   Day 2   09:00   10:00", "a Day 1 9:00..Day 1 10:00; b Day 2 9:00..Day 2 10:00"),
        ("n   Start time   End time / a   9:00 AM      9:30 AM / b   9:00 PM      9:30 PM", "a 9:00..9:30; b 21:00..21:30"),
        ("n   Start year   End year / a   500 BC       400 BC", "a 500 BC..400 BC"),
        ("  n               start        duration / 0 a 2027-03-01 09:00:00 0 days 01:00:00", "a 2027-03-01 9:00..2027-03-01 10:00"),
        ("n   Score   Score Error (99.9%)   Unit / a   1.5     .5                    ms/op / b   3.5     .5                    ms/op", ROWS),
        ('{"headers": ["n", "start", "duration"], "data": [["a", 1, 1], ["b", 3, 1]]}', ROWS),
        ('{"days": [{"talks": [{"n": "a", "at": "9:00-9:30"}]}, {"talks": [{"n": "b", "at": "8:00-8:30"}]}]}', "a day 1 9:00..day 1 9:30; b day 2 8:00..day 2 8:30"),
        (
            '{"days": [{"date": "2030-01-01", "rooms": {"X": [{"name": "a", "start": "9:00", "end": "9:30"}]}}, {"date": "2030-01-02", "rooms": {"Y": [{"name": "b", "start": "8:00", "end": "8:30"}]}}]}',
            "a 2030-01-01 9:00..2030-01-01 9:30; b 2030-01-02 8:00..2030-01-02 8:30",
        ),
    ],
)  # fmt: skip
def test_what_holds_nothing_else_gets_no_note(shown, text, rows):
    assert shown(text) == (rows, "")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("n,start,end / a,1,2 / b,3,4 /  / host,cpu,mem / x,4,16 / y,8,32", "rows 1 to 3, and not 3 other lines"),
        ("loaded 3 jobs, 2 queues / ready, running / done, 0 failed / n   start   end / a   1       2 / b   3       4", "above the header"),
        ("| n | low | high | / |-|-|-| / | a | 1 | 2 | / Later ones: / | b | 3 | 4 |", "'Later ones:' in row 4"),
        ('[{"n": "Age", "low": null, "high": null}, {"n": "a", "low": 1, "high": 2}, {"n": "b", "low": 3, "high": 4}]', "'Age' in row 1"),
        ('[{"n": "a", "start": 1, "end": 2, "steps": [{"start": 1, "end": 1}]}, {"n": "b", "start": 3, "end": 4}]', "left out 1 more interval"),
        ('{"done": [{"n": "a", "start": 1, "end": 2}, {"n": "b", "start": 3, "end": 4}], "next": {"n": "c", "start": 5, "end": 6}}', "left out 1 more interval"),
        ('{"rows": [["a", 1, 2], ["b", 3, 4]], "c": [5, 6]}', "left out 1 more interval"),
    ],
)  # fmt: skip
def test_what_is_left_out_is_named(shown, text, note):
    rows, notes = shown(text)
    assert rows == ROWS
    assert note in notes
