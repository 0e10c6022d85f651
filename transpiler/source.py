"""The text of one script, and diagnostics that point into it."""

from dataclasses import dataclass
from functools import cached_property

from transpiler.codes.base import Code
from transpiler.diagnostics import Diagnostic
from transpiler.syntax.nodes import Span


@dataclass(eq=False)
class Source:
    path: str  # as shown to the user
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def diagnose(
        self, code: Code, span: Span, message: str, fix: str = ""
    ) -> Diagnostic:
        line = self.lines[span.line - 1] if span.line <= len(self.lines) else ""
        end = span.end_column if span.end_line == span.line else len(line) + 1
        return Diagnostic(
            self.path,
            span.line,
            span.column,
            code.id,
            code.rank,
            message,
            fix,
            line,
            end - span.column,
        )
