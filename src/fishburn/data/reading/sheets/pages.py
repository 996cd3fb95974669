"""A page with several tables, or with one among prose: a README, a log, a program's summary."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise
from typing import NamedTuple

from fishburn.data.reading.options import FileOptions, Note
from fishburn.data.reading.sheets.delimited import text_sheet
from fishburn.data.reading.sheets.lists import listed_table
from fishburn.data.reading.sheets.markdown import heading_of, is_markdown, markdown_tables
from fishburn.data.reading.sheets.sheet import (
    ROWS_SEARCHED,
    Fit,
    IsHeader,
    Judge,
    Row,
    RowSheet,
    Sheet,
    Table,
)
from fishburn.support.checks import choice
from fishburn.support.errors import InputError
from fishburn.support.text import counted

# A longer text is one table, and of more tables than this only the first are judged.
_LONGEST_PAGE, _TABLES_JUDGED = 1_000_000, 30
_HEADER_LINES = 3
_PARAGRAPH = re.compile(r"(?:^[ \t]*\S.*\n?)+", re.MULTILINE)
# What knitr and reprex put before each line that R prints.
_OUTPUT_MARK = re.compile(r"^ *(?:##|#>)(?: |$)", re.MULTILINE)


@dataclass(frozen=True)
class Page:
    """Without a `judge`, only their headers tell the tables apart."""

    text: str
    options: FileOptions
    is_header: IsHeader
    judge: Judge | None
    note: Note

    def markdown_sheet(self) -> Sheet:
        """One of the drawn tables; or if none fits, one that stands in the text."""
        tables = list(markdown_tables(self.text, self.options.header is not False))
        if not tables:
            raise InputError(
                "this Markdown has no table: a line such as |---|---| follows a header"
            )
        drawn = self.options.sheet is not None or len(self.text) > _LONGEST_PAGE
        if not (drawn or any(self._fit(table).holds for table in _kinds(tables))):
            tables = self._plain_tables() or tables
        return self._chosen(tables, among_prose=tables[0].format != "markdown")

    def text_sheet(self, format: str | None) -> Sheet:
        """The whole text, unless a part of it holds as many intervals and less else."""
        options, notes = self.options, list[str]()
        whole: Sheet | InputError
        try:
            whole = text_sheet(self.text, format, options, self.is_header, notes.append)
        except InputError as error:
            whole = error
        if format in (None, "aligned") and (part := self._better_part(whole)) is not None:
            return part
        if options.sheet is not None:
            raise InputError("--sheet is for a file with several tables, and this is a text file")
        if isinstance(whole, InputError):
            raise whole
        for message in notes:
            self.note(message)
        return whole

    def _better_part(self, whole: Sheet | InputError) -> Sheet | None:
        if self.judge is None or self.options.delimiter or len(self.text) > _LONGEST_PAGE:
            return None
        fit, spaced = Fit(), True
        if isinstance(whole, Sheet):
            fit, spaced = self.judge(whole), whole.delimiter == " "
            if not spaced and whole.lengths.min(initial=2) > 1 and "\n\n" not in self.text.strip():
                return None
        # Among commas or tabs, a row without an interval is a fault to be named.
        if self.options.sheet is None and fit.good and not (spaced and (fit.bad or not fit.sure)):
            return None
        tables = self._plain_tables()
        if self.options.sheet is not None:
            return self._chosen(tables, among_prose=True) if len(tables) > 1 else None
        # Rows without a header of their own may go on from those above.
        named = [table for table in tables if table.names] or tables
        rows = sum(len(table.rows) for table in named)
        if not tables or rows < fit.good or (rows == fit.good and not fit.bad and len(tables) == 1):
            return None
        return self._chosen(tables, among_prose=True)

    def _plain_tables(self) -> list[Table]:
        """The paragraphs that hold intervals, or else the lines that do."""
        tables = list(self._paragraph_tables()) if self.judge else []
        listed = listed_table(self.text) if self.judge else None
        rows = sum(len(table.rows) for table in tables)
        if listed and self._fit(listed).holds and sum(len(x) > 1 for _, x in listed.rows) > rows:
            return [listed]
        return tables

    def _paragraph_tables(self) -> Iterator[Table]:
        """A paragraph without a header may have it in the one above."""
        pairs = pairwise(chain([None], _paragraphs(self.text)))
        numeric = (pair for pair in pairs if pair[1] and _may_be_a_table(pair[1].text))
        for above, own in islice(numeric, _TABLES_JUDGED):
            if own is None or own.text.strip() == self.text.strip():
                return
            table = self._table(own)
            if above and not (table and table.names) and above.text.count("\n") <= _HEADER_LINES:
                gap = "\n" * (own.number - above.number - above.text.count("\n"))
                joined = self._table(above._replace(text=above.text + gap + own.text))
                table = joined if joined and joined.names else table
            if table:
                yield table

    def _table(self, paragraph: "_Paragraph") -> Table | None:
        try:
            sheet = text_sheet(paragraph.text, None, self.options, self.is_header, lambda _: None)
        except InputError:
            return None
        fit = self.judge(sheet) if self.judge else Fit()
        if not fit.holds or not (fit.names or fit.good > 2):
            return None
        rows = [(paragraph.number + number - 1, cells) for number, cells in sheet.rows()]
        top, names = rows[max(fit.first - bool(fit.names), 0)][0], list(fit.names) or None
        return Table(
            top, paragraph.heading, names, rows[fit.first :], sheet.format, sheet.delimiter
        )

    def _fit(self, table: Table) -> Fit:
        if self.judge is None:
            return Fit()
        return self.judge(self._sheet(table, table.rows[:ROWS_SEARCHED]))

    def _best(self, tables: list[Table]) -> list[Table]:
        """The first table that fits as well as any, and the others with its header."""

        def merit(table: Table) -> tuple[bool, ...]:
            fit, named = self._fit(table), self.is_header(table.names or table.rows[0][1])
            if not fit.holds:
                return False, named
            return True, fit.good > 1, fit.sure, not fit.bad, fit.good > 3, named

        best = max(_kinds(tables), key=merit) if len(tables) > 1 else tables[0]
        return [table for table in tables if table.kind == best.kind]

    def _chosen(self, tables: list[Table], among_prose: bool) -> Sheet:
        if self.options.sheet is not None:
            numbers = [str(number) for number in range(1, len(tables) + 1)]
            table = tables[int(choice(str(self.options.sheet), numbers, "table")) - 1]
            return self._sheet(table, table.rows)
        chosen = self._best(tables)
        others = len(re.findall(r"\S.*", self.text)) - len(chosen[0].rows) if among_prose else 0
        if others or len(tables) > 1:
            self.note(_which(chosen, len(tables), among_prose))
        rows: list[Row] = []
        for table in chosen:
            if table.heading and len(chosen) > 1:
                rows.append(table.heading)
            rows += table.rows
        return self._sheet(chosen[0], rows)

    def _sheet(self, table: Table, rows: list[Row]) -> Sheet:
        sheet = RowSheet(rows, self.options.force, packing=True)
        return sheet.described(table.format, table.delimiter, table.names)


def _kinds(tables: list[Table]) -> list[Table]:
    """The first table with each header."""
    firsts: dict[object, Table] = {}
    for table in tables:
        firsts.setdefault(table.kind, table)
    return list(firsts.values())[:_TABLES_JUDGED]


class _Paragraph(NamedTuple):
    """A run of lines, with its first row's number and the last heading above it."""

    number: int
    heading: Row | None
    text: str


def _paragraphs(text: str) -> Iterator[_Paragraph]:
    if re.search(r"^ *(##|#>) .*\n *\1 .*\n *\1 ", text, re.MULTILINE):
        text = _OUTPUT_MARK.sub("", text)
    number, counted_to, heading = 1, 0, None
    for found in _PARAGRAPH.finditer(text):
        number += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        first, _, rest = found[0].partition("\n")
        if (title := heading_of(first)) or not rest:
            heading = number, [title or first.strip()]
        yield _Paragraph(number, heading, found[0])


def _may_be_a_table(paragraph: str) -> bool:
    """Drawn tables have been judged by then."""
    return bool(re.search(r"\n.*\d", paragraph)) and not is_markdown(paragraph)


def _which(chosen: list[Table], total: int, among_prose: bool) -> str:
    first = chosen[0]
    text = f"reading the table in row {first.top}"
    if among_prose:
        rows = counted(sum(len(cells) > 1 for _, cells in first.rows), "row")
        text = f"reading the table of {rows} in lines {first.top} to {first.rows[-1][0]}"
    if len(chosen) > 1:
        text += f" together with {counted(len(chosen) - 1, 'other')} like it"
    if total > 1:
        return f"{text}; --sheet 1 to {total} chooses one table"
    return f"{text}, and no other text"
