"""Text as .NET writes it, which differs from the script's in a few places."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from addyrt._culture import INVARIANT, UsingCulture
from addyrt._errors import FORMAT, ScriptError
from addyrt._kinds import kind_of
from addyrt._text import to_text
from addyrt.dotnet._culture_info import is_provider, provided

_PIECE = re.compile(
    r"\{\{|\}\}|\{([0-9]+) *(?:, *(-?[0-9]+) *)?(?::([^{}]*))?\}|[{}]|[^{}]+"
)


def object_text(value: object, format: str = "") -> str:
    """The script's text of a value, except that a bool is `True` or `False`."""
    if isinstance(value, bool | str):
        return str(value)
    if type(value) is int and value >= 0 and not format:  # the same in every culture
        return to_text(value)
    with provided():
        return to_text(value, format)


def is_moment(value: object) -> bool:
    """Whether it is a date or a `DateTimeOffset`."""
    return kind_of(value) == "date" or hasattr(type(value), "utc_date_time")


def data_text(value: object) -> str:
    """The text of a value in JSON or XML: the same in every culture, and ISO for dates."""
    with UsingCulture(INVARIANT):
        return to_text(
            value, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK" if is_moment(value) else ""
        )


@lru_cache(maxsize=256)
def split_composite(pattern: str) -> tuple[str | tuple[int, int, str], ...]:
    """A pattern's literal text, and each item's index, width and format."""
    parts: list[str | tuple[int, int, str]] = []
    for piece in _PIECE.finditer(pattern):
        index, width, format = piece.groups("")
        if index:
            parts.append((int(index), int(width or 0), format))
        elif piece[0] in "{}":
            raise ScriptError(f"stray {piece[0]} in the pattern {pattern!r}", FORMAT)
        else:
            parts.append(piece[0][0] if piece[0][0] in "{}" else piece[0])
    return tuple(parts)


def composite_text(pattern: Any, items: Sequence[object]) -> str:
    """Fill the items of a pattern such as "{0,8:F2}"."""

    if len(items) == 1 and isinstance(array := items[0], list | tuple):
        if any(
            part[0] for part in split_composite(to_text(pattern)) if type(part) is tuple
        ):
            items = array  # the pattern asks for more than one, so these are the items

    def filled(index: int, width: int, format: str) -> str:
        if index >= len(items):
            raise ScriptError(f"there is no value for {{{index}}}", FORMAT)
        text = object_text(items[index], format)
        return text.rjust(width) if width > 0 else text.ljust(-width)

    parts = split_composite(to_text(pattern))
    return "".join(part if isinstance(part, str) else filled(*part) for part in parts)


def formatted_text(first: Any, rest: Sequence[object]) -> str:
    """What `Format` gives. A culture, or None for the current one, may come first."""
    if rest and (first is None or is_provider(first)):
        with provided(first):
            return formatted_text(to_text(rest[0]), rest[1:])
    return composite_text(first, rest)


def written_text(value: Any, items: Sequence[object]) -> str:
    """What `Write` writes: a lone value is never a pattern."""
    return composite_text(value, items) if items else object_text(value)
