"""The 0.9.9 dialect, as an overlay on the rows of the current language."""

import addyrt.legacy
from transpiler.library.legacy import (
    arithmetic,
    collections,
    dates,
    dotnet,
    numbers,
    relations,
    text,
)
from transpiler.library.legacy.overlay import CURRENT, identity
from transpiler.library.rows import Role, Row
from transpiler.library.table import Table, Traits
from transpiler.types.lattice import BLOB, DATE, DURATION, MAP, NEVER, STRING

_TOPICS = (arithmetic, relations, numbers, text, collections, dates, dotnet)

# What came later, as names and the receivers that lacked them; NEVER is any or none.
_LATER = (
    ("hash sleep days hours minutes seconds milliseconds", NEVER),
    ("size empty front front! back back! top entries bind", NEVER),
    ("blob::of blob::fromHexString blob::fromBase64String duration::of", NEVER),
    ("totalDays totalHours totalMinutes totalSeconds totalMilliseconds", NEVER),
    ("toHexString toBase64String fill copyTo resize", BLOB),
    ("ticks", DURATION),
    ("year month day weekday yearday hour minute second millisecond", DATE),
    ("get add update apply", MAP),
    ("join", STRING),
)
_TRAITS = Traits(
    hole=text.hole,
    joined_hole=text.joined_hole,
    calls_parent_implicitly=False,
    spreads_last_list=True,
    engine_uses_equals=False,
    with_copies_any_object=True,
    loops_follow_changes=True,
    orders_text_by_code=False,
    truncates_longs=True,
    has_tuples=False,
    has_typed_reflection=False,
    has_blank_origins=True,
)


def _came_later(row: Row) -> bool:
    return row.role is not Role.CAST and any(
        row.name in names.split() and (not on or row.receiver.within(on))
        for names, on in _LATER
    )


def legacy_table() -> Table:
    """The current rows, less those that came later, and with those that differ."""
    rows = {identity(row): row for row in CURRENT.rows if not _came_later(row)}
    rows |= {identity(row): row for topic in _TOPICS for row in topic.ROWS}
    replaced = set(dir(addyrt.legacy)).intersection(dir(addyrt))
    return Table(rows.values(), ["Exception"], replaced=replaced, traits=_TRAITS)
