"""The syntax tree. Nodes compare by identity, so later stages key their facts on them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, NamedTuple, TypeVar, dataclass_transform

_T = TypeVar("_T")


class Span(NamedTuple):
    """Where a piece of source is. Lines and columns count from 1; ends are exclusive."""

    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int


@dataclass(eq=False, slots=True)
class Comment:
    span: Span
    text: str  # as written, with its `//` or `/* */`
    blank_before: bool = False
    blank_after: bool = False


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def _node(cls: type[_T]) -> type[_T]:
    return dataclass(eq=False, slots=True)(cls)


@_node
class Node:
    span: Span
    # Comments on their own lines above the node, and after it on its last line.
    leading: Sequence[Comment] = field(default=(), kw_only=True, repr=False)
    trailing: Sequence[Comment] = field(default=(), kw_only=True, repr=False)
    # Whether an empty line stands before the node and its leading comments.
    blank_before: bool = field(default=False, kw_only=True, repr=False)


@_node
class Expr(Node):
    pass


@_node
class Stmt(Node):
    pass


@_node
class Pattern(Node):
    pass


# Expressions


@_node
class Literal(Expr):
    """`kind` is the AddyScript type name, or "null".

    `value` is None, a bool, int, float, `decimal.Decimal`, complex, str or bytes. For a
    date it is a datetime, or the text when the date depends on the day of the run.
    """

    kind: str
    value: Any
    text: str = ""  # the spelling in the source


@_node
class Hole(Node):
    value: Expr
    width: int | None = None
    format: str | None = None
    # Set when the item is one that `format` refuses at run time: its text after the value.
    malformed: str | None = None


@_node
class Template(Expr):
    """`$'...'`. Text parts are unescaped and their doubled braces are single."""

    parts: list[str | Hole]
    stray_brace: bool = False  # a lone `}`, which fails at run time


@_node
class Name(Expr):
    name: str


@_node
class This(Expr):
    pass


@_node
class Path(Expr):
    """`A::b`, `date::of`, `System::IO::Path::Combine`. An arity stays in its part: `List{1}`."""

    parts: list[str]


@_node
class Super(Expr):
    """The owner in `super::name` and `super[key]`."""


@_node
class TypeOf(Expr):
    name: str


@_node
class Cast(Expr):
    """`(type) value` and `type(value)`."""

    type_name: str
    value: Expr


@_node
class Unary(Expr):
    op: str  # + - ! ~
    operand: Expr


@_node
class NotEmpty(Expr):
    """`value!`"""

    value: Expr


@_node
class Step(Expr):
    op: str  # ++ --
    target: Expr
    prefix: bool


@_node
class Binary(Expr):
    """Any infix operator as spelt, `in`, `not in`, `&&`, `||` and `??` included."""

    op: str
    left: Expr
    right: Expr


@_node
class Conditional(Expr):
    test: Expr
    then: Expr
    otherwise: Expr


@_node
class Assign(Expr):
    """`target = value`, with `op` "" or the operator before the `=`. Also `let`.

    A `TupleDisplay` or a `SetDisplay` as the target destructures.
    """

    target: Expr
    op: str
    value: Expr


@_node
class Attribute(Expr):
    owner: Expr
    name: str
    optional: bool = False  # ?.


@_node
class Index(Expr):
    owner: Expr
    index: Expr
    optional: bool = False  # ?[


@_node
class Slice(Expr):
    owner: Expr
    lower: Expr | None
    upper: Expr | None
    optional: bool = False


@_node
class Item(Node):
    """An argument or an item of a display: plain, `..spread` or `name: value`."""

    value: Expr
    spread: bool = False
    name: str | None = None


@_node
class Call(Expr):
    """`callee(args)`. With an `Attribute` as the callee it is a method call."""

    callee: Expr
    args: list[Item]


@_node
class Group(Expr):
    """`(owner.name)` directly before `(`: the member is read, then the result is called.

    All other parentheses leave no node.
    """

    value: Expr


@_node
class FieldValue(Node):
    """`name = value`. For the shorthand `name`, the value is that `Name`."""

    name: str
    value: Expr


@_node
class New(Expr):
    path: list[str]
    args: list[Item]
    fields: list[FieldValue]


@_node
class ObjectDisplay(Expr):
    fields: list[FieldValue]


@_node
class With(Expr):
    owner: Expr
    fields: list[FieldValue]


@_node
class TupleDisplay(Expr):
    items: list[Item]


@_node
class ListDisplay(Expr):
    items: list[Item]


@_node
class SetDisplay(Expr):
    items: list[Item]


@_node
class Entry(Node):
    key: Expr
    value: Expr


@_node
class MapDisplay(Expr):
    entries: list[Entry]


@_node
class Lambda(Expr):
    function: Function


@_node
class ThrowExpr(Expr):
    value: Expr


@_node
class Is(Expr):
    value: Expr
    pattern: Pattern


@_node
class Arm(Node):
    pattern: Pattern
    guard: Expr | None
    result: Expr | Block


@_node
class SwitchExpr(Expr):
    subject: Expr
    arms: list[Arm]


# Patterns


@_node
class AnyPattern(Pattern):
    pass


@_node
class ValuePattern(Pattern):
    """`op` is ==, <, <=, >, >= or matches; `null` is === with a null literal.

    A sign is folded into the literal.
    """

    op: str
    value: Literal


@_node
class TypePattern(Pattern):
    """`T`, or `T(a, b)` when `names` is not None."""

    type_name: str
    names: list[Name] | None = None


@_node
class PropertyPattern(Node):
    path: list[str]
    pattern: Pattern


@_node
class ObjectPattern(Pattern):
    type_name: str | None
    properties: list[PropertyPattern]


@_node
class PositionalPattern(Pattern):
    """Two or more items, or one for plain grouping, which stops names from binding."""

    items: list[Pattern]


@_node
class TextPattern(Pattern):
    """`$'{key}={value}'`: regular-expression source, and the names of the holes."""

    parts: list[str | Name]


@_node
class NotPattern(Pattern):
    pattern: Pattern


@_node
class LogicPattern(Pattern):
    op: str  # and, or
    left: Pattern
    right: Pattern


# Functions and classes


@_node
class Annotation(Node):
    """One attribute of `[Name(value, key = value)]`; the unnamed argument is `value`."""

    name: str
    fields: list[FieldValue]


@_node
class Parameter(Node):
    name: str
    default: Literal | None = None
    by_reference: bool = False
    variadic: bool = False
    required: bool = False  # name!
    annotations: Sequence[Annotation] = ()


@_node
class Function(Node):
    """The parameters and body of any function, lambda, method or accessor.

    `=> value` is a block of one `Return` (or `Throw`), with `is_expression` set.
    An abstract, external or automatic one has no body.
    """

    name: str  # empty for a lambda
    parameters: list[Parameter]
    body: Block | None
    is_expression: bool = False


@_node
class Member(Node):
    name: str
    scope: str = field(default="private", kw_only=True)
    is_static: bool = field(default=False, kw_only=True)
    is_final: bool = field(default=False, kw_only=True)
    is_abstract: bool = field(default=False, kw_only=True)
    annotations: Sequence[Annotation] = field(default=(), kw_only=True)


@_node
class Field(Member):
    value: Expr | None


@_node
class Constructor(Member):
    """Also a method named like its class. `super_args` is None without `: super(...)`."""

    function: Function
    super_args: list[Item] | None

    @property
    def args(self) -> list[Item]:
        return self.super_args or []


@_node
class Accessor(Node):
    """Its function declares `__key` (in an indexer), then `__value` (in a writer)."""

    scope: str
    function: Function


@_node
class Property(Member):
    """An indexer is named "[]". `property p;` has two accessors without bodies."""

    reader: Accessor | None
    writer: Accessor | None


@_node
class Method(Member):
    function: Function


@_node
class Operator(Member):
    """The name is the operator as spelt; the parameter count tells its arity."""

    function: Function


@_node
class Event(Member):
    parameters: list[Parameter]


# Statements


@_node
class Block(Stmt):
    """`closing` holds the comments after the last statement."""

    body: list[Stmt]
    closing: Sequence[Comment] = ()


@_node
class Label(Stmt):
    """Stands in a statement list, before what it labels."""

    name: str


@_node
class Import(Stmt):
    path: list[str]
    alias: str | None


@_node
class ClassDecl(Stmt):
    """A class, or a record when `record_parameters` is not None."""

    name: str
    modifier: str | None  # abstract, final, static
    parent: str | None
    members: list[Member]
    record_parameters: list[Parameter] | None = None
    annotations: Sequence[Annotation] = ()
    closing: Sequence[Comment] = ()


@_node
class FunctionDecl(Stmt):
    """An `extern function` has no body."""

    function: Function
    annotations: Sequence[Annotation] = ()


@_node
class Declarator(Node):
    target: Name
    value: Expr | None


@_node
class VarDecl(Stmt):
    declarators: list[Declarator]
    is_const: bool


@_node
class ExprStmt(Stmt):
    value: Expr


@_node
class If(Stmt):
    test: Expr
    then: Stmt
    otherwise: Stmt | None


@_node
class Case(Node):
    """One `case value:` or, without a value, `default:`, and the statements after it."""

    value: Literal | None
    body: list[Stmt]


@_node
class Switch(Stmt):
    subject: Expr
    cases: list[Case]
    closing: Sequence[Comment] = ()


@_node
class For(Stmt):
    start: list[Stmt]  # one VarDecl, or ExprStmts
    test: Expr | None
    steps: list[Expr]
    body: Stmt


@_node
class ForEach(Stmt):
    """Without a key name, `key` is a `Name` spelt `__key`."""

    key: Name
    value: Name
    source: Expr
    body: Stmt


@_node
class While(Stmt):
    test: Expr
    body: Stmt


@_node
class DoWhile(Stmt):
    body: Stmt
    test: Expr


@_node
class Break(Stmt):
    pass


@_node
class Continue(Stmt):
    pass


@_node
class Goto(Stmt):
    label: str


@_node
class GotoCase(Stmt):
    value: Literal | None  # None for `goto default`


@_node
class Return(Stmt):
    value: Expr | None


@_node
class Yield(Stmt):
    value: Expr


@_node
class Throw(Stmt):
    value: Expr


@_node
class Try(Stmt):
    resource: Expr | None
    body: Block
    error: Name | None
    handler: Block | None
    cleanup: Block | None


@_node
class Script(Node):
    """`comments` lists every comment of the file in order, attached to a node or not."""

    block: Block
    comments: list[Comment]


LOOPS = (For, ForEach, While, DoWhile)
_NEVER_NODES = {"span", "leading", "trailing", "blank_before", "closing", "comments"}
_SCALAR_ANNOTATIONS = {"str", "bool", "str | None", "int | None", "Any", "list[str]"}


@cache
def _child_fields(cls: type) -> tuple[str, ...]:
    return tuple(
        each.name
        for each in fields(cls)
        if each.name not in _NEVER_NODES and each.type not in _SCALAR_ANNOTATIONS
    )


def children(node: Node) -> list[Node]:
    """The nodes directly below one, in the order of its fields."""
    found: list[Node] = []
    cls: type = type(node)
    for name in _child_fields(cls):
        value = getattr(node, name)
        if isinstance(value, Node):
            found.append(value)
        elif value:
            found += [item for item in value if isinstance(item, Node)]
    return found


def walk(node: Node, *, into_functions: bool = True) -> Iterator[Node]:
    """A node and all below it, parents first, without recursion."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        if into_functions or current is node or not isinstance(current, Function):
            pending += reversed(children(current))
