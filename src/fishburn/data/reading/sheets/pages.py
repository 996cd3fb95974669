"""A page with several tables, or with one among prose: a README, a log, a program's summary."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from fishburn.data.reading.options import FileOptions, Note
from fishburn.data.reading.sheets.delimited import text_sheet
from fishburn.data.reading.sheets.lists import listed_table
from fishburn.data.reading.sheets.markdown import heading_of, markdown_tables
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
_LONGEST_PAGE, _TABLES_JUDGED = 1_000_000, 100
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
        # Among commas or tabs, a row without an interval is a fault to be named.
        if self.options.sheet is None and fit.good and not (spaced and fit.bad):
            return None
        tables = self._plain_tables()
        if self.options.sheet is not None:
            return self._chosen(tables, among_prose=True) if len(tables) > 1 else None
        if not tables or sum(len(table.rows) for table in self._best(tables)) < fit.good:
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
        paragraphs = (x for x in _paragraphs(self.text) if re.search(r"\n.*\d", x[2]))
        for number, heading, text in islice(paragraphs, _TABLES_JUDGED):
            if text.strip() == self.text.strip():
                return
            try:
                sheet = text_sheet(text, None, self.options, self.is_header, lambda _: None)
            except InputError:
                continue
            fit = self.judge(sheet) if self.judge else Fit()
            if fit.holds and (fit.names or fit.good > 2):
                rows = [(number + n - 1, cells) for n, cells in sheet.rows()]
                top = rows[fit.first - 1 if fit.names else fit.first][0]
                names = list(fit.names) or None
                yield Table(top, heading, names, rows[fit.first :], sheet.format, sheet.delimiter)

    def _fit(self, table: Table) -> Fit:
        if self.judge is None:
            return Fit()
        return self.judge(self._sheet(table, table.rows[:ROWS_SEARCHED]))

    def _best(self, tables: list[Table]) -> list[Table]:
        """The first table that fits as well as any, and the others with its header."""

        def merit(table: Table) -> tuple[bool, ...]:
            fit, named = self._fit(table), self.is_header(table.names or table.rows[0][1])
            return fit.holds, fit.holds and fit.good > 1, fit.holds and fit.sure, named

        best = max(_kinds(tables), key=merit) if len(tables) > 1 else tables[0]
        return [table for table in tables if table.kind == best.kind]

    def _chosen(self, tables: list[Table], among_prose: bool) -> Sheet:
        if self.options.sheet is not None:
            numbers = [str(number) for number in range(1, len(tables) + 1)]
            table = tables[int(choice(str(self.options.sheet), numbers, "table")) - 1]
            return self._sheet(table, table.rows)
        chosen = self._best(tables)
        if among_prose or len(tables) > 1:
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


def _paragraphs(text: str) -> Iterator[tuple[int, Row | None, str]]:
    """Each run of lines, with its first row's number and the last heading above it."""
    if len(_OUTPUT_MARK.findall(text)) > 2 and re.search(
        r"^ *(?:##|#>) .*\n *(?:##|#>) ", text, re.M
    ):
        text = _OUTPUT_MARK.sub("", text)
    number, counted_to, heading = 1, 0, None
    for found in _PARAGRAPH.finditer(text):
        number += text.count("\n", counted_to, found.start())
        counted_to = found.start()
        first, _, rest = found[0].partition("\n")
        if (title := heading_of(first)) or not rest:
            heading = number, [title or first.strip()]
        yield number, heading, found[0]


def _which(chosen: list[Table], total: int, among_prose: bool) -> str:
    first = chosen[0]
    text = f"reading the table in row {first.top}"
    if among_prose:
        text = f"reading the table in rows {first.top} to {first.rows[-1][0]}"
    if len(chosen) > 1:
        text += f" together with {counted(len(chosen) - 1, 'other')} like it"
    if total > 1:
        return f"{text}; --sheet 1 to {total} chooses one table"
    return f"{text}, and not the text around it"
