"""Builders for libcst expressions. They add the parentheses that precedence needs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, TypeAlias

import libcst as cst

Expr: TypeAlias = cst.BaseExpression


class Level(IntEnum):
    """How tightly an expression binds."""

    WALRUS = 0
    LAMBDA = 1
    CONDITIONAL = 2
    OR = 3
    AND = 4
    NOT = 5
    COMPARISON = 6
    BIT_OR = 7
    BIT_XOR = 8
    BIT_AND = 9
    SHIFT = 10
    SUM = 11
    PRODUCT = 12
    UNARY = 13
    POWER = 14
    ATOM = 15


_BINARY: dict[str, tuple[cst.BaseBinaryOp, Level]] = {
    "|": (cst.BitOr(), Level.BIT_OR),
    "^": (cst.BitXor(), Level.BIT_XOR),
    "&": (cst.BitAnd(), Level.BIT_AND),
    "<<": (cst.LeftShift(), Level.SHIFT),
    ">>": (cst.RightShift(), Level.SHIFT),
    "+": (cst.Add(), Level.SUM),
    "-": (cst.Subtract(), Level.SUM),
    "*": (cst.Multiply(), Level.PRODUCT),
    "/": (cst.Divide(), Level.PRODUCT),
    "//": (cst.FloorDivide(), Level.PRODUCT),
    "%": (cst.Modulo(), Level.PRODUCT),
    "**": (cst.Power(), Level.POWER),
}
_BINARY_SYMBOLS = {type(op): symbol for symbol, (op, _) in _BINARY.items()}
_COMPARISONS: dict[str, cst.BaseCompOp] = {
    "==": cst.Equal(),
    "!=": cst.NotEqual(),
    "<": cst.LessThan(),
    "<=": cst.LessThanEqual(),
    ">": cst.GreaterThan(),
    ">=": cst.GreaterThanEqual(),
    "in": cst.In(),
    "not in": cst.NotIn(),
    "is": cst.Is(),
    "is not": cst.IsNot(),
}
_COMPARISON_SYMBOLS = {type(op): symbol for symbol, op in _COMPARISONS.items()}
# Orderings are left out: `not a < b` is not `a >= b` for sets and NaN.
_OPPOSITES = {"==": "!=", "in": "not in", "is": "is not"}
_OPPOSITES |= {negative: positive for positive, negative in _OPPOSITES.items()}
FLIPPED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_UNARY: dict[str, cst.BaseUnaryOp] = {
    "-": cst.Minus(),
    "+": cst.Plus(),
    "~": cst.BitInvert(),
}
_FIXED_LEVELS = {
    cst.NamedExpr: Level.WALRUS,
    cst.Lambda: Level.LAMBDA,
    cst.IfExp: Level.CONDITIONAL,
}
_OPEN, _CLOSE = (cst.LeftParen(),), (cst.RightParen(),)
_NO_SPACE = cst.SimpleWhitespace("")
TIGHT_EQUAL = cst.AssignEqual(_NO_SPACE, _NO_SPACE)
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_RENDERER = cst.Module([])
_LONGEST_DECIMAL_BITS = 14000  # CPython refuses a literal of over 4,300 digits


def level(node: Expr) -> Level:
    if node.lpar:
        return Level.ATOM
    if isinstance(node, cst.BinaryOperation):
        return _BINARY[binary_symbol(node)][1]
    if isinstance(node, cst.BooleanOperation):
        return Level.AND if isinstance(node.operator, cst.And) else Level.OR
    if isinstance(node, cst.UnaryOperation):
        return Level.NOT if isinstance(node.operator, cst.Not) else Level.UNARY
    if isinstance(node, cst.Comparison):
        return Level.COMPARISON
    return _FIXED_LEVELS.get(type(node), Level.ATOM)


def parenthesised(node: Expr) -> Expr:
    return node if node.lpar else node.with_changes(lpar=_OPEN, rpar=_CLOSE)


def at_least(node: Expr, needed: int = Level.LAMBDA) -> Expr:
    return node if level(node) >= needed else parenthesised(node)


def bare(node: Expr) -> Expr:
    """A tuple without its parentheses, where a statement allows that."""
    if isinstance(node, cst.Tuple) and len(node.elements) > 1:
        if node.lpar and not node.lpar[0].whitespace_after.empty:
            return node  # it has comments
        return node.with_changes(lpar=(), rpar=())
    return at_least(node)


def code(node: cst.CSTNode) -> str:
    return _RENDERER.code_for_node(node)


@lru_cache(maxsize=4096)
def name(identifier: str) -> cst.Name:
    return cst.Name(identifier)


NONE, TRUE, FALSE = name("None"), name("True"), name("False")


class LibraryName(cst.Name):
    """A name of Python's or `addyrt`'s, as against one that the script spells the same."""


@lru_cache(maxsize=1024)
def library_name(identifier: str) -> cst.Name:
    return LibraryName(identifier)


def is_name(node: Expr, identifier: str) -> bool:
    return isinstance(node, cst.Name) and node.value == identifier


def escaped(text: str, quote: str) -> str:
    """The inside of a string literal."""
    if text.isprintable() and "\\" not in text and quote not in text:
        return text
    return "".join(
        (
            f"\\{char}"
            if char == quote
            else _ESCAPES.get(char)
            or (char if char.isprintable() else ascii(char)[1:-1])
        )
        for char in text
    )


def string(text: str) -> cst.SimpleString:
    quote = "'" if text.count('"') > text.count("'") else '"'
    if "\\" in text.strip("\\") or (text[:1] == "\\" and text[1:].strip("\\")):
        if text.isprintable() and quote not in text and not text.endswith("\\"):
            return cst.SimpleString(f"r{quote}{text}{quote}")
    return cst.SimpleString(f"{quote}{escaped(text, quote)}{quote}")


def literal(value: Any) -> Expr:
    """None, a bool, number, string or bytes, or a tuple of those."""
    if value is None or isinstance(value, bool):
        return name(str(value))
    if isinstance(value, str):
        return string(value)
    if isinstance(value, bytes):
        return cst.SimpleString(repr(value))
    if isinstance(value, tuple):
        return tuple_of([literal(item) for item in value])
    if isinstance(value, complex):
        return cst.Imaginary(f"{value.imag!r}".removesuffix(".0") + "j")
    if value < 0 or (value == 0 and math.copysign(1, value) < 0):
        return unary("-", literal(-value))
    if isinstance(value, float):
        return cst.Float(repr(value) if math.isfinite(value) else "1e999")
    huge = value.bit_length() > _LONGEST_DECIMAL_BITS
    return cst.Integer(hex(value) if huge else str(value))


def integer_value(node: Expr) -> int | None:
    if isinstance(node, cst.Integer):
        return node.evaluated_value
    if isinstance(node, cst.UnaryOperation) and isinstance(node.operator, cst.Minus):
        if isinstance(node.expression, cst.Integer):
            return -node.expression.evaluated_value
    return None


def attribute(owner: Expr, member: str | cst.Name) -> cst.Attribute:
    needs_parentheses = isinstance(owner, cst.Integer)
    owner = parenthesised(owner) if needs_parentheses else at_least(owner, Level.ATOM)
    return cst.Attribute(owner, name(member) if isinstance(member, str) else member)


def dotted(
    path: str, root: Callable[[str], cst.Name] = name
) -> cst.Name | cst.Attribute:
    first, *rest = path.split(".")
    node: cst.Name | cst.Attribute = root(first)
    for part in rest:
        node = attribute(node, part)
    return node


def keyword(parameter: str, value: Expr) -> cst.Arg:
    return cst.Arg(at_least(value), name(parameter), TIGHT_EQUAL)


def starred(value: Expr) -> cst.StarredElement:
    """`*value`, for `call` and the displays."""
    return cst.StarredElement(at_least(value, Level.BIT_OR))


def argument(value: Expr | cst.Arg) -> cst.Arg:
    if isinstance(value, cst.Arg):
        return value
    if isinstance(value, cst.StarredElement):
        return cst.Arg(value.value, star="*")
    return cst.Arg(value)


def call(function: Expr, *args: Expr | cst.Arg) -> cst.Call:
    if len(args) == 1 and isinstance(args[0], cst.GeneratorExp):
        args = (args[0].with_changes(lpar=(), rpar=()),)
    return cst.Call(at_least(function, Level.ATOM), [argument(arg) for arg in args])


def method(owner: Expr, member: str, *args: Expr | cst.Arg) -> cst.Call:
    return call(attribute(owner, member), *args)


def subscript(owner: Expr, *indexes: Expr | cst.Slice) -> cst.Subscript:
    slices = [
        cst.SubscriptElement(at if isinstance(at, cst.Slice) else cst.Index(bare(at)))
        for at in indexes
    ]
    return cst.Subscript(at_least(owner, Level.ATOM), slices)


def slice_of(
    lower: Expr | None, upper: Expr | None, step: Expr | None = None
) -> cst.Slice:
    lower, upper, step = (
        bound and at_least(bound, Level.OR) for bound in (lower, upper, step)
    )
    return cst.Slice(lower, upper, step)


def binary_symbol(node: cst.BinaryOperation) -> str:
    return _BINARY_SYMBOLS[type(node.operator)]


def binary(left: Expr, symbol: str, right: Expr) -> cst.BinaryOperation:
    operator, own = _BINARY[symbol]
    if symbol == "**":
        sides = at_least(left, Level.ATOM), at_least(right, Level.UNARY)
    elif own <= Level.SHIFT:  # few readers know how these rank, so say it
        same = isinstance(left, cst.BinaryOperation) and binary_symbol(left) == symbol
        sides = left if same else at_least(left, Level.UNARY), at_least(
            right, Level.UNARY
        )
    else:
        sides = at_least(left, own), at_least(right, own + 1)
    return cst.BinaryOperation(sides[0], operator, sides[1])


def offset(value: Expr, amount: int) -> Expr:
    """`value + amount` for an integer, folded into a constant term."""
    if (number := integer_value(value)) is not None:
        return literal(number + amount)
    if isinstance(value, cst.BinaryOperation) and binary_symbol(value) in ("+", "-"):
        if (term := integer_value(value.right)) is not None:
            sign = 1 if binary_symbol(value) == "+" else -1
            return offset(value.left, sign * term + amount)
    if not amount:
        return value
    return binary(value, "+" if amount > 0 else "-", literal(abs(amount)))


def unary(symbol: str, operand: Expr) -> cst.UnaryOperation:
    return cst.UnaryOperation(_UNARY[symbol], at_least(operand, Level.ATOM))


def compare(left: Expr, symbol: str, right: Expr) -> cst.Comparison:
    def side(node: Expr) -> Expr:
        is_bitwise = Level.BIT_OR <= level(node) <= Level.BIT_AND
        return parenthesised(node) if is_bitwise else at_least(node, Level.BIT_OR)

    target = cst.ComparisonTarget(_COMPARISONS[symbol], side(right))
    return cst.Comparison(side(left), [target])


def comparison_parts(node: Expr) -> tuple[Expr, str, Expr] | None:
    if isinstance(node, cst.Comparison) and len(node.comparisons) == 1:
        target = node.comparisons[0]
        return node.left, _COMPARISON_SYMBOLS[type(target.operator)], target.comparator
    return None


def is_none(value: Expr) -> Expr:
    return (
        literal(is_name(value, "None"))
        if is_constant(value)
        else compare(value, "is", NONE)
    )


def is_not_none(value: Expr) -> Expr:
    return negate(is_none(value))


def _logical(operator: cst.BaseBooleanOp, operands: Sequence[Expr]) -> Expr:
    def tight(node: Expr) -> Expr:
        same = isinstance(node, cst.BooleanOperation) and type(node.operator) is type(
            operator
        )
        return node if same else at_least(node, Level.NOT)

    result = operands[0]
    for operand in operands[1:]:
        result = cst.BooleanOperation(tight(result), operator, tight(operand))
    return result


def all_of(*operands: Expr) -> Expr:
    return _logical(cst.And(), operands) if operands else TRUE


def any_of(*operands: Expr) -> Expr:
    return _logical(cst.Or(), operands) if operands else FALSE


class _KeptParen(cst.LeftParen):
    """It must stay, since there are line breaks inside."""


def with_comments(node: Expr, opening: cst.ParenthesizedWhitespace) -> Expr:
    return node.with_changes(lpar=[_KeptParen(opening)], rpar=_CLOSE)


def has_comments(node: Expr) -> bool:
    return bool(node.lpar) and isinstance(node.lpar[0], _KeptParen)


def without_parentheses(node: Expr) -> Expr:
    if (
        node.lpar
        and not has_comments(node)
        and not isinstance(node, cst.Tuple | cst.GeneratorExp)
    ):
        return node.with_changes(lpar=(), rpar=())
    return node


def is_negation(node: Expr) -> bool:
    return isinstance(node, cst.UnaryOperation) and isinstance(node.operator, cst.Not)


class TotalOrder(cst.Comparison):
    """A comparison of values that are always in some order, so `not a < b` is `a >= b`."""


def negate(test: Expr) -> Expr:
    """The opposite condition. `not x` turns into `x`, which need not be a bool."""
    if isinstance(test, cst.UnaryOperation) and is_negation(test):
        return without_parentheses(test.expression)
    if (parts := comparison_parts(test)) and parts[1] in _OPPOSITES:
        return compare(parts[0], _OPPOSITES[parts[1]], parts[2])
    if parts and parts[1] in FLIPPED and isinstance(test, TotalOrder):
        flipped = compare(parts[0], FLIPPED[parts[1]], parts[2])
        return TotalOrder(flipped.left, flipped.comparisons)
    if isinstance(test, cst.Name) and test.value in ("True", "False"):
        return literal(test.value == "False")
    return logical_not(test)


def logical_not(value: Expr) -> cst.UnaryOperation:
    return cst.UnaryOperation(cst.Not(), at_least(value, Level.NOT))


def conditional(test: Expr, then: Expr, otherwise: Expr) -> cst.IfExp:
    if (
        is_negation(test)
        and not isinstance(then, cst.IfExp)
        and not isinstance(otherwise, cst.IfExp)
    ):
        test, then, otherwise = negate(test), otherwise, then
    return cst.IfExp(
        at_least(test, Level.OR),
        at_least(then, Level.OR),
        at_least(otherwise, Level.CONDITIONAL),
    )


def walrus(target: str, value: Expr) -> cst.NamedExpr:
    return cst.NamedExpr(name(target), at_least(value))


def lambda_of(parameters: cst.Parameters | Iterable[str], body: Expr) -> cst.Lambda:
    if not isinstance(parameters, cst.Parameters):
        parameters = cst.Parameters([cst.Param(name(each)) for each in parameters])
    return cst.Lambda(parameters, at_least(body))


def _elements(items: Iterable[Expr]) -> list[cst.BaseElement]:
    return [
        item if isinstance(item, cst.StarredElement) else cst.Element(at_least(item))
        for item in items
    ]


def tuple_of(items: Iterable[Expr]) -> cst.Tuple:
    return cst.Tuple(_elements(items))


def list_of(items: Iterable[Expr]) -> cst.List:
    return cst.List(_elements(items))


def dict_of(entries: Iterable[tuple[Expr, Expr]]) -> cst.Dict:
    return cst.Dict(
        [cst.DictElement(at_least(k, Level.OR), at_least(v)) for k, v in entries]
    )


def loop_clause(target: Expr, source: Expr, tests: Sequence[Expr] = ()) -> cst.CompFor:
    """The `for ... in ... if ...` of a comprehension."""
    assignable = bare(target)
    assert isinstance(assignable, cst.BaseAssignTargetExpression)
    ifs = [cst.CompIf(at_least(test, Level.OR)) for test in tests]
    return cst.CompFor(assignable, at_least(source, Level.OR), ifs)


def generator(item: Expr, clause: cst.CompFor) -> cst.GeneratorExp:
    return cst.GeneratorExp(at_least(item), clause)


def list_comprehension(item: Expr, clause: cst.CompFor) -> cst.ListComp:
    return cst.ListComp(at_least(item), clause)


def is_constant(node: Expr) -> bool:
    if isinstance(node, cst.UnaryOperation):
        return is_constant(node.expression)
    if isinstance(node, cst.Name):
        return node.value in ("None", "True", "False")
    return isinstance(node, cst.BaseNumber | cst.SimpleString)
