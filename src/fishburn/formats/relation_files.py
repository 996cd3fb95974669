"""Reading relations from a user's file: edge lists, tables of dependencies, and chains."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from fishburn.formats.columns import (
    Column,
    Layout,
    has_names,
    named_column,
    paired_columns,
    settle_faults,
)
from fishburn.formats.json_tables import Pairs, cell_text, json_sheet, json_value
from fishburn.formats.numerals import PLAIN
from fishburn.formats.opening import looks_like_json, open_sheet
from fishburn.formats.sheets import FileOptions, Note, Sheet, Source, contents, warn
from fishburn.structures.poset import IntervalOrder
from fishburn.structures.poset_notation import relations_of_text
from fishburn.support.errors import InputError
from fishburn.support.text import counted, grouped, quoted

_PAIR_WORDS = [
    *(("from", "to"), ("source", "target"), ("src", "dst"), ("before", "after"), ("start", "end")),
    *(("lower", "upper"), ("earlier", "later"), ("predecessor", "successor"), ("pred", "succ")),
    *(("parent", "child"), ("tail", "head"), ("first", "second"), ("less", "greater")),
]
_DEPENDENCIES = (
    *("dependson", "depends", "dependencies", "dependency", "deps", "predecessors", "predecessor"),
    *("prerequisites", "prerequisite", "requires", "needs", "blockedby", "after"),
)
_DEPENDENTS = ("successors", "successor", "precedes", "blocks", "before")
_ITEMS = ("id", "task", "activity", "name", "label", "item", "job", "step", "course", "key")
_NOTHING = ("", "-", "–", "—", "none")
_TITLE_ROWS = 10
_CHAIN = re.compile(r"[^<>→]*[^\s,;<>→][ \t]*(?:->|→|<|>)[ \t]*[^\s,;<>→]")

Relations = tuple[list[tuple[Any, Any]], list[Hashable]]


def read_relations(
    source: Source,
    *,
    start: Column | None = None,
    end: Column | None = None,
    skip_invalid: bool = False,
    format: str | None = None,
    header: bool | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    force: bool = False,
    on_note: Note = warn,
) -> IntervalOrder:
    """The order that a file's relations generate, each from column `start` to column `end`.

    Labels stay text. A cycle or a 2+2 raises `NotIntervalOrderError`. The other options
    are those of `read_intervals`.
    """
    options = FileOptions(format, encoding, delimiter, sheet, header, force)
    content, format = contents(source, options, on_note)

    def is_header(cells: list[str]) -> bool:
        return has_names(cells, (start, end)) or _plain_columns(cells) is not None

    isolated: list[Hashable] = []
    if isinstance(content, str) and looks_like_json(content, format):
        opened, isolated = _json_graph(json_value(content), is_header, on_note)
    elif (
        isinstance(content, str)
        and not (format or delimiter or start or end)
        and _is_notation(content)
    ):
        return _from_notation(content, skip_invalid, on_note)
    else:
        opened = open_sheet(content, format, options, is_header, on_note)
    rows = [row for row in opened.rows if not _is_comment(row[1], is_header)]
    # Tasks may well be called "start" and "end", and then those words occur again.
    uses = Counter(cell for _, cells in rows for cell in set(cells))
    named = any(
        is_header(cells)
        and (has_names(cells, (start, end)) or uses[cells[-1]] == 1 == uses[cells[0] or cells[1]])
        for _, cells in rows[:_TITLE_ROWS]
    )
    if opened.header is None and not (named if header is None else header):
        layout = Layout([], 2, [cells for _, cells in rows[:1]], iter(rows))
        if header is None and len(rows) > 2 and all(uses[cell] == 1 for cell in rows[0][1]):
            on_note(f"row {rows[0][0]} is read as data; if it is a header, say --header")
    else:
        opened.rows = iter(rows)
        layout = Layout.of(opened, True, is_header, lambda _: not named, lambda _: None)
    relations, elements = _from_rows(layout, start, end, skip_invalid, on_note)
    return IntervalOrder.from_relations(relations, isolated + elements)


def _is_comment(cells: list[str], is_header: Callable[[list[str]], bool]) -> bool:
    return cells[0][:2] in ("#", "# ", "##", "%", "% ") and not is_header(cells)


def _plain_columns(names: list[str]) -> tuple[int, int, int | None] | None:
    """The lower and the upper column, and which of them may list several labels or none."""
    if pairs := paired_columns(names, _PAIR_WORDS):
        return *pairs[0], None
    for usual, side in (_DEPENDENCIES, 0), (_DEPENDENTS, 1):
        listing = named_column(names, usual, ())
        item = named_column(names, _ITEMS, [listing])
        if listing is not None and (item is not None or len(names) == 2):
            other = 1 - listing if item is None else item
            return (other, listing, side) if side else (listing, other, side)
    return None


def _from_rows(
    layout: Layout, start: Column | None, end: Column | None, skip_invalid: bool, note: Note
) -> Relations:
    plain = _plain_columns(layout.names)
    if start is not None and end is not None:
        chosen = layout.find(start, "--start"), layout.find(end, "--end")
        plain = plain if plain and plain[:2] == chosen else (*chosen, None)
    elif start is not None or end is not None or (plain is None and layout.width > 2):
        raise InputError(
            f"name the earlier column with --start and the later with --end; {layout.listing()}"
        )
    lower, upper, listing = plain or (0, 1, None)
    faults, pairs = {}, []
    for row, cells in layout.rows:
        extra = cells[max(layout.width, lower + 1, upper + 1) :]
        # An edge list may go on with a weight, or with NetworkX's attributes.
        if extra and not (not layout.names and (plain or _is_attribute(extra))):
            faults[row] = (
                f"row {row}: it has {counted(len(cells), 'cell')} rather than {layout.width}"
            )
            continue
        pair = [str(cells[i]) if i < len(cells) else "" for i in (lower, upper)]
        if any(pair) and (listing is None or pair[1 - listing]):
            pairs.append(pair)
        else:
            empty = upper if listing == 0 else lower
            faults[row] = f"row {row}, column {layout.name(empty)}: the cell is empty"
    settle_faults(faults, skip_invalid, note)
    if listing is None:
        return [(a, b) for a, b in pairs if a and b], [x for pair in pairs for x in pair if x]
    known = dict.fromkeys(pair[1 - listing] for pair in pairs)
    links = [(x, pair[1 - listing]) for pair in pairs for x in _listed(pair[listing], known)]
    # Such a name may be a misspelling. A table of one pair a row need not list every item.
    strangers = list(dict.fromkeys(x for x, _ in links if x not in known))
    if strangers and not all(pair[listing] for pair in pairs):
        others = f" (and {grouped(len(strangers) - 1)} more)" * (len(strangers) > 1)
        place = f"column {layout.name(upper if listing else lower)}"
        note(f"{place}: {quoted(strangers[0])}{others} has no row, and is added as an item")
    return [link[::-1] for link in links] if listing else links, list(known)


def _is_attribute(cells: list[str]) -> bool:
    return cells[0].startswith("{") or (len(cells) == 1 and bool(PLAIN.fullmatch(cells[0])))


def _listed(cell: str, known: dict[str, None]) -> Iterator[str]:
    """The labels in a cell, split only where it is no label itself."""
    for part in [cell] if cell in known else map(str.strip, re.split(r"[,;|\n]", cell)):
        if part in known or not all(word in known for word in part.split()):
            if part in known or part.lower() not in _NOTHING:
                yield part
        else:
            yield from part.split()


def _is_notation(text: str) -> bool:
    """Whether the text is chains, digraph6 or FindStat's form, rather than a table."""
    lines = [line for line in text[:10_000].split("\n") if line.strip() and line[0] != "#"]
    if len(lines) == 1 and re.match(r"(?:>>digraph6<<)?&[?-~]+\s*$|\s*\(\s*\[", lines[0]):
        return True
    chains = [line for line in lines if _CHAIN.match(line)]
    return bool(chains) and all(line in chains or not re.search("[,;\t]", line) for line in lines)


def _from_notation(text: str, skip_invalid: bool, note: Note) -> IntervalOrder:
    if text.lstrip().startswith(("&", ">>", "([")):
        return IntervalOrder.parse(text)
    relations, faults = [], {}
    elements: list[Hashable] = []
    for number, line in enumerate(text.split("\n"), 1):
        try:
            pairs, labels = relations_of_text("" if line.startswith("#") else line)
        except InputError as error:
            faults[number] = f"line {number}: {error}"
        else:
            relations += [(str(a), str(b)) for a, b in pairs]
            elements += map(str, labels)
    settle_faults(faults, skip_invalid, note)
    return IntervalOrder.from_relations(relations, elements)


def _json_graph(
    value: Any, is_header: Callable[[list[str]], bool], note: Note
) -> tuple[Sheet, list[Hashable]]:
    """A table of edges, NetworkX's node-link form, or a mapping to each element's successors."""
    if isinstance(value, Pairs):
        fields = dict(value)
        edges = next(
            (fields[key] for key in ("edges", "links", "relations") if key in fields), None
        )
        if edges is not None:
            if fields.get("directed") is False:
                raise InputError("the graph is not directed, so it does not say what comes first")
            nodes = fields.get("nodes", fields.get("elements")) or []
            labels = (dict(x).get("id") if isinstance(x, Pairs) else x for x in nodes)
            return json_sheet(edges, is_header, note), [str(x) for x in map(cell_text, labels) if x]
        if not is_header(list(fields)) and all(_is_flat(successors) for _, successors in value):
            pairs = ([key, cell_text(x)] for key, successors in value for x in successors or [""])
            return Sheet(enumerate(pairs, 1), "json", header=["from", "to"]), []
    return json_sheet(value, is_header, note), []


def _is_flat(value: Any) -> bool:
    return type(value) is list and not any(isinstance(item, list) for item in value)
