"""The patterns of `switch` expressions and `is`."""

from decimal import Decimal

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.literals import LITERAL_KINDS
from transpiler.syntax.templates import TemplateParser
from transpiler.syntax.tokens import BLOB, NAME, NUMBER, STRING, TEMPLATE, TYPE

VALUE_KINDS = LITERAL_KINDS - {"null", BLOB}
SIGNS = ("+", "-")

_REGEX_FLAGS = frozenset("imsxur")


class PatternParser(TemplateParser):
    def pattern(self) -> n.Pattern:
        start = self.token.start
        left = self._negatable_pattern()
        while self.token.kind in ("and", "or"):
            op = self.advance().kind
            right = self._negatable_pattern()
            left = n.LogicPattern(self.span(start), op, left, right)
        return left

    def _inner_pattern(self) -> n.Pattern:
        return self.nested(self.pattern)

    def _negatable_pattern(self) -> n.Pattern:
        start = self.token.start
        if not self.accept("not"):
            return self.simple_pattern()
        pattern = self.simple_pattern()
        return n.NotPattern(self.span(start), pattern)

    def simple_pattern(self) -> n.Pattern:
        kind, start = self.token.kind, self.token.start
        if kind in (NAME, TYPE):
            return self._named_pattern()
        if kind == "{":
            return self.object_pattern(start, None)
        if kind == "(":
            return self._positional_pattern()
        if kind == TEMPLATE:
            return self._text_pattern()
        op, value = self._comparison()
        return n.ValuePattern(self.span(start), op, value)

    def _comparison(self) -> tuple[str, n.Literal]:
        kind = self.token.kind
        if kind == "null":
            return "===", self.literal()
        if self.accept("matches"):
            if self.token.kind != STRING:
                self.unexpected("a string")
            return kind, self.literal()
        if kind in ("<", "<=", ">", ">="):
            self.advance()
            return kind, self.pattern_value()
        if kind not in VALUE_KINDS and kind not in SIGNS:
            self.unexpected(
                "a pattern", "write a literal, a type name, or _ for any value"
            )
        return "==", self.signed_value()

    def pattern_value(self) -> n.Literal:
        if self.token.kind not in VALUE_KINDS or (
            self.token.kind == NUMBER and self.token.text[-1] in "iI"
        ):
            self.unexpected(
                "an unsigned number, a string, a date or a bool",
                "test other values in a guard, such as `_ when __value > -1`",
            )
        return self.literal()

    def signed_value(self) -> n.Literal:
        if self.token.kind not in SIGNS:
            return self.pattern_value()
        sign = self.advance()
        if self.token.kind != NUMBER:
            self.unexpected("a number after the sign")
        literal = self.pattern_value()
        value = literal.value
        if sign.kind == "-":
            # Negating a Decimal would round it to the precision of the context.
            value = value.copy_negate() if isinstance(value, Decimal) else -value
        text = sign.text + literal.text
        return n.Literal(self.span(sign.start), literal.kind, value, text)

    def _named_pattern(self) -> n.Pattern:
        token = self.advance()
        if token.text == "_":
            return n.AnyPattern(self.span_of(token))
        if self.token.kind == "{":
            return self.object_pattern(token.start, token.text)
        names = self.bound_names() if self.token.kind == "(" else None
        return n.TypePattern(self.span(token.start), token.text, names)

    def bound_names(self) -> list[n.Name]:
        self.advance()
        names = []
        while not self.accept(")"):
            names.append(self.name("the name of a property, or ')'"))
            self.accept(",")
        return names

    def object_pattern(self, start: int, type_name: str | None) -> n.Pattern:
        properties = self.enclosed("{", self.property_pattern, "}")
        return n.ObjectPattern(self.span(start), type_name, properties)

    def property_pattern(self) -> n.PropertyPattern:
        start = self.token.start
        path = [self.word("the name of a property")]
        while self.accept("."):
            path.append(self.word("the name of a property"))
        self.expect(":")
        pattern = self._inner_pattern()
        return n.PropertyPattern(self.span(start), path, pattern)

    def _positional_pattern(self) -> n.Pattern:
        opener = self.advance()
        items = self.more([self._inner_pattern()], self._inner_pattern, ")")
        self.close(")", opener, "',' or ')'")
        return n.PositionalPattern(self.span(opener.start), items)

    def _text_pattern(self) -> n.Pattern:
        template = self.template()
        parts = [
            part if isinstance(part, str) else self._hole_name(part)
            for part in template.parts
        ]
        outline = "".join(part if isinstance(part, str) else "{}" for part in parts)
        body, _, flags = outline.rpartition("/")
        if body.startswith("/") and not _REGEX_FLAGS.issuperset(flags):
            self.report(
                codes.BAD_TOKEN,
                template.span,
                "this pattern starts with '/', so what follows its last '/' "
                "must be flags among i, m, s, x, u and r",
                "write the first slash as [/] to match a path",
            )
        return n.TextPattern(template.span, parts)

    def _hole_name(self, hole: n.Hole) -> n.Name:
        if not isinstance(hole.value, n.Name):
            self.fail(
                codes.UNEXPECTED_TOKEN,
                hole.span,
                "a hole in a pattern must be a name to bind",
                "write a name, or double the braces of a quantifier: a{{2}}",
            )
        return hole.value
