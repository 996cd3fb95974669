"""Known intervals, written in each shape, under several names and in each format, come back."""

import csv
import io
import json
import random
from datetime import datetime, timedelta
from decimal import Decimal

import openpyxl
import polars as pl
import pytest

import fishburn as fb

LABELS = ["Moss", "Fern walk", "Lichen", "Algae", "Old oak", "Yew"]
DASHES = ["-", "–", " - ", " – ", " to "]
DATES = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%b %d, %Y", "%d %B %Y"]
CLOCKS = ["%H:%M", "%H:%M:%S", "%I:%M %p"]


def moments(rng):
    """Rows on three days whose numbers cannot be months, and their spellings."""
    starts = [
        datetime(2030, 6, 20 + i % 3, rng.randrange(8, 18), rng.choice([0, 30])) for i in range(6)
    ]
    rows = [(start, start + timedelta(minutes=30 * rng.randint(1, 8))) for start in starts]
    return sorted(rows), rng.choice(DATES), rng.choice(CLOCKS)


def estimates(rng):
    centres = (Decimal(rng.randrange(500, 900)) / 10 for _ in LABELS)
    return [(c, Decimal(rng.randint(1, 9)), Decimal(rng.randint(1, 9))) for c in centres]


def two_moments(rng):
    rows, date, clock = moments(rng)
    names = rng.choice(["startedAt,completedAt", "check_in,check_out", "Start Time,End Time"])
    return names, [[f"{end:{date} {clock}}" for end in row] for row in rows], rows


def day_and_clocks(rng):
    rows, date, clock = moments(rng)
    day = rng.choice([date, "%a", "%A"])
    names = rng.choice(["Day,Start,End", "date,from,to", "When,begins,ends"])
    return names, [[f"{a:{day}}", f"{a:{clock}}", f"{b:{clock}}"] for a, b in rows], rows


def four_columns(rng):
    rows, date, clock = moments(rng)
    cells = [[f"{end:{part}}" for end in row for part in (date, clock)] for row in rows]
    return "Start date,Start time,End date,End time", cells, rows


def day_and_slot(rng):
    (rows, date, clock), dash = moments(rng), rng.choice(DASHES)
    names = rng.choice(["Date,Time", "day,slot"])
    return names, [[f"{a:{date}}", f"{a:{clock}}{dash}{b:{clock}}"] for a, b in rows], rows


def start_and_length(rng):
    rows, date, clock = moments(rng)
    name, spell = rng.choice(
        [
            ("duration", str),
            ("Duration", lambda length: f"{length.seconds // 60} min"),
            ("duration_s", lambda length: str(length.seconds)),
            ("elapsed", lambda length: f"PT{length.seconds // 60}M"),
            ("Hours", lambda length: str(length.seconds / 3600)),
        ]
    )
    return f"start,{name}", [[f"{a:{date} {clock}}", spell(b - a)] for a, b in rows], rows


def bounds(rng):
    rows = [(c, c - down, c + up) for c, down, up in estimates(rng)]
    names = ["conf.low,conf.high", "[0.025,0.975]", "hdi_3%,hdi_97%", "lcl,ucl", "2.5%,97.5%"]
    unit = rng.choice(["", "", " ms", "%"])
    cells = [[f"{value}{unit}" for value in row] for row in rows]
    return f"estimate,{rng.choice(names)}", cells, [row[1:] for row in rows]


def one_cell(rng):
    rows = [(c, c - down, c + up) for c, down, up in estimates(rng)]
    form = rng.choice(["{} ({}, {})", "{} [{}; {}]", "{} ({}–{})", "{} ({} to {})", "[{1}, {2}]"])
    return "OR (95% CI)", [[form.format(*row)] for row in rows], [row[1:] for row in rows]


def offsets(rng):
    rows = estimates(rng)
    names, form = rng.choice(
        [
            ("score,95% CI", "{0}|+{2}/-{1}"),
            ("rating,ci", "{0}|(-{1}, +{2})"),
            ("score,ci_minus,ci_plus", "{0}|{1}|{2}"),
            ("mean,lower,upper", "{0}|-{1}|+{2}"),
        ]
    )
    cells = [form.format(*row).split("|") for row in rows]
    return names, cells, [(c - down, c + up) for c, down, up in rows]


def margins(rng):
    rows, relative = estimates(rng), rng.random() < 0.5
    names, form = rng.choice(
        [("score,margin", "{}|{}"), ("ops,moe", "{}|±{}"), ("time", "{} ± {}")]
    )
    cells = [(form + "%" if relative else form).format(*row).split("|") for row in rows]
    reaches = [(c, c * m / 100 if relative else m) for c, m, _ in rows]
    return names, cells, [(c - m, c + m) for c, m in reaches]


def delimited(delimiter):
    def write(rows):
        csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
        return text.getvalue().encode()

    return write


def markdown(rows):
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines).encode()


def aligned(rows):
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    return "\n".join("".join(map(str.ljust, cells, widths)) for cells in rows).encode()


def records(rows):
    return json.dumps([dict(zip(rows[0], cells, strict=True)) for cells in rows[1:]]).encode()


def frame(rows):
    return pl.DataFrame(rows[1:], schema=rows[0], orient="row")


def workbook(rows):
    book = openpyxl.Workbook()
    for cells in rows:
        book.active.append(cells)
    book.save(data := io.BytesIO())
    return data.getvalue()


SHAPES = [two_moments, day_and_clocks, four_columns, day_and_slot, start_and_length]
SHAPES += [bounds, one_cell, offsets, margins]
FORMATS = [*map(delimited, ",;\t"), markdown, aligned, records, frame, workbook]


def before(rows):
    return {(i, j) for i, (_, end) in enumerate(rows) for j, (a, _) in enumerate(rows) if end < a}


def check(shape, write, rng):
    names, cells, truth = shape(rng)
    rows = [names.split(","), *cells]
    labels = [rng.choice(["name", "Talk", "model"]), *LABELS]
    place = rng.choice([0, len(rows[0])])
    rows = [[*row[:place], label, *row[place:]] for row, label in zip(rows, labels, strict=True)]
    data, notes = write(rows), []
    source = io.BytesIO(data) if isinstance(data, bytes) else data
    table = fb.read_intervals(source, on_note=notes.append)
    assert (list(table.labels), notes) == (LABELS, []), data
    assert before(list(zip(table.starts, table.ends, strict=True))) == before(truth), data


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_in_each_format(shape):
    rng = random.Random(shape.__name__)
    for write in FORMATS * 2:
        check(shape, write, rng)
