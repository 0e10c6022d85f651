"""Recognising the shape of an expression that has been built."""

from __future__ import annotations

import libcst as cst

from transpiler.emit.python.py import (
    Expr,
    LibraryName,
    is_constant,
    parenthesised,
)


def calls(node: Expr, *functions: str) -> bool:
    """Whether it is a call of one of these functions of a library, by their dotted names."""
    if not isinstance(node, cst.Call):
        return False
    function, path = node.func, ""
    while isinstance(function, cst.Attribute):
        path = f".{function.attr.value}{path}"
        function = function.value
    return isinstance(function, LibraryName) and function.value + path in functions


def calls_method(node: Expr, method: str) -> bool:
    """Whether it is a call of a method that a library row has chosen."""
    function = node.func if isinstance(node, cst.Call) else None
    member = function.attr if isinstance(function, cst.Attribute) else None
    return isinstance(member, LibraryName) and member.value == method


def string_value(node: Expr) -> str | None:
    if isinstance(node, cst.SimpleString):
        value = node.evaluated_value
        return value if isinstance(value, str) else None
    return None


def sole_argument(node: Expr, function: str) -> Expr | None:
    """The `x` of `function(x)`."""
    if isinstance(node, cst.Call) and calls(node, function):
        if len(node.args) == 1 and not node.args[0].star and not node.args[0].keyword:
            value = node.args[0].value
            is_generator = isinstance(value, cst.GeneratorExp)
            return parenthesised(value) if is_generator else value
    return None


def is_simple(node: Expr) -> bool:
    """Whether writing it twice costs nothing and reads well."""
    return isinstance(node, cst.Name) or is_constant(node)


def is_path(node: Expr, steps: int = 3) -> bool:
    """Whether it is a short chain such as `self.rows[i]`."""
    if isinstance(node, cst.Attribute):
        return steps > 0 and is_path(node.value, steps - 1)
    if isinstance(node, cst.Subscript) and isinstance(
        at := node.slice[0].slice, cst.Index
    ):
        return steps > 0 and is_path(at.value, 1) and is_path(node.value, steps - 1)
    if isinstance(node, cst.BinaryOperation):
        return (
            is_simple(node.left) and isinstance(node.right, cst.Integer) and steps < 3
        )
    return is_simple(node)


def is_split(node: Expr) -> bool:
    """Whether it is a call of `str.split` or `re.split`."""
    return calls(node, "re.split") or calls_method(node, "split")
