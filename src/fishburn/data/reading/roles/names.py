"""The usual names of columns. To have another found unasked, add it here."""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import product
from typing import NamedTuple

# Roles are looked for among so many columns. Any column can be named.
COLUMNS_SEARCHED = 500


class Kind(Enum):
    """What a pair of ends measures."""

    SPAN = auto()  # a stretch of time or space
    EVENT = auto()  # the same, but the words are too common unless the cells are dates or times
    BOUND = auto()  # the bounds of an estimate
    LEVEL = auto()  # a layer, whose top may be its smaller end or its larger one
    OFFSET = auto()  # how far down and up from a centre
    MARGIN = auto()  # a centre and its margin


def _all(kind: Kind, firsts: str, seconds: str) -> dict[tuple[str, str], Kind]:
    return dict.fromkeys(product(firsts.split(), seconds.split()), kind)


# Two names that differ only in such a pair of words. The plainest win over all other shapes.
PLAIN_PAIRS = {
    **_all(Kind.SPAN, "start", "end stop finish"),
    **dict.fromkeys([("begin", "end"), ("from", "to"), ("left", "right")], Kind.SPAN),
    **dict.fromkeys([("min", "max"), ("earliest", "latest")], Kind.SPAN),
    **dict.fromkeys([("low", "high"), ("lo", "hi"), ("lower", "upper")], Kind.BOUND),
    **dict.fromkeys([("lb", "ub"), ("lwr", "upr")], Kind.BOUND),
}
STARTS = (
    "start starts started starting beg begin begins began beginning"
    " beginn anfang inicio início inizio début debut początek начало"
)
ENDS = (
    "end ends ended ending stop stopped finish finished complete completed completion"
    " ende fin fim einde eind slut koniec конец окончание"
)
PAIRS = {
    **_all(Kind.EVENT, STARTS, "due deadline expiry expires expiration target"),
    **_all(Kind.EVENT, "st", "end"),
    **_all(Kind.EVENT, "in", "out"),
    **_all(Kind.EVENT, "on", "off"),
    **_all(Kind.EVENT, "first", "last"),
    **_all(Kind.EVENT, "open opens opened opening created", "close closes closed closing resolved"),
    **_all(Kind.EVENT, "created submitted", "completed finished ended"),
    **_all(
        Kind.EVENT, "arrival arrive arrives arrived arr", "departure depart departs departed dep"
    ),
    **_all(Kind.EVENT, "founded established formed", "ended dissolved closed disbanded"),
    **_all(Kind.EVENT, "birth born", "death died"),
    **_all(Kind.EVENT, "pickup", "dropoff return"),
    **_all(Kind.EVENT, "admit admitted admission", "discharge discharged disch"),
    **_all(Kind.EVENT, "entry enter hire hired joined took entered", "exit termination left"),
    **_all(Kind.EVENT, "release released", "eol"),
    **_all(Kind.SPAN, STARTS, ENDS + " until till final fine término termino"),
    **_all(Kind.SPAN, "from since von desde", "to until till thru through bis hasta"),
    **dict.fromkeys([("od", "do"), ("van", "tot"), ("fra", "til"), ("de", "à")], Kind.EVENT),
    **dict.fromkeys([("下限", "上限"), ("最小", "最大"), ("最低", "最高")], Kind.SPAN),
    **_all(Kind.SPAN, "onset", "offset"),
    **_all(Kind.SPAN, "minimum", "maximum"),
    **_all(Kind.SPAN, "开始 開始 시작", "结束 終了 結束 종료"),
    **_all(Kind.LEVEL, "top", "bottom base bot"),
    **_all(Kind.BOUND, "low lower lo lowest lwr", "high higher upper up hi highest upp"),
    **_all(Kind.BOUND, "lcl", "ucl"),
    **_all(Kind.BOUND, "lci", "uci hci"),
    **_all(Kind.BOUND, "lcb", "ucb"),
    **_all(Kind.BOUND, "ll", "ul"),
    **_all(Kind.BOUND, "l", "u h"),
    **_all(Kind.OFFSET, "minus neg −", "plus pos +"),
    **_all(Kind.MARGIN, "e", "m"),  # the American Community Survey's B19013_001E and _001M
    **_all(Kind.MARGIN, "est estimate", "moe"),
    **PLAIN_PAIRS,
}
# Beside these a single letter is a bound, as in l-95% CI, and low and high are offsets.
_OF_CONFIDENCE = re.compile(r"ci|cl|conf|hdi|hpd|\d\d")
OF_OFFSETS = re.compile(r"err|margin|offset|delta|uncertainty")
# A pair such as start_lat and end_lat is no interval.
_OF_PLACES = {"id", "lat", "latitude", "lng", "lon", "long", "longitude", "station", "zip", "code"}

PLAIN_CENTRES = ("center", "centre", "estimate", "mean", "value", "score")
CENTRES = (
    *PLAIN_CENTRES,
    *("est", "coef", "coefficient", "beta", "effect", "emmean", "lsmean", "rating", "elo"),
    *("median", "avg", "average", "fit", "or", "hr", "rr", "ops", "hz", "accuracy", "result"),
    *("yhat", "forecast", "prediction"),
)
# Numbers that are no centres, wherever they stand.
COUNTS = {"n", "id", "index", "rank", "count", "votes", "samples", "year", "month", "week", "day"}
PLAIN_MARGINS = ("margin", "marginoferror", "moe", "error", "uncertainty", "±")
RELATIVE = {"relative", "rel", "rme", "pct", "percent", "percentage"}
# A margin's name has one of these words, and else only fillers and the name of its centre.
MARGIN_WORDS = {"margin", "moe", "error", "err", "uncertainty", "unc", "±", "pm", "ci", "rme"}
MARGIN_WORDS |= {"tolerance", "halfwidth"}
FILLERS = {"of", "the", "%", "half", "width", "plus", "minus", "+", "−"} | RELATIVE
ERRORS = re.compile(r"(?:std|standard|st)err(?:or)?")
LENGTH_UNITS = ("weeks", "days", "hours", "minutes", "mins", "seconds", "secs", "milliseconds")
DURATIONS = {"duration", "dur", "length", "len", "elapsed", "runtime", "dauer", "durée", "nights"}
DURATIONS |= {"spent", "duración", "duracion", "duração"}
DAYS = {
    *("day", "date", "weekday", "dow", "datum", "tag", "wochentag", "jour", "fecha", "dia", "día"),
    *("dag", "giorno", "dzień", "день", "дата", "日期", "星期", "日付", "曜日", "날짜", "요일"),
}
# Dates that are not those of the times beside them.
OTHER_DAYS = {
    *("birth", "dob", "born", "created", "updated", "modified", "booked", "submitted"),
    *("hire", "hired", "joined", "joining", "registered", "registration"),
    *(
        "birthday",
        "added",
        "last",
        "since",
        "signed",
        "expires",
        "expiry",
        "due",
        "invoice",
        "paid",
    ),
}
OTHER_STARTS = ("onset", "from", "in", "arrival", "ts", "submit", "submitted")
# When nothing else in its name says so, such a column is the start of a duration.
MOMENTS = {"time", "timestamp", "ts", "date", "datetime", "when", "onset", "at"}
MOMENTS |= {"hora", "heure", "zeit", "uhrzeit"}
INTERVALS = {"ci", "interval", "range", "time", "times", "slot", "period", "years", "hours", "span"}
# A name that stands over two columns, and what the second of them is then called.
OF_TWO_ENDS = re.compile(r"(?i)\b(?:c\.?i|cri|hdi|conf\w*|interval|range|limits|bounds)\b")
NO_NAME = re.compile(r"(?i)|unnamed: \d+|\.\.\.\d+|(?:conf\w*\.? )?(?:interval|limits)\]?")
PLAIN_LABELS = ("label", "name", "key", "task", "item", "model", "event", "title", "id")
LABELS = {*PLAIN_LABELS, "description", "summary", "subject", "term", "parameter", "activity"}
REMARKS = {"note", "notes", "remark", "remarks", "comment", "comments", "url", "link", "email"}
UNITS = {"unit", "units", "uom", "currency"}
# A column that says what each row measures, in a table that holds several measures.
MEASURES = {
    *("metric", "metrics", "measure", "measurement", "indicator", "outcome", "endpoint"),
    *("statistic", "stat", "quantity", "analyte", "variable", "trait", "phenotype", "response"),
}
# Each of these has positions of its own, which start over in the next.
FRAMES = {
    *("hole", "holeid", "borehole", "bhid", "drillhole", "well", "uwi", "core", "locid", "pedon"),
    *("profile", "video", "clip", "audio", "wav", "recording", "filename", "file", "episode"),
    *("document", "doc", "pmid", "sentence", "utterance", "protein", "uniprot", "transcript"),
    *("tweet", "tweets", "article", "song", "chapter", "page", "book"),
    *("accession", "sequence", "query", "qseqid", "route", "road", "pipeline"),
}
# The rows of all of these run by one clock.
RESOURCES = {"room", "machine", "resource", "worker", "employee", "staff", "thread", "cpu", "job"}
# Starts that are values, and neither times nor places.
LOWER_BOUNDS = {"low", "lower", "lo", "min", "minimum", "lb", "lcl", "ci"}
# Ends that are places within something.
POSITIONS = {"depth", "top", "bottom", "base", "pos", "position", "offset", "frame", "residue"}
ZONES = re.compile(r"time ?zone|\btz|utc offset")
CHROMOSOMES = (
    *("chrom", "chromosome", "chr", "seqnames", "contig", "seqname", "seqid", "scaffold"),
    *("chromosomename", "chromosomescaffoldname", "chrname", "sseqid", "rname", "genoname"),
)
# Less sure: a part of a name, as in chr_hg38, contig_id or seq_region_name.
SEQUENCES = re.compile(
    r"\b(?:chr|chrom|chromosomes?|contigs?|scaffolds?|lg|linkage ?group|replicon|seq ?region)\b"
    r"(?! (?:start|end|stop|len|length|size|count|pos|position)\b)"
)

_WORD = re.compile(r"MoE|[A-Z]?[^\W_A-Z]+|[A-Z]+(?![a-z])|[±%]")
_PIECE = re.compile(r"\d+|\D+")
_CDISC = re.compile(r"([a-z]{1,3})(st|en)(dy|dt[cm]?)")  # AESTDY and AEENDY
_PAIR_WORDS = {word for pair in PAIRS for word in pair}
_LEVELS = (0.05, 0.1, 0.5, 1, 2, 2.5, 3, 5, 5.5, 10, 16, 17, 25)


class Pair(NamedTuple):
    """Two columns, and what is left of their names without the two words."""

    first: int
    second: int
    kind: Kind
    rest: str = ""


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The words of a column's name, in lower case."""
    return tuple(word.casefold() for word in _WORD.findall(name[:200]))


@lru_cache(maxsize=4096)
def pieces(name: str) -> tuple[str, ...]:
    """The words, with digits apart from letters, and a sign at the end as a word."""
    sign = {"+": ("+",), "-": ("−",), "−": ("−",)}.get(name.rstrip(") ")[-1:], ())
    return (*(piece for word in words(name) for piece in _PIECE.findall(word)), *sign)


def paired_columns(names: Sequence[str], pairs: Iterable[tuple[str, str]]) -> list[tuple[int, int]]:
    """Columns whose names differ only in a pair of words. Those that are the bare words win."""
    spelled = list(map(words, names[:COLUMNS_SEARCHED]))
    found = [
        (i, j)
        for first, second in pairs
        for i, name in enumerate(spelled)
        if first in name
        for j, other in enumerate(spelled)
        if other == tuple(second if word == first else word for word in name)
    ]
    return [pair for pair in found if len(spelled[pair[0]]) == 1] or found


def named_column(
    names: Sequence[str], usual: Iterable[str], taken: Iterable[int | None] = ()
) -> int | None:
    """The first free column that has one of the usual names."""
    searched = range(min(len(names), COLUMNS_SEARCHED))
    free = {"".join(words(names[i])): i for i in reversed(searched) if i not in taken}
    return next((free[name] for name in usual if name in free), None)


def with_word(names: Sequence[str], usual: Iterable[str]) -> list[int]:
    """The columns that have one of some words in their names."""
    wanted = set(usual)
    return [i for i, name in enumerate(names[:COLUMNS_SEARCHED]) if wanted & set(pieces(name))]


@lru_cache(maxsize=4096)
def _cuts(name: str) -> set[tuple[str, str]]:
    """Each word of a pair in a name, with the rest. It may be run together, as in ``ymin``."""
    parts = pieces(name)
    cuts = {
        (x, "".join(parts[:i] + parts[i + 1 :])) for i, x in enumerate(parts) if x in _PAIR_WORDS
    }
    whole = "".join(parts)
    if clinical := _CDISC.fullmatch(whole):
        cuts.add(({"st": "start", "en": "end"}[clinical[2]], clinical[1] + clinical[3]))
    for length in range(2, min(len(whole), 12)):
        cuts |= {(whole[:length], whole[length:]), (whole[-length:], whole[:-length])}
    return {(word, rest) for word, rest in cuts if word in _PAIR_WORDS}


def named_pairs(names: Sequence[str]) -> list[Pair]:
    """All pairs of columns that their names suggest, from the left."""
    by_rest: dict[str, list[tuple[str, int]]] = {}
    for index, name in enumerate(names[:COLUMNS_SEARCHED]):
        for word, rest in sorted(_cuts(name)):
            by_rest.setdefault(rest, []).append((word, index))
    found: dict[tuple[int, int], Pair] = {}
    for rest, members in sorted(by_rest.items(), key=lambda item: len(item[0])):
        for (first, i), (second, j) in product(members[:20], repeat=2):
            kind = PAIRS.get((first, second))
            if kind == Kind.BOUND and len(first) == 1 and not _OF_CONFIDENCE.search(rest):
                continue
            if kind == Kind.MARGIN and len(first) == 1 and not re.search(r"\d", rest):
                continue
            if kind == Kind.BOUND and OF_OFFSETS.search(rest):
                kind = Kind.OFFSET
            if kind and i != j:
                found.setdefault((i, j), Pair(i, j, kind, rest))
    for pair in _quantile_pairs(names):
        found.setdefault(pair[:2], pair)
    return sorted(found.values(), key=lambda pair: pair[:2])


def are_named_as(names: Sequence[str], columns: tuple[int, ...], *kinds: Kind) -> bool:
    """Whether the names of two columns make a pair of one of some kinds."""
    return any(pair[:2] == columns and pair.kind in kinds for pair in named_pairs(names))


def is_of_places(name: str) -> bool:
    """Not lat_min, which is the end of a range."""
    own = set(pieces(name))
    return bool(own & _OF_PLACES) and not own & {"min", "minimum"}


def _per_cents(name: str) -> Iterator[tuple[str, float]]:
    """The ways to read a name as a quantile: ``2.5%``, ``[0.025``, ``hdi_3%``, ``q025``, ``p5``."""
    found = re.fullmatch(r"(\D*?)(\d*[._]?\d+)[\s.]*(\D*)", name[:200])
    if found is None:
        return
    rest = "".join(word for word in words(found[1] + " " + found[3]) if word != "%")
    number = found[2].lstrip("_").replace("_", ".")
    if "%" not in name and re.fullmatch(r"0?\.\d+", number):
        yield rest, round(100 * float(number), 6)
    if "%" in name or re.search(r"(?:^x|[qp]|pct|perc\w*|quant\w*|ci|hdi|hpd|eti)(?:th)?$", rest):
        yield rest, float(number.lstrip("."))
        if len(number) == 3 and number.isdecimal():
            yield rest, int(number) / 10


def _quantile_pairs(names: Sequence[str]) -> Iterator[Pair]:
    """`rest` has the confidence, as 95 for 2.5% and 97.5%."""
    places = {
        quantile: index
        for index, name in enumerate(names[:COLUMNS_SEARCHED])
        for quantile in _per_cents(name)
    }
    for (rest, low), index in places.items():
        high = places.get((rest, round(100 - low, 6)))
        if low in _LEVELS and high is not None:
            yield Pair(index, high, Kind.BOUND, f"{rest}{100 - 2 * low:g}")


def says_no_ends(first: str, second: str) -> bool:
    """Whether two names show that their columns are not a start and then an end."""
    if pairs := named_pairs([first, second]):
        return pairs[0].first > pairs[0].second or pairs[0].kind == Kind.MARGIN
    return bool(with_word([second], {"se", *MARGIN_WORDS, *DURATIONS}))
