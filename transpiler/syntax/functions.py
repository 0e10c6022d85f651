"""Parameters, attributes, function bodies and lambdas."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.advice import quote
from transpiler.syntax.atoms import AtomRules
from transpiler.syntax.cursor import Context
from transpiler.syntax.expressions import ExpressionParser
from transpiler.syntax.literals import LITERAL_KINDS
from transpiler.syntax.tokens import NAME


class FunctionParser(ExpressionParser):
    reference_mark: ClassVar[str] = "&"
    variadic_mark: ClassVar[str] = ".."

    def atom_rules(self) -> AtomRules:
        return super().atom_rules() | {
            "function": self._inline_function,
            "|": self._lambda,
        }

    # Attributes

    def annotations(self) -> Sequence[n.Annotation]:
        if self.token.kind != "[":
            return ()
        opener = self.advance()
        annotations = self.more([self._annotation()], self._annotation, "]")
        self.close("]", opener, "',' or ']'")
        return annotations

    def _annotation(self) -> n.Annotation:
        start = self.token.start
        name = self.word("the name of an attribute")
        fields = self._annotation_fields() if self.token.kind == "(" else []
        return n.Annotation(self.span(start), name, fields)

    def _annotation_fields(self) -> list[n.FieldValue]:
        opener = self.advance()
        fields = []
        is_named = self.token.kind == NAME and self.peek().kind == "="
        if not is_named and self.token.kind != ")":
            value = self.inner_expression()
            fields.append(n.FieldValue(value.span, "value", value))
            self.accept(",")
        fields += self.separated(self.field_value, ")")
        self.close(")", opener, "',' or ')'")
        self.check_unique("field", ((each.name, each.span) for each in fields))
        return fields

    # Parameters

    def parameters(self, opener: str = "(", closer: str = ")") -> list[n.Parameter]:
        parameters = self.enclosed(opener, self._parameter, closer)
        self.check_unique("parameter", ((each.name, each.span) for each in parameters))
        after_default = False
        for each in parameters:
            if each.variadic and each is not parameters[-1]:
                message = (
                    f"{quote(each.name)} takes all remaining arguments but is not last"
                )
                self.report(
                    codes.BAD_PARAMETER, each.span, message, "move it to the end"
                )
            elif after_default and each.default is None and not each.variadic:
                self.report(
                    codes.BAD_PARAMETER,
                    each.span,
                    f"{quote(each.name)} has no default but follows a parameter with one",
                    "give it a default, or move it before those that have one",
                )
            after_default |= each.default is not None
        return parameters

    def _parameter(self) -> n.Parameter:
        start = self.token.start
        annotations = self.annotations()
        by_reference = self.accept(self.reference_mark)
        variadic = not by_reference and self.accept(self.variadic_mark)
        name = self.word("the name of a parameter")
        required = self.accept("!")
        default = self._default() if self.accept("=") else None
        return n.Parameter(
            self.span(start),
            name,
            default,
            by_reference,
            variadic,
            required,
            annotations,
        )

    def _default(self) -> n.Literal:
        if self.token.kind in LITERAL_KINDS and self.peek().kind == "|":
            self.fail(
                codes.BAD_PARAMETER,
                self.span_of(self.peek()),
                "a bar after a default value is read as an operator",
                "write the lambda as `function (a, b = 2) => ...`",
            )
        value = self.inner_expression()
        if isinstance(value, n.Literal):
            return value
        self.report(
            codes.BAD_PARAMETER,
            value.span,
            "a default value must be a single literal, without a sign",
            "make the default null, and set the value in the body with ??=",
        )
        return n.Literal(value.span, "null", None)

    # Bodies

    def function_from(
        self, start: int, name: str, parameters: list[n.Parameter], context: Context
    ) -> n.Function:
        """Complete a named function with its block, or with `=> value;`."""
        function = self._with_body(
            start, name, parameters, context, self.value_or_throw
        )
        if function.is_expression:
            self.end_statement()
        return function

    def _with_body(
        self,
        start: int,
        name: str,
        parameters: list[n.Parameter],
        context: Context,
        result: Callable[[], n.Expr],
    ) -> n.Function:
        if self.token.kind == "{":
            body = self.within(context, self.block)
            return n.Function(self.span(start), name, parameters, body)
        if not self.accept("=>"):
            self.unexpected("'{' or '=>'", "add a body: { ... } or => value")
        body = returning(self.within(context, result))
        return n.Function(self.span(start), name, parameters, body, True)

    def closure_context(self, is_bare_lambda: bool) -> Context:
        """A closure sees the object, but not the loops and switches around it."""
        return Context(self.context.has_this, self.context.has_super)

    def _inline_function(self) -> n.Expr:
        start = self.advance().start
        parameters = self.parameters()
        context = self.closure_context(is_bare_lambda=False)
        function = self._with_body(start, "", parameters, context, self.value_or_throw)
        return n.Lambda(function.span, function)

    def _lambda(self) -> n.Expr:
        start = self.token.start
        parameters = self.parameters("|", "|")
        self.expect("=>")
        is_bare = self.token.kind != "{"
        context = self.closure_context(is_bare)
        if is_bare:
            body = returning(self.within(context, self.inner_expression))
        else:
            body = self.within(context, self.block)
        span = self.span(start)
        return n.Lambda(span, n.Function(span, "", parameters, body, is_bare))


def returning(value: n.Expr) -> n.Block:
    """The block that `=> value` stands for."""
    if isinstance(value, n.ThrowExpr):
        return n.Block(value.span, [n.Throw(value.span, value.value)])
    return n.Block(value.span, [n.Return(value.span, value)])
