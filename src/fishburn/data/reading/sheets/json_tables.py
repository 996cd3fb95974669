"""The rows of a table in JSON, in the shapes that people, pandas and web services give it."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from fishburn.data.columns.plain import StoredNumber
from fishburn.data.reading.options import FileOptions, Note
from fishburn.data.reading.sheets.limits import check_size
from fishburn.data.reading.sheets.sheet import (
    ROWS_SEARCHED,
    IsHeader,
    Judge,
    RecordSheet,
    Row,
    RowSheet,
    Sheet,
)
from fishburn.data.reading.sheets.source import plain
from fishburn.support.checks import choice
from fishburn.support.errors import InputError
from fishburn.support.text import listed, quoted, shortened

# What a cell shows of a value that is no text.
NESTED = "{…}"

_SPACE = re.compile(r"\s*")
# An object with one of these keys stands for that value, as calendars and MongoDB write moments.
_WRAPPERS = ("dateTime", "date", "$date")
_DEPTH = 4
_TABLES_JUDGED = 20


class Pairs(list[tuple[str, Any]]):
    """A JSON object, with any repeated keys kept."""


def json_value(text: str) -> Any:
    """The value, with each number as it was typed. JSON Lines give a list."""
    decoder = json.JSONDecoder(
        object_pairs_hook=Pairs, parse_float=StoredNumber, parse_int=str, parse_constant=str
    )
    values, at = [], 0
    try:
        while (space := _SPACE.match(text, at)) and space.end() < len(text):
            value, at = decoder.raw_decode(text, space.end())
            values.append(value)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, character {error.colno}"
        raise InputError(f"{place}: this is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be a table") from None
    return values[0] if len(values) == 1 else values


def cell_text(value: Any) -> str:
    """A value as the text of a cell."""
    if isinstance(value, str):
        return value if isinstance(value, StoredNumber) else plain(value).strip()
    if isinstance(value, Pairs):
        fields = dict(value)
        wrapped = (fields[key] for key in _WRAPPERS if isinstance(fields.get(key), str))
        return next(wrapped, NESTED)
    if isinstance(value, list):
        flat = not any(isinstance(item, list) for item in value)
        return "; ".join(map(cell_text, value)) if flat else NESTED
    return "" if value is None else json.dumps(value)


def _is_array(value: Any) -> bool:
    return type(value) is list


def _is_table(value: Any) -> bool:
    return _is_array(value) and bool(value) and isinstance(value[0], list)


def _cells(item: Any) -> list[str]:
    """A row as a list, in which an interval may be a list of its own."""
    parts = item if _is_array(item) else [item]
    return [cell_text(x) for part in parts for x in (part if _is_array(part) else [part])]


def _could_be_ends(array: list[Any]) -> bool:
    return len(array) == 2 and all(re.match(r"\W*\d", text) for text in _cells(array))


def _inner_fields(record: Pairs, prefix: str = "", depth: int = 1) -> Iterator[tuple[str, Any]]:
    """The fields of the objects within a record, under names such as ``metric.score``."""
    for key, value in record:
        if isinstance(value, Pairs) and depth < _DEPTH:
            yield from ((f"{prefix}{key}.{k}", x) for k, x in value if k not in _WRAPPERS)
            yield from _inner_fields(value, f"{prefix}{key}.", depth + 1)


def _keyed_records(value: Any) -> list[Pairs] | None:
    """An object whose values are all records, each with its key as a field."""
    if not (isinstance(value, Pairs) and value and all(isinstance(x, Pairs) for _, x in value)):
        return None
    return [Pairs([*record, (_free_key(record), key)]) for key, record in value]


def _free_key(record: Pairs) -> str:
    return "outer key" if any(key == "key" for key, _ in record) else "key"


def _inner_tables(pairs: Pairs, depth: int = 1) -> Iterator[tuple[str, list[Any]]]:
    for key, value in pairs:
        if _is_table(value):
            yield key, value
        elif isinstance(value, Pairs) and depth < _DEPTH:
            yield from ((f"{key}.{k}", table) for k, table in _inner_tables(value, depth + 1))


def _inner_keyed(pairs: Pairs, depth: int = 1) -> Iterator[tuple[str, list[Any]]]:
    """Objects of like records, such as the ratings of some models by name."""
    for key, value in pairs:
        records = _keyed_records(value) or []
        if len(records) > 1 and dict(records[0]).keys() == dict(records[1]).keys():
            yield key, records
        elif isinstance(value, Pairs) and depth < _DEPTH:
            yield from ((f"{key}.{k}", table) for k, table in _inner_keyed(value, depth + 1))


@dataclass(frozen=True)
class JsonTables:
    """Finds the table in a JSON value. Rows are numbered from 1."""

    options: FileOptions
    is_header: IsHeader
    note: Note
    judge: Judge | None = None
    depth: int = 0

    def sheet(self, value: Any) -> Sheet:
        """Records, rows, columns, or a mapping from labels."""
        if isinstance(value, Pairs):
            return self._from_object(value)
        if not _is_array(value):
            raise InputError("the JSON is a single value, and no table")
        check_size(self.options.force, rows=len(value) - 1)
        if value and all(isinstance(item, Pairs) for item in value):
            return self._from_records(self._unnested(value))
        return self.of_rows(enumerate(map(_cells, value), 1), None)

    def of_rows(self, rows: Iterator[Row], header: list[str] | None) -> Sheet:
        return RowSheet(rows, self.options.force).described("json", header=header)

    def _unnested(self, records: list[Pairs]) -> list[Pairs]:
        """Records that each hold a part of the table, as days hold talks, give it their fields."""
        inner = self._fitting(dict(_inner_tables(records[0])))
        if len(inner) != 1 or self._named({"": records}) or self._holds(records, unnested=False):
            return records
        rows = []
        for outer in records:
            shared = [(key, x) for key, x in outer if not isinstance(x, list)]
            for part in dict(_inner_tables(outer)).get(inner[0], []):
                if not isinstance(part, Pairs):
                    return records
                own = dict(part)
                rows.append(
                    Pairs(part + [(k if k not in own else f"outer {k}", x) for k, x in shared])
                )
        return rows

    def _names_columns(self, keys: list[str]) -> bool:
        return self.options.header is not False and self.is_header(keys)

    def _from_object(self, pairs: Pairs) -> Sheet:
        fields = dict(pairs)
        if _is_array(fields.get("columns")) and _is_array(fields.get("data")):
            return self._from_split(fields)
        tables = dict(_inner_tables(pairs))
        plain_values = not any(isinstance(value, list) for _, value in pairs[:1])
        if self._names_columns(list(fields)) and not (plain_values and self._fitting(tables)):
            return self._from_columns(pairs)
        records = _keyed_records(pairs)
        fitting = records is not None and len(records) > 1 and self._fitting({"": records})
        if not (fitting or self._fitting(tables)):
            keyed = dict(_inner_keyed(pairs))
            if self._fitting(keyed):
                return self._from_tables(keyed)
        if tables and not (records and self._named({"": records})):
            return self._from_tables(tables)
        if records is None:
            return self._from_labels(pairs)
        if len(pairs) == 1 and all(isinstance(inner, list) for _, inner in pairs[0][1]):
            records = _keyed_records(pairs[0][1])
        return self._from_records(records) if records else self._from_labels(pairs[0][1])

    def _fitting(self, tables: dict[str, list[Any]]) -> list[str]:
        """The tables that have the names that are looked for, or else that hold intervals."""
        if (named := self._named(tables)) or len(tables) > _TABLES_JUDGED:
            return named
        return [key for key, table in tables.items() if self._holds(table)]

    def _named(self, tables: dict[str, list[Any]]) -> list[str]:
        def names(first: Any) -> list[str]:
            if isinstance(first, Pairs):
                return [key for key, _ in (*first, *_inner_fields(first))]
            return _cells(first)

        return [key for key, table in tables.items() if self.is_header(names(table[0]))]

    def _holds(self, table: list[Any], *, unnested: bool = True) -> bool:
        if self.judge is None or self.depth > 1 or not all(isinstance(x, Pairs) for x in table):
            return False
        trial, first = (
            replace(self, note=lambda _: None, depth=self.depth + 1),
            table[:ROWS_SEARCHED],
        )
        try:
            return self.judge(trial.sheet(first) if unnested else trial._from_records(first)).holds
        except InputError:
            return False

    def _from_tables(self, tables: dict[str, list[Any]]) -> Sheet:
        """The one that is asked for, or that fits. Several that fit are parts of one table."""
        if self.options.sheet is not None:
            return self.sheet(tables[choice(str(self.options.sheet), tables, "table")])
        keys = self._fitting(tables) or list(tables)
        if len(keys) == 1:
            return self.sheet(tables[keys[0]])
        names = shortened(listed(map(quoted, keys), "and"), 200)
        records = [(key, record) for key in keys for record in tables[key]]
        if not self._fitting(tables) or not all(isinstance(x, Pairs) for _, x in records):
            raise InputError(f"the JSON holds the tables {names}: choose one with --sheet")
        self.note(f"reading {names} as one table; --group section or --sheet takes them apart")
        return self._from_records([Pairs([*record, ("section", key)]) for key, record in records])

    def _from_split(self, fields: dict[str, Any]) -> Sheet:
        names = list(map(cell_text, fields["columns"]))
        data = (_cells(row) for row in fields["data"])
        if _is_array(index := fields.get("index", ())) and len(index) == len(fields["data"]):
            names.append("index")
            data = ([*cells, cell_text(x)] for cells, x in zip(data, index, strict=True))
        return self.of_rows(enumerate(data, 1), names)

    def _from_columns(self, pairs: Pairs) -> Sheet:
        keys, columns = [key for key, _ in pairs], [value for _, value in pairs]
        if all(isinstance(column, Pairs) for column in columns):
            by_label = list(map(dict, columns))
            labels = dict.fromkeys(label for column in by_label for label in column)
            check_size(self.options.force, cells=len(labels) * len(keys))
            columns = [*([column.get(x) for x in labels] for column in by_label), list(labels)]
            keys.append("index")
        if not all(map(_is_array, columns)):
            return self._from_records([pairs])
        check_size(self.options.force, cells=max(map(len, columns)) * len(keys))
        if len(keys) > 2 and all(map(_could_be_ends, columns)):
            self.note("the keys are read as names of columns; if they are labels, say --no-header")
        rows = (list(map(cell_text, row)) for row in zip_longest(*columns))
        return self.of_rows(enumerate(rows, 1), keys)

    def _from_labels(self, pairs: Pairs) -> Sheet:
        rows = [[plain(key), *_cells(value)] for key, value in pairs]
        names = ["interval"] if rows and all(len(row) == 2 for row in rows) else ["start", "end"]
        return self.of_rows(enumerate(rows, 1), ["label", *names])

    def _from_records(self, records: list[Pairs]) -> Sheet:
        keys = dict.fromkeys(key for record in records for key, _ in record)
        check_size(self.options.force, columns=len(keys))
        places = {key: place for place, key in enumerate(keys)}

        def cells(number: int, record: Pairs) -> dict[int, str]:
            found = {places[key]: cell_text(value) for key, value in record}
            if len(found) < len(record):
                raise InputError(f"row {number}: a key stands twice in one record")
            for key, value in _inner_fields(record):
                found.setdefault(places.setdefault(key, len(places)), cell_text(value))
            return {place: text for place, text in found.items() if text}

        rows = ((number, cells(number, record)) for number, record in enumerate(records, 1))
        return RecordSheet(rows, self.options.force).described("json", header=list(places))
