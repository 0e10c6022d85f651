"""Lists of statements, and how parsing resumes after an error in one."""

from abc import abstractmethod
from collections.abc import Callable, Container
from functools import cached_property
from typing import TypeVar

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.comments import has_blank_before
from transpiler.syntax.cursor import FatalError, ParseError
from transpiler.syntax.functions import FunctionParser
from transpiler.syntax.tokens import END, NAME, SCOPES

_Node = TypeVar("_Node", bound=n.Node)

BLOCK_ENDS = frozenset({"}", END})

# After `}`, these show that the statement goes on.
_CONTINUATIONS = frozenset("else catch finally ; , . ) ]".split())


class BlockParser(FunctionParser):
    _has_skipped = False

    @abstractmethod
    def statement(self) -> n.Stmt: ...

    def script_block(self) -> n.Block:
        body: list[n.Stmt] = []
        try:
            body += self.statements(BLOCK_ENDS)
            while self.token.kind != END:
                self._stray_brace()
                body += self.statements(BLOCK_ENDS)
        except FatalError:
            body = []
        return n.Block(self.span_between(0, len(self.text)), body)

    def _stray_brace(self) -> None:
        span = self.span_of(self.advance())
        # Its partner may be in the text that was skipped after an error.
        if not self._has_skipped:
            message = "this '}' closes nothing"
            fix = "remove it, or add the '{' that is missing above"
            self.report(codes.UNEXPECTED_TOKEN, span, message, fix)

    def block(self) -> n.Block:
        return self.nested(self._braced_statements)

    def _braced_statements(self) -> n.Block:
        start, opener = self.token.start, self.index
        self.expect("{")
        body = self.statements(BLOCK_ENDS)
        self.close_body(opener)
        return n.Block(self.span(start), body)

    def close_body(self, opener: int) -> None:
        """Take the `}` for the `{` at that index."""
        if self.token.kind == END and self._has_skipped:
            raise ParseError  # the brace may have been skipped
        self.close("}", self.tokens[opener])

    def statements(self, ends: Container[str]) -> list[n.Stmt]:
        body: list[n.Stmt] = []
        while self.token.kind not in ends:
            if self.token.kind == ";":
                self.advance()
            else:
                self.append_or_skip(body, self._label_or_statement)
        return body

    def _label_or_statement(self) -> n.Stmt:
        if self.token.kind != NAME or self.peek().kind != ":":
            return self.statement()
        name = self.advance()
        self.advance()
        return n.Label(self.span(name.start), name.text)

    def append_or_skip(
        self, parsed: list[_Node], part: Callable[[], _Node], *, in_class: bool = False
    ) -> None:
        """Parse one statement or member. After an error, move past it."""
        first, depth, context = self.index, self.depth, self.context
        try:
            node = part()
        except ParseError:
            # A member among statements, or the reverse, means that a brace is missing
            # or extra. Whatever follows would be read at the wrong level.
            if (in_class or self.token.kind in SCOPES) and not self._braces_balance:
                raise FatalError from None
            self.depth, self.context = depth, context
            self._skip_from(first)
        else:
            node.blank_before = has_blank_before(self.text, node.span.start)
            parsed.append(node)

    @cached_property
    def _braces_balance(self) -> bool:
        return sum((each.kind == "{") - (each.kind == "}") for each in self.tokens) == 0

    def _skip_from(self, first: int) -> None:
        self._has_skipped = True
        braces = 0
        in_for_head = False
        for token in self.tokens[first : self.index]:
            braces += (token.kind == "{") - (token.kind == "}")
            in_for_head = token.kind == "for" or (in_for_head and token.kind != "{")
        # The semicolons in the head of a `for` do not end it.
        head_line = self.span_of(self.token).line if in_for_head else 0
        while self.token.kind != END and (self.token.kind != "}" or braces > 0):
            token = self.advance()
            braces += (token.kind == "{") - (token.kind == "}")
            if braces > 0 or token.kind not in (";", "}"):
                continue
            if token.kind == ";" and self.span_of(self.token).line == head_line:
                continue
            if self.token.kind not in _CONTINUATIONS:
                return
