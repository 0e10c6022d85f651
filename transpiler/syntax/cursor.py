"""What every part of the grammar shares: the tokens, positions, errors and context.

The parts form one chain of subclasses, from `Cursor` to `declarations.Parser`.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from typing import ClassVar, NamedTuple, NoReturn, TypeVar

from transpiler.codes import syntax as codes
from transpiler.codes.base import Code
from transpiler.syntax import advice
from transpiler.syntax import nodes as n
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import COMMENT, END, FIXED_KINDS, INVALID, NAME, Token

MAX_NESTING = 100

_T = TypeVar("_T")


class Fault(NamedTuple):
    code: Code
    span: n.Span
    message: str
    fix: str


class ParseError(Exception):
    """Abandons the current statement or member. The fault is already recorded."""


class FatalError(Exception):
    """Abandons the script. The fault is already recorded."""


class Context(NamedTuple):
    """Which keywords make sense at the current place."""

    has_this: bool = False
    has_super: bool = False
    can_yield: bool = False
    in_loop: bool = False
    in_switch: bool = False
    in_finally: bool = False
    valueless: str = ""  # what the code is in, if that cannot return a value


class Cursor(ABC):
    kinds: ClassVar[Mapping[str, str]] = FIXED_KINDS

    def __init__(self, text: str) -> None:
        self.text = text
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", text))]
        self.tokens: list[Token] = []
        self.comments: list[Token] = []
        for token in scan(text, self.kinds, int(text.startswith("\ufeff"))):
            (self.comments if token.kind == COMMENT else self.tokens).append(token)
        self.index = 0
        self.token = self.tokens[0]
        self.end = 0  # of the last token taken
        self.depth = 0
        self.context = Context(valueless="the top level of a script")
        self.faults: list[Fault] = []

    @abstractmethod
    def expression(self) -> n.Expr: ...

    @abstractmethod
    def block(self) -> n.Block: ...

    # Taking tokens

    def advance(self) -> Token:
        """Take the current token, which must not be END."""
        token = self.token
        self.end = token.end
        self.index += 1
        self.token = self.tokens[self.index]
        return token

    def peek(self, distance: int = 1) -> Token:
        try:
            return self.tokens[self.index + distance]
        except IndexError:
            return self.tokens[-1]

    def accept(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> Token:
        if self.token.kind != kind:
            self.unexpected(f"'{kind}'", f"add the missing '{kind}'")
        return self.advance()

    def close(self, kind: str, opener: Token, expected: str = "") -> None:
        if self.token.kind != kind:
            line = self.span_of(opener).line
            self.unexpected(
                expected or f"'{kind}'",
                f"close the '{opener.text}' of line {line} with '{kind}'",
            )
        self.advance()

    def end_statement(self) -> None:
        if self.token.kind == ";":
            self.advance()
            return
        gap = self.span_between(self.end, self.token.start)
        try:
            self.unexpected("';'", f"end the statement on line {gap.line} with ';'")
        except ParseError:
            # At the end of a line or block, read on as if the semicolon were there.
            at_line_end = gap.line < gap.end_line and self.token.kind != "{"
            if not at_line_end and self.token.kind != "}":
                raise

    def word(self, what: str = "a name") -> str:
        if self.token.kind != NAME:
            if self.token.is_reserved_word:
                self.reserved(self.token)
            self.unexpected(what)
        return self.advance().text

    def name(self, what: str = "a name") -> n.Name:
        return n.Name(self.span_of(self.token), self.word(what))

    def separated(self, item: Callable[[], _T], closer: str) -> list[_T]:
        """Items between commas, none if the closer comes first. It is not taken."""
        return [] if self.token.kind == closer else self.more([item()], item, closer)

    def more(self, items: list[_T], item: Callable[[], _T], closer: str) -> list[_T]:
        while self.token.kind == ",":
            self.advance()
            if self.token.kind == closer:
                message = f"a comma cannot stand directly before '{closer}' here"
                span = self.span_of(self.token)
                self.report(codes.UNEXPECTED_TOKEN, span, message, "remove the comma")
                break
            items.append(item())
        return items

    def enclosed(self, opener: str, item: Callable[[], _T], closer: str) -> list[_T]:
        first = self.expect(opener)
        items = self.separated(item, closer)
        self.close(closer, first, f"',' or '{closer}'")
        return items

    def nested(self, part: Callable[[], _T]) -> _T:
        """Parse something that is one level deeper in the tree."""
        if self.depth >= MAX_NESTING:
            self.report(
                codes.TOO_DEEP,
                self.span_of(self.token),
                f"this is nested more than {MAX_NESTING} levels deep",
                "move the inner part to a function or a variable",
            )
            raise FatalError
        self.depth += 1
        result = part()
        self.depth -= 1
        return result

    def inner_expression(self) -> n.Expr:
        return self.nested(self.expression)

    def within(self, context: Context, part: Callable[[], _T]) -> _T:
        outer, self.context = self.context, context
        result = part()
        self.context = outer
        return result

    # Positions

    def span_between(self, start: int, end: int) -> n.Span:
        starts = self.line_starts
        line = bisect_right(starts, start)
        end_line = bisect_right(starts, end, line)
        column, end_column = (
            start - starts[line - 1] + 1,
            end - starts[end_line - 1] + 1,
        )
        # The constructor that NamedTuple generates takes twice as long.
        return tuple.__new__(n.Span, (start, end, line, column, end_line, end_column))

    def span(self, start: int) -> n.Span:
        """From an offset to the end of the last token taken."""
        return self.span_between(start, self.end)

    def span_of(self, token: Token) -> n.Span:
        return self.span_between(token.start, token.end)

    # Errors

    def report(self, code: Code, span: n.Span, message: str, fix: str) -> None:
        self.faults.append(Fault(code, span, message, fix))

    def fail(self, code: Code, span: n.Span, message: str, fix: str) -> NoReturn:
        self.report(code, span, message, fix)
        raise ParseError

    def unexpected(self, expected: str, fix: str = "") -> NoReturn:
        token = self.token
        span = self.span_of(token)
        if token.kind == INVALID:
            self.fail(codes.BAD_TOKEN, span, *advice.explain_invalid(token))
        if token.kind == END and self.comments:
            last = self.comments[-1]
            if last.text.startswith("/*") and not last.text.endswith("*/", 2):
                fix = f"close the comment of line {self.span_of(last).line} with '*/'"
        fix = advice.likely_slip(token) or fix or f"write {expected} here"
        message = f"expected {expected}, found {advice.describe(token)}"
        self.fail(codes.UNEXPECTED_TOKEN, span, message, fix)

    def reserved(self, word: Token) -> NoReturn:
        self.fail(
            codes.UNEXPECTED_TOKEN,
            self.span_of(word),
            f"'{word.text}' is a reserved word and cannot be a name",
            f"choose another name, or write ${word.text}",
        )

    def check_unique(self, what: str, names: Iterable[tuple[str, n.Span]]) -> None:
        seen: set[str] = set()
        for name, span in names:
            if name in seen:
                message = f"the {what} {advice.quote(name)} appears twice"
                self.report(
                    codes.REPEATED, span, message, "rename or remove one of them"
                )
            seen.add(name)
