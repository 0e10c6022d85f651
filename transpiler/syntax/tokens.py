"""Tokens and the reserved words. The kind of a keyword or an operator is its own text."""

from collections.abc import Sequence
from dataclasses import dataclass

NAME = "NAME"
TYPE = "TYPE"
NUMBER = "NUMBER"
STRING = "STRING"
BLOB = "BLOB"
DATE = "DATE"
TEMPLATE = "TEMPLATE"
COMMENT = "COMMENT"
INVALID = "INVALID"  # reported only if the parser reaches it
END = "END"

KEYWORDS = frozenset("""
    abstract and as break case catch class const constructor contains continue default
    do else endswith event extern false final finally for foreach function goto if import
    in is let matches new not null operator or private property protected public record
    return startswith static super switch this throw true try typeof var when while with
    yield
    """.split())

TYPE_NAMES = frozenset("""
    blob bool closure complex date decimal duration float int list long map object queue
    rational resource set stack string tuple void
    """.split())

OPERATORS = frozenset("""
    + - * / % ** << >> & | ^ += -= *= /= %= **= <<= >>= &= |= ^= ?? ??= && || ! ~ ++ --
    = == != === !== < <= > >= => ? ?. ?[ : :: . .. , ; ( ) [ ] { }
    """.split())

SCOPES = frozenset({"public", "protected", "private"})
OPENERS = frozenset({"(", "[", "?[", "{"})
CLOSERS = frozenset({")", "]", "}"})

FIXED_KINDS = {text: text for text in KEYWORDS | OPERATORS} | dict.fromkeys(
    TYPE_NAMES, TYPE
)


@dataclass(slots=True)
class Token:
    kind: str
    text: str  # as written, except that a name has lost its `$` and its escapes
    start: int
    end: int
    # Inside a template's hole: the offset in the file of each character, and of the end.
    origin: Sequence[int] | None = None

    @property
    def is_reserved_word(self) -> bool:
        return self.kind == TYPE or (self.kind.isalpha() and self.kind.islower())
