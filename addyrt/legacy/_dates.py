"""Making dates and taking them apart."""

from __future__ import annotations

import addyrt
from addyrt._dispatch import read_property
from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._kinds import require_string
from addyrt.legacy._dispatch import builtin_property, method
from addyrt.legacy._spreading import spread_last

TYPE_CHECKING = False
if TYPE_CHECKING:
    from datetime import datetime
    from typing import Any

__all__ = ["date_part", "make_date", "time_of"]

PARTS = "year month day weekday yearday hour minute second millisecond".split()


def make_date(*values: Any) -> datetime:
    """A date from 3, 6 or 7 fields, which may be in a list.

    Four fields are a time, down to milliseconds, on 1 January of year 1.
    """
    fields = spread_last(values)
    if len(fields) not in (3, 4, 6, 7):
        message = f"a date takes 3, 4, 6 or 7 numbers, not {len(fields)}"
        raise ScriptError(message, INVALID_OPERATION)
    return addyrt.make_date(*((1, 1, 1, *fields) if len(fields) == 4 else fields))


@method("get", "date")
def date_part(date: Any, part: Any) -> Any:
    """The part of a date that has a name such as "year", or an object's own `get`."""
    if require_string(part, "the part of a date") not in PARTS:
        raise ScriptError(f"{part!r} is not one of {', '.join(PARTS)}", ARGUMENT)
    return read_property(date, part)


@builtin_property("time", "date")
def time_of(date: Any) -> Any:
    """The same time on 1 January of year 1, or an object's own `time`."""
    return date.replace(year=1, month=1, day=1)
