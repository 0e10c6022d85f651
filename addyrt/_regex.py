"""Matching, splitting and replacing with .NET regular expressions."""

from __future__ import annotations

import re
from functools import cached_property, lru_cache

import addyrt
from addyrt._dispatch import method, own_member
from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._kinds import kind_of, require_string
from addyrt._regex_syntax import Rewritten, bad_pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    # Literal text, the Python groups of one .NET group, or a part of the input.
    _Piece = str | list[int] | Callable[[re.Match[str]], str]

__all__ = ["match_groups", "matches", "replace_text", "split_text"]

_FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}
_SUBSTITUTION = re.compile(r"\$(?:([0-9]+)|\{(\w+)\}|([$&`'+_]))")
_SURROUNDINGS: dict[str, _Piece] = {
    "$": "$",
    "&": [0],
    "`": lambda match: match.string[: match.start()],
    "'": lambda match: match.string[match.end() :],
    "_": lambda match: match.string,
}


class Expression(Rewritten):
    """A pattern, run by `re` wherever that gives .NET's result and else by `regex`."""

    def __init__(self, pattern: str) -> None:
        super().__init__(pattern)
        self._bits = sum(_FLAGS.get(flag, 0) for flag in self.flags)
        self.standard: re.Pattern[str] | None = None
        if "r" not in self.flags:
            try:
                only_ascii = re.ASCII if self.has_classes else 0
                self.standard = re.compile(self.source, self._bits | only_ascii)
            except (re.error, OverflowError):
                pass  # `regex` can do more, and reports what it cannot

    @cached_property
    def _extended(self) -> Any:
        import regex

        direction = regex.REVERSE if "r" in self.flags else 0
        try:
            return regex.compile(self.source, self._bits | direction | regex.VERSION0)
        except regex.error as error:
            raise bad_pattern(
                self.pattern, str(error).partition(" at position")[0]
            ) from None

    def engine(self, text: str) -> re.Pattern[str]:
        """The compiled pattern to run on this text."""
        if (text.isascii() or not self.has_classes) and self.standard:
            return self.standard
        extended: re.Pattern[str] = self._extended
        return extended

    def substitutions(self, replacement: str) -> list[_Piece]:
        """The pieces of a replacement such as "$2, ${first}"."""
        pieces: list[_Piece] = []
        place = 0
        for found in _SUBSTITUTION.finditer(replacement):
            key = found[1] or found[2] or ""
            piece: _Piece | None = self.groups.get(key.lstrip("0") or key[:1])
            if found[3]:
                piece = _SURROUNDINGS.get(found[3]) or [[0], *self.numbered][-1]
            pieces += replacement[place : found.start()], piece or found[0]
            place = found.end()
        return [piece for piece in (*pieces, replacement[place:]) if piece]


compile_pattern = lru_cache(maxsize=512)(Expression)


def python_replacement(pieces: list[_Piece]) -> str | None:
    """The same replacement as a template of `re.sub`, if one can say it."""
    template = ""
    for piece in reversed(pieces):
        if isinstance(piece, str):
            template = piece.replace("\\", r"\\") + template
        elif isinstance(piece, list) and len(piece) == 1:
            is_clear = 0 < piece[0] < 10 and not template[:1].isdigit()
            template = (rf"\{piece[0]}" if is_clear else rf"\g<{piece[0]}>") + template
        else:
            return None
    return template


@lru_cache(maxsize=512)
def _replacer(pattern: str, replacement: str) -> str | Callable[[re.Match[str]], str]:
    pieces = compile_pattern(pattern).substitutions(replacement)

    def expand(match: re.Match[str]) -> Iterator[str]:
        for piece in pieces:
            if isinstance(piece, list):
                yield _captured(match, piece) or ""
            else:
                yield piece if isinstance(piece, str) else piece(match)

    template = python_replacement(pieces)
    return (lambda match: "".join(expand(match))) if template is None else template


def _captured(match: re.Match[str], groups: list[int]) -> str | None:
    """Of groups that share a name, the one that captured last counts."""
    return match[max(reversed(groups), key=match.end)]


def matches(text: Any, pattern: Any) -> Any:
    """Whether a .NET regular expression, plain or `/body/flags`, is found in a string."""
    if isinstance(text, str):
        source = pattern if type(pattern) is str else addyrt.to_text(pattern)
        return compile_pattern(source).engine(text).search(text) is not None
    if overload := own_member(text, "op_matches"):
        return overload(pattern)
    message = f"a value of type {kind_of(text)} cannot be matched with a pattern"
    raise ScriptError(message, INVALID_OPERATION)


def match_groups(text: object, pattern: str, *names: str) -> tuple[Any, ...] | None:
    """The texts of these named groups in the first match of a .NET regular expression.

    The result is None if there is no match, or if `text` is not a string.
    """
    if not isinstance(text, str):
        return None
    expression = compile_pattern(pattern)
    if not (match := expression.engine(text).search(text)):
        return None
    return tuple(_captured(match, expression.groups[name]) for name in names)


@method("replace", "string")
def replace_text(text: Any, pattern: Any, value: Any) -> Any:
    """Replace every match of a .NET regular expression. `$1` in `value` is a group."""
    expression = compile_pattern(require_string(pattern, "a pattern"))
    value = require_string(value, "a replacement")
    if expression.literal and "$" not in value:
        return text.replace(expression.literal, value)
    return expression.engine(text).sub(_replacer(pattern, value), text)


@method("split", "string")
def split_text(text: Any, pattern: Any = r"\s+") -> Any:
    """A tuple of the pieces between the matches of a .NET regular expression.

    Empty pieces are kept, and what the pattern's groups captured comes between them.
    """
    # The only white space in printable text is the space.
    if type(pattern) is str and pattern == r"\s+" and text.isprintable():
        if text and text[0] != " " and text[-1] != " ":
            return tuple(text.split())
    expression = compile_pattern(require_string(pattern, "a pattern"))
    if expression.literal:
        return tuple(text.split(expression.literal))
    engine = expression.engine(text)
    if not engine.groups and "r" not in expression.flags:
        return tuple(engine.split(text))
    order = -1 if "r" in expression.flags else 1
    groups = expression.numbered[::order]
    pieces, place = [], 0
    for match in list(engine.finditer(text))[::order]:
        pieces.append(text[place : match.start()])
        pieces += [c for g in groups if (c := _captured(match, g)) is not None]
        place = match.end()
    return (*pieces, text[place:])
