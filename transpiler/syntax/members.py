"""The members of classes and records."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.cursor import Context
from transpiler.syntax.member_rules import INDEXER, PARAMETER_COUNTS
from transpiler.syntax.statements import StatementParser
from transpiler.syntax.tokens import NAME, SCOPES

MODIFIERS = ("abstract", "final", "static")

_CONSTRUCTOR = Context(has_this=True, has_super=True, valueless="a constructor")
_ITERATOR = Context(
    has_this=True, has_super=True, can_yield=True, valueless="'iterator'"
)


class _Head(NamedTuple):
    """What is known of a member when its own keyword is reached."""

    start: int
    class_name: str
    scope: str
    modifiers: set[str]

    @property
    def context(self) -> Context:
        return Context(has_this="static" not in self.modifiers, has_super=True)


class MemberParser(StatementParser):
    @cached_property
    def _members(self) -> dict[str, Callable[[_Head], n.Member]]:
        return {
            "constructor": self._constructor,
            "property": self._property,
            "function": self._method,
            "operator": self._operator,
            "event": self._event,
        }

    def member(self, class_name: str) -> n.Member:
        start = self.token.start
        annotations = self.annotations()
        head = _Head(start, class_name, *self._scope_and_modifiers())
        member = self._members.get(self.token.kind, self._field)(head)
        member.annotations = annotations
        member.scope = head.scope
        member.is_static = "static" in head.modifiers
        member.is_final = "final" in head.modifiers
        member.is_abstract = "abstract" in head.modifiers
        return member

    def _scope_and_modifiers(self) -> tuple[str, set[str]]:
        scope = ""
        modifiers: set[str] = set()
        while True:
            kind = self.token.kind
            if kind in SCOPES and not scope:
                scope = kind
            elif kind in MODIFIERS and (
                not modifiers or modifiers ^ {kind} == {"static", "final"}
            ):
                modifiers.add(kind)
            elif kind in SCOPES or kind in MODIFIERS:
                self.unexpected(
                    "a member", "keep one scope, and one modifier or 'static final'"
                )
            else:
                return scope or "private", modifiers
            self.advance()

    def _field(self, head: _Head) -> n.Member:
        if self.token.kind == ";":
            self.unexpected("a member", "remove this ';'")
        if self.token.kind != NAME and self.peek().kind not in ("=", ";"):
            self.unexpected(
                "a member",
                "start it with its name, or with "
                "'function', 'property', 'constructor', 'operator' or 'event'",
            )
        name = self.word("a member")
        if self.token.kind == "(":
            self.unexpected("'=' or ';'", "put 'function' before the name of a method")
        value = self.within(Context(), self.expression) if self.accept("=") else None
        self.end_statement()
        return n.Field(self.span(head.start), name, value)

    def _constructor(self, head: _Head) -> n.Member:
        start = self.advance().start
        parameters = self.parameters()
        super_args = None
        if self.accept(":"):
            self.expect("super")
            super_args = self.within(Context(), self.arguments)
        body = self.within(_CONSTRUCTOR, self.block)
        function = n.Function(self.span(start), head.class_name, parameters, body)
        return n.Constructor(
            self.span(head.start), head.class_name, function, super_args
        )

    def _method(self, head: _Head) -> n.Member:
        start = self.advance().start
        name = self.word("the name of a method")
        parameters = self.parameters()
        context = head.context
        if name == head.class_name:
            context = _CONSTRUCTOR
        elif name == "iterator" and context.has_this:
            context = _ITERATOR
        if "abstract" in head.modifiers and self.accept(";"):
            function = n.Function(self.span(start), name, parameters, None)
        else:
            function = self.function_from(start, name, parameters, context)
        if context.valueless:
            _discard_result(function)
        if name == head.class_name:
            return n.Constructor(self.span(head.start), name, function, None)
        return n.Method(self.span(head.start), name, function)

    def _operator(self, head: _Head) -> n.Member:
        start = self.advance().start
        if self.token.kind not in PARAMETER_COUNTS:
            self.unexpected(
                "an operator that can be overloaded",
                "use one of " + " ".join(PARAMETER_COUNTS),
            )
        name = self.advance().kind
        context = Context(has_this=True, has_super=True)
        function = self.function_from(start, name, self.parameters(), context)
        return n.Operator(self.span(head.start), name, function)

    def _event(self, head: _Head) -> n.Member:
        self.advance()
        name = self.word("the name of an event")
        parameters = self.parameters()
        self.end_statement()
        return n.Event(self.span(head.start), name, parameters)

    # Properties

    def _property(self, head: _Head) -> n.Member:
        self.advance()
        if self.accept("["):
            self.expect("]")
            name = INDEXER
        else:
            name = self.word("the name of a property")
        accessors = self._accessors(head, name)
        reader, writer = accessors.get("read"), accessors.get("write")
        return n.Property(self.span(head.start), name, reader, writer)

    def _accessors(self, head: _Head, name: str) -> dict[str, n.Accessor]:
        start = self.token.start
        if self.token.kind == "=>":
            return {"read": self._accessor(head, name, "read", start, head.scope)}
        if self.accept(";"):
            return {
                role: self._automatic(name, role, start, head.scope)
                for role in ("read", "write")
            }
        if self.token.kind == "=":
            self.fail(
                codes.BAD_MEMBER,
                self.span_of(self.token),
                "a property cannot have an initial value",
                "assign it in the constructor, or declare a field",
            )
        if self.token.kind != "{":
            self.unexpected("';', '=>' or '{'")
        opener = self.advance()
        accessors: dict[str, n.Accessor] = {}
        roles = ["read", "write"]
        while roles and not (accessors and self.token.kind == "}"):
            start = self.token.start
            scope = self.advance().kind if self.token.kind in SCOPES else head.scope
            if self.token.kind != NAME or self.token.text not in roles:
                self.unexpected(" or ".join(map(repr, roles)))
            role = self.advance().text
            roles.remove(role)
            accessors[role] = self._accessor(head, name, role, start, scope)
        self.close("}", opener)
        return accessors

    def _accessor(
        self, head: _Head, name: str, role: str, start: int, scope: str
    ) -> n.Accessor:
        if self.accept(";"):
            return self._automatic(name, role, start, scope)
        parameters = self._implicit_parameters(name, role, start)
        function = self.function_from(start, name, parameters, head.context)
        return n.Accessor(self.span(start), scope, function)

    def _automatic(self, name: str, role: str, start: int, scope: str) -> n.Accessor:
        span = self.span(start)
        parameters = self._implicit_parameters(name, role, start)
        return n.Accessor(span, scope, n.Function(span, name, parameters, None))

    def _implicit_parameters(self, name: str, role: str, at: int) -> list[n.Parameter]:
        names = ["__key"] if name == INDEXER else []
        if role == "write":
            names.append("__value")
        return [n.Parameter(self.span_between(at, at), each) for each in names]


def _discard_result(function: n.Function) -> None:
    """Turn `=> value;` into a statement, in a method whose result nothing can see."""
    if function.is_expression and function.body:
        (statement,) = function.body.body
        if isinstance(statement, n.Return) and statement.value:
            function.body.body = [n.ExprStmt(statement.span, statement.value)]
            function.is_expression = False
