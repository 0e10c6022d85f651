"""The expressions that operators apply to: names, displays, `new` and casts."""

from collections.abc import Callable
from functools import cached_property

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.literals import LITERAL_KINDS
from transpiler.syntax.patterns import PatternParser
from transpiler.syntax.tokens import NAME, NUMBER, TEMPLATE, TYPE, Token

AtomRules = dict[str, Callable[[], n.Expr]]


class AtomParser(PatternParser):
    @cached_property
    def atoms(self) -> AtomRules:
        return self.atom_rules()

    def atom_rules(self) -> AtomRules:
        """The method for each kind of token that can start an atom."""
        return {
            **dict.fromkeys(LITERAL_KINDS, self.literal),
            NAME: self._name_or_path,
            TYPE: self.type_atom,
            TEMPLATE: self.template,
            "this": self._this,
            "super": self._super,
            "typeof": self._typeof,
            "new": self._new,
            "(": self._parenthesised,
            "[": self._list,
            "{": self._set_or_map,
        }

    def missing_expression(self) -> n.Expr:
        if self.token.is_reserved_word and self.peek().kind in ("=", ".", ",", ")"):
            self.reserved(self.token)
        if self.token.kind == "||":
            self.unexpected(
                "an expression", "a lambda without parameters starts with | |"
            )
        self.unexpected("an expression")

    # Names

    def _name_or_path(self) -> n.Expr:
        start = self.token.start
        if self.peek().kind not in ("::", "{"):
            token = self.advance()
            return n.Name(self.span_between(start, token.end), token.text)
        parts = self.path()
        span = self.span(start)
        return n.Path(span, parts) if len(parts) > 1 else n.Name(span, parts[0])

    def path(self) -> list[str]:
        parts = [self._path_part()]
        while self.accept("::"):
            parts.append(self._path_part())
        return parts

    def _path_part(self) -> str:
        name = self.word()
        arity = self.peek()
        if self.token.kind != "{" or arity.kind != NUMBER or not arity.text.isdigit():
            return name
        opener = self.advance()
        self.advance()
        self.close("}", opener)
        count = arity.text.lstrip("0")
        return f"{name}{{{count}}}" if count else name

    def type_atom(self) -> n.Expr:
        token = self.advance()
        if self.accept("::"):
            member = self.word()
            return n.Path(self.span(token.start), [token.text, member])
        if self.token.kind == NAME:
            self.unexpected("'(' or '::' after a type", "declare a variable with 'var'")
        if self.token.kind != "(":
            self.reserved(token)
        value = self.in_parentheses(self.inner_expression)
        return n.Cast(self.span(token.start), token.text, value)

    def in_parentheses(self, part: Callable[[], n.Expr]) -> n.Expr:
        opener = self.expect("(")
        value = part()
        self.close(")", opener)
        return value

    def _typeof(self) -> n.Expr:
        start = self.advance().start
        opener = self.expect("(")
        name = self.type_name()
        self.close(")", opener)
        return n.TypeOf(self.span(start), name)

    def type_name(self) -> str:
        if self.token.kind not in (TYPE, NAME):
            self.unexpected("the name of a type")
        return self.advance().text

    def _this(self) -> n.Expr:
        span = self.span_of(self.advance())
        if not self.context.has_this:
            self.report(
                codes.MISPLACED,
                span,
                "'this' exists only in the body of an instance member",
                "pass the object as a parameter, or move the code to a method "
                "or to the body of the constructor",
            )
        return n.This(span)

    def _super(self) -> n.Expr:
        owner = n.Super(self.span_of(self.advance()))
        if not self.context.has_super:
            self.report(
                codes.MISPLACED,
                owner.span,
                "'super' exists only in the body of a member",
                "name the parent class, or move the code to a method",
            )
        if self.accept("::"):
            name = self.word()
            return n.Attribute(self.span(owner.span.start), owner, name)
        if self.token.kind != "[":
            self.unexpected(
                "'::' or '[' after 'super'",
                "write super::name for a member, or `constructor(...) : super(...)`",
            )
        opener = self.advance()
        key = self.inner_expression()
        self.close("]", opener)
        return n.Index(self.span(owner.span.start), owner, key)

    # Arguments and fields

    def item(self) -> n.Item:
        start = self.token.start
        spread = self.accept("..")
        value = self.nested(self.expression)
        return n.Item(self.span(start), value, spread)

    def _argument(self) -> n.Item:
        if self.token.kind != NAME or self.peek().kind != ":":
            return self.item()
        name = self.advance()
        self.advance()
        value = self.inner_expression()
        return n.Item(self.span(name.start), value, name=name.text)

    def arguments(self) -> list[n.Item]:
        args = self.enclosed("(", self._argument, ")")
        named: list[tuple[str, n.Span]] = []
        for arg in args:
            if arg.name is not None:
                named.append((arg.name, arg.span))
            elif named:
                self.fail(
                    codes.UNEXPECTED_TOKEN,
                    arg.span,
                    "an argument without a name cannot follow a named one",
                    "name it, or move it before the named arguments",
                )
        if named:
            self.check_unique("argument", named)
        return args

    def field_value(self) -> n.FieldValue:
        start = self.token.start
        name = self.word("the name of a field")
        self.expect("=")
        value = self.inner_expression()
        return n.FieldValue(self.span(start), name, value)

    def field_or_shorthand(self) -> n.FieldValue:
        if self.token.kind != NAME or self.peek().kind not in (",", "}"):
            return self.field_value()
        name = self.name()
        return n.FieldValue(name.span, name.name, name)

    def fields(self, field: Callable[[], n.FieldValue]) -> list[n.FieldValue]:
        fields = self.enclosed("{", field, "}")
        self.check_unique("field", ((each.name, each.span) for each in fields))
        return fields

    def _new(self) -> n.Expr:
        start = self.advance().start
        if self.token.kind == "{":
            fields = self.fields(self.field_or_shorthand)
            return n.ObjectDisplay(self.span(start), fields)
        path = self.path()
        args = self.constructor_arguments()
        fields = self.fields(self.field_or_shorthand) if self.token.kind == "{" else []
        return n.New(self.span(start), path, args, fields)

    def constructor_arguments(self) -> list[n.Item]:
        if self.token.kind not in ("(", "{"):
            self.unexpected("'(' or '{'", "add () after the name of the class")
        return self.arguments() if self.token.kind == "(" else []

    # Brackets

    def _parenthesised(self) -> n.Expr:
        opener = self.advance()
        if self.token.kind == TYPE and self.peek().kind == ")":
            type_name = self.advance().text
            self.advance()
            value = self.inner_expression()
            return n.Cast(self.span(opener.start), type_name, value)
        first = self.item()
        if first.spread or self.token.kind == ",":
            return self.tuple_from(opener, first)
        self.close(")", opener)
        if self.token.kind == "(" and isinstance(first.value, n.Attribute):
            return n.Group(self.span(opener.start), first.value)
        return first.value

    def tuple_from(self, opener: Token, first: n.Item) -> n.Expr:
        items = [first]
        while self.accept(",") and self.token.kind != ")":
            items.append(self.item())
        self.close(")", opener, "',' or ')'")
        return n.TupleDisplay(self.span(opener.start), items)

    def _list(self) -> n.Expr:
        start = self.token.start
        items = self.enclosed("[", self.item, "]")
        return n.ListDisplay(self.span(start), items)

    def _set_or_map(self) -> n.Expr:
        opener = self.advance()
        if self.accept("}"):
            return n.SetDisplay(self.span(opener.start), [])
        if self.accept("=>"):
            self.close("}", opener)
            return n.MapDisplay(self.span(opener.start), [])
        first = self.item()
        if self.token.kind == ":":
            self.unexpected(
                "',', '=>' or '}'", "write an entry of a map as key => value"
            )
        if first.spread or self.token.kind != "=>":
            self._skip_only_comma()
            items = self.more([first], self.item, "}")
            self.close("}", opener, "',' or '}'")
            return n.SetDisplay(self.span(opener.start), items)
        entry = self._entry_from(first.span.start, first.value)
        self._skip_only_comma()
        entries = self.more([entry], self._entry, "}")
        self.close("}", opener, "',' or '}'")
        return n.MapDisplay(self.span(opener.start), entries)

    def _skip_only_comma(self) -> None:
        """A set or map of exactly one entry may end in a comma."""
        if self.peek().kind == "}":
            self.accept(",")

    def _entry(self) -> n.Entry:
        return self._entry_from(self.token.start, self.inner_expression())

    def _entry_from(self, start: int, key: n.Expr) -> n.Entry:
        self.expect("=>")
        value = self.inner_expression()
        return n.Entry(self.span(start), key, value)
