"""``fishburn count``."""

from typing import Annotated

import typer

from fishburn.cli import options
from fishburn.cli.streams import emit, progress_bar
from fishburn.counting.numbers import COMPILED_FROM_ONCE, counts_of
from fishburn.formats.tables import TABLE_FORMATS, Table, table_lines
from fishburn.support.tasks import Workers
from fishburn.support.text import digits


def count(
    sizes: options.Sizes,
    max_indist: options.MaxIndist = None,
    primitive: options.Primitive = False,
    labelled: Annotated[
        bool, typer.Option("--labelled", help="Count interval orders on the set 1..n.")
    ] = False,
    mod: Annotated[int | None, options.number_option("--mod", "M", "Count modulo M.", 2)] = None,
    format: Annotated[str, options.format_option(TABLE_FORMATS)] = "text",
    jobs: options.Jobs = None,
    force: options.Force = False,
    output: options.Output = None,
) -> None:
    """Count the objects of a size, exactly.

    A range of sizes gives the lines of an OEIS b-file.

    \b
    Examples:
      fishburn count 20
      fishburn count 0..30 --max-indist 3
      fishburn count 0..100 --mod 5
    """
    wanted, bound = options.size_range(sizes), options.bound(max_indist, primitive)
    with progress_bar():
        counts = counts_of(wanted, bound, labelled, mod, Workers(jobs), force, COMPILED_FROM_ONCE)
    if format == "text" and ".." not in sizes:
        emit([digits(counts[0]), "\n"], output)
    else:
        table: Table = {n: {(): number} for n, number in zip(wanted, counts, strict=True)}
        emit(table_lines(table, [], "bfile" if format == "text" else format), output)
