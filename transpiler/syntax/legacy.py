"""The 0.9.9 dialect: the rules that differ, each giving nodes of the current language."""

from collections.abc import Iterator
from functools import reduce

from transpiler.codes import syntax as codes
from transpiler.options import LEGACY_DIALECT
from transpiler.syntax import nodes as n
from transpiler.syntax.cursor import Context
from transpiler.syntax.declarations import Parser
from transpiler.syntax.expressions import LOGIC, RANKS
from transpiler.syntax.functions import returning
from transpiler.syntax.patterns import SIGNS, VALUE_KINDS
from transpiler.syntax.tokens import FIXED_KINDS, NAME, TYPE, Token

_LATER_WORDS = "let when record yield and or not tuple blob duration".split()
_SUBJECT = "__value"
_VALUE_STARTS = VALUE_KINDS | set(SIGNS)
_PATTERN_STARTS = _VALUE_STARTS | {"null", "..", "{", NAME, TYPE}

_Alternative = n.Pattern | n.Expr  # an expression is a predicate on the subject


class LegacyParser(Parser):
    kinds = {
        **{
            text: kind for text, kind in FIXED_KINDS.items() if text not in _LATER_WORDS
        },
        "ref": "ref",
        "params": "params",
    }
    ranks = RANKS | {"??": LOGIC}
    reference_mark = "ref"
    variadic_mark = "params"

    def script_block(self) -> n.Block:
        block = super().script_block()
        for node, form in _later_forms(block):
            self._refuse(node.span, form)
        for node in list(n.walk(block)):
            _unpack_values(node)
        return block

    def _refuse(self, span: n.Span, form: str) -> None:
        self.report(
            codes.UNEXPECTED_TOKEN,
            span,
            f"AddyScript {LEGACY_DIALECT} does not have {form}",
            "leave out --dialect if the script is written for the current language",
        )

    # Statements

    def body(self) -> n.Stmt:
        if self.token.kind == ";":
            return n.Block(self.span_of(self.advance()), [])
        return super().body()

    def end_do(self) -> None:
        self.accept(";")

    def variables(self) -> list[n.Declarator]:
        declarators = []
        while self.token.kind == NAME:
            declarators.append(self.declarator())
            self.accept(",")
        return declarators

    # Expressions

    def tuple_from(self, opener: Token, first: n.Item) -> n.Expr:
        self.expect(",")
        parts = [first, self.item()]
        self.close(")", opener)
        callee = n.Path(self.span_of(opener), ["complex", "of"])
        return n.Call(self.span(opener.start), callee, parts)

    def constructor_arguments(self) -> list[n.Item]:
        return self.arguments() if self.token.kind == "(" else []

    def type_atom(self) -> n.Expr:
        atom = super().type_atom()
        if isinstance(atom, n.Cast):
            self._refuse(atom.span, "casts written as calls")
        return atom

    def field_or_shorthand(self) -> n.FieldValue:
        return self.field_value()

    def value_or_throw(self) -> n.Expr:
        if self.token.kind == "throw":
            self._refuse(
                self.span_of(self.token), "'throw' as a value outside a switch"
            )
        return super().value_or_throw()

    def closure_context(self, is_bare_lambda: bool) -> Context:
        return super().closure_context(True) if is_bare_lambda else Context()

    def pattern(self) -> n.Pattern:
        """What follows `is`."""
        return n.TypePattern(self.span_of(self.token), self.type_name())

    # Switch expressions

    def arm(self) -> n.Arm:
        start = self.token.start
        alternatives = [self._alternative()]
        while self.accept(",") or self.token.kind in _PATTERN_STARTS:
            if self.token.kind != "=>":
                alternatives.append(self._alternative())
        pattern, guard = self._pattern_and_guard(start, alternatives)
        self.expect("=>")
        result = (
            self._block_result() if self.token.kind == "{" else super().value_or_throw()
        )
        return n.Arm(self.span(start), pattern, guard, result)

    def _pattern_and_guard(
        self, start: int, alternatives: list[_Alternative]
    ) -> tuple[n.Pattern, n.Expr | None]:
        def either(left: n.Pattern, right: n.Pattern) -> n.Pattern:
            return n.LogicPattern(
                self.span_between(start, right.span.end), "or", left, right
            )

        def either_test(left: n.Expr, right: n.Expr) -> n.Expr:
            return n.Binary(self.span_between(start, right.span.end), "||", left, right)

        patterns = [each for each in alternatives if isinstance(each, n.Pattern)]
        if len(patterns) == len(alternatives):
            return reduce(either, patterns), None
        anything = n.AnyPattern(self.span_between(start, start))
        return anything, reduce(either_test, map(_as_test, alternatives))

    def _alternative(self) -> _Alternative:
        kind = self.token.kind
        if kind == NAME and self.peek().kind == ":":
            name = self.name()
            self.advance()
            return _on_subject(name, self.inner_expression())
        if kind == ".." or kind in _VALUE_STARTS:
            return self._value_or_range()
        if kind not in _PATTERN_STARTS:
            self.unexpected("a pattern", "write a literal, a range, a type name or _")
        return self.simple_pattern()

    def _value_or_range(self) -> n.Pattern:
        start = self.token.start
        if self.accept(".."):
            upper = self.signed_value()
            return n.ValuePattern(self.span(start), "<=", upper)
        lower = self.signed_value()
        if not self.accept(".."):
            return n.ValuePattern(lower.span, "==", lower)
        at_least = n.ValuePattern(self.span(start), ">=", lower)
        if self.token.kind not in _VALUE_STARTS:
            return at_least
        upper = self.signed_value()
        at_most = n.ValuePattern(upper.span, "<=", upper)
        return n.LogicPattern(self.span(start), "and", at_least, at_most)

    def bound_names(self) -> list[n.Name]:
        self._refuse(self.span_of(self.token), "patterns that bind names")
        return super().bound_names()

    def object_pattern(self, start: int, type_name: str | None) -> n.Pattern:
        return super().object_pattern(start, type_name or "object")

    def property_pattern(self) -> n.PropertyPattern:
        name = self.name("the name of a property")
        self.expect("=")
        value = self.pattern_value()
        pattern = n.ValuePattern(value.span, "==", value)
        return n.PropertyPattern(self.span(name.span.start), [name.name], pattern)

    def _block_result(self) -> n.Expr | n.Block:
        """The block of an arm is a function that is called at once."""
        block = self.within(super().closure_context(False), self.block)
        match block.body:
            case [n.Return(value=n.Expr() as value)]:
                return value
        if _returns_only_last(block):
            _yielding(block)
            return block
        return _called(n.Function(block.span, "", [], block), [])


def _returns_only_last(node: n.Node, is_last: bool = True) -> bool:
    """Whether nothing is skipped by a `return`, so that `yield` would do as well."""
    match node:
        case n.Return():
            return is_last and node.value is not None
        case n.Block(body=[*first, last]):
            return _returns_only_last(last, is_last) and all(
                _returns_only_last(each, False) for each in first
            )
        case n.Expr():
            return True
    is_last &= isinstance(node, n.If)
    return all(_returns_only_last(child, is_last) for child in n.children(node))


def _yielding(statement: n.Stmt) -> n.Stmt:
    """The statement, with `yield` for each `return` that ends it."""
    match statement:
        case n.Return(value=n.Expr() as value):
            return n.Yield(statement.span, value)
        case n.Block(body=[*_, last]):
            statement.body[-1] = _yielding(last)
        case n.If():
            statement.then = _yielding(statement.then)
            statement.otherwise = statement.otherwise and _yielding(statement.otherwise)
    return statement


def _unpack_values(node: n.Node) -> None:
    """`format(mask, [a, b])` is `format(mask, a, b)`, which can become an f-string."""
    match node:
        case n.Call(
            callee=n.Name(name="print" | "println" | "format"),
            args=[mask, n.Item(name=None, value=n.ListDisplay(items=items))],
        ) if (
            len(items) > 1
        ):
            node.args = [mask, *items]


def _called(function: n.Function, args: list[n.Item]) -> n.Expr:
    return n.Call(function.span, n.Lambda(function.span, function), args)


def _as_test(alternative: _Alternative) -> n.Expr:
    if isinstance(alternative, n.Expr):
        return alternative
    return n.Is(alternative.span, n.Name(alternative.span, _SUBJECT), alternative)


def _on_subject(parameter: n.Name, test: n.Expr) -> n.Expr:
    """The predicate `parameter: test` as a guard."""
    nodes = list(n.walk(test))
    if any(_hinders_renaming(node, parameter.name) for node in nodes):
        declared = [n.Parameter(parameter.span, parameter.name)]
        subject = n.Item(parameter.span, n.Name(parameter.span, _SUBJECT))
        return _called(
            n.Function(test.span, "", declared, returning(test), True), [subject]
        )
    for node in nodes:
        if isinstance(node, n.Name) and node.name == parameter.name:
            node.name = _SUBJECT
    return test


def _hinders_renaming(node: n.Node, name: str) -> bool:
    """Whether the name or `__value` could mean something else at or below this node."""
    match node:
        case n.Assign(target=n.Name() as target) | n.Step(target=n.Name() as target):
            return target.name == name
        case n.Arm() | n.Function():
            return any(
                isinstance(each, n.Name | n.Parameter) and each.name == name
                for each in n.walk(node)
            )
    return False


def _later_forms(block: n.Block) -> Iterator[tuple[n.Node, str]]:
    """The nodes that only a later version can write, with what to call them."""
    for node in n.walk(block):
        match node:
            case n.Item(spread=True):
                yield node, "spreading with '..'"
            case n.Binary(op="in"):
                yield node, "the operator 'in'"
            case n.Literal(kind="blob" | "complex"):
                yield node, f"{node.kind} literals"
            case n.Parameter(required=True):
                yield node, "'!' after a parameter"
            case n.Assign(target=n.Slice()):
                yield node, "assignment to a slice"
            case n.GotoCase():
                yield node, "'goto case' or 'goto default'"
