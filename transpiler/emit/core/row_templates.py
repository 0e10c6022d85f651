"""Filling in the Python templates of the library table."""

from __future__ import annotations

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import libcst as cst

from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import (
    is_key_set,
    iterated,
    or_default,
    unwrapped,
)
from transpiler.emit.core.values import Value
from transpiler.emit.python import fstrings, ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.containers import are_plain_keys
from transpiler.library.names import MODULES, RUNTIME_PACKAGES
from transpiler.types import lattice as t

_SYMBOLS: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//"},
    **{ast.Mod: "%", ast.Pow: "**", ast.LShift: "<<", ast.RShift: ">>"},
    **{ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^"},
    **{ast.USub: "-", ast.UAdd: "+", ast.Invert: "~"},
    **{
        ast.Eq: "==",
        ast.NotEq: "!=",
        ast.Lt: "<",
        ast.LtE: "<=",
        ast.Gt: ">",
        ast.GtE: ">=",
    },
    **{ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not"},
}
# These only iterate over their argument, once.
_CONSUMERS = {"sorted", "list", "tuple", "dict.fromkeys", "deque", "Set", "sum"}

_RENDERER = cst.Module([])

Operands = Mapping[str, Value | Sequence[Value]]


@dataclass(frozen=True)
class Template:
    tree: ast.stmt
    # Each name as Python evaluates them, and whether that happens exactly once.
    uses: tuple[tuple[str, bool], ...]


@lru_cache(maxsize=2048)
def parsed(text: str) -> Template:
    tree = ast.parse(text).body[0]
    uses: list[tuple[str, bool]] = []

    def visit(node: ast.AST, is_sure: bool) -> None:
        if isinstance(node, ast.Name):
            uses.append((node.id, is_sure))
        parts = [(child, is_sure) for child in ast.iter_child_nodes(node)]
        if isinstance(node, ast.Assign):
            parts.reverse()
        elif isinstance(node, ast.ListComp | ast.GeneratorExp):
            source = node.generators[0].iter
            rest = [node.elt, *node.generators[0].ifs]
            parts = [(source, is_sure), *((each, False) for each in rest)]
        elif isinstance(node, ast.IfExp | ast.BoolOp | ast.Lambda):
            first = (
                node.values[0]
                if isinstance(node, ast.BoolOp)
                else getattr(node, "test", None)
            )
            parts = [(child, is_sure and child is first) for child, _ in parts]
        for part in parts:
            visit(*part)

    visit(tree, True)
    return Template(tree, tuple(uses))


def fill(e: Emitter, text: str, operands: Operands) -> Expr:
    tree = parsed(text).tree
    assert isinstance(tree, ast.Expr)
    return _Filler(e, operands).build(tree.value)


def fill_statement(e: Emitter, text: str, operands: Operands) -> ir.Simple:
    build = _Filler(e, operands).build
    match parsed(text).tree:
        case ast.Assign(targets=[target], value=value):
            return ir.assign(build(target), build(value))
        case ast.AugAssign(target=target, op=op, value=value):
            return ir.augment(build(target), _SYMBOLS[type(op)], build(value))
        case ast.Delete(targets=[target]):
            return ir.delete(build(target))
    return ir.evaluate(fill(e, text, operands))


def preview(text: str, operands: Operands) -> str:
    """A template filled in as text, for a note. It imports nothing."""

    def written(found: re.Match[str]) -> str:
        operand = operands.get(found[0])
        if not isinstance(operand, Value):
            return found[0]
        return f"({_RENDERER.code_for_node(operand.code)})"

    filled = re.sub(r"(?<![\w.])[A-Za-z]\w*", written, text)
    try:
        return ast.unparse(ast.parse(filled))  # with only the parentheses that it needs
    except (SyntaxError, RecursionError):
        return text


def _end_of_run(bound: Expr) -> Expr:
    """`start + (end - start)` is `end`."""
    match bound:
        case cst.BinaryOperation(
            start, cst.Add(), cst.BinaryOperation(end, cst.Subtract(), same)
        ) if recognise.is_simple(start) and start.deep_equals(same):
            return py.without_parentheses(end)
    return bound


def _dotted_name(node: ast.expr) -> str:
    if isinstance(node, ast.Attribute) and (owner := _dotted_name(node.value)):
        return f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""


class _Filler:
    def __init__(self, e: Emitter, operands: Operands) -> None:
        self.e, self.operands = e, operands
        self.bound: dict[str, str] = {}

    def operand(self, node: ast.expr) -> Value | None:
        found = self.operands.get(node.id) if isinstance(node, ast.Name) else None
        return (
            found
            if isinstance(found, Value) and _dotted_name(node) not in self.bound
            else None
        )

    def build(self, node: ast.expr) -> Expr:
        build = self.build
        if operand := self.operand(node):
            return operand.code
        match node:
            case ast.Name(id=name):
                return (
                    py.name(self.bound[name])
                    if name in self.bound
                    else self.e.external(name)
                )
            case ast.Constant(value=value):
                return py.literal(value)
            case ast.Attribute(value=ast.Name(id=root)) if self._is_package(root):
                return self.e.external(_dotted_name(node))
            case ast.Attribute(value=owner, attr=name):
                return py.attribute(build(owner), py.library_name(name))
            case ast.Call():
                return self._call(node)
            case ast.Subscript(
                value=owner, slice=ast.Slice(lower=lower, upper=upper, step=step)
            ):
                first, second, third = (
                    build(each) if each else None for each in (lower, upper, step)
                )
                second = _end_of_run(second) if second else None
                first = (
                    None
                    if first and py.integer_value(first) == 0 and not third
                    else first
                )
                return py.subscript(build(owner), py.slice_of(first, second, third))
            case ast.Subscript(value=owner, slice=index):
                return self._item(owner, build(owner), build(index))
            case ast.BinOp(left=left, op=op, right=right):
                return py.binary(build(left), _SYMBOLS[type(op)], build(right))
            case ast.UnaryOp(op=ast.Not(), operand=inner):
                return py.logical_not(build(inner))
            case ast.UnaryOp(op=op, operand=inner):
                return py.unary(_SYMBOLS[type(op)], build(inner))
            case ast.BoolOp(
                op=ast.Or(), values=[left, ast.Constant() as right]
            ) if first_choice := self.operand(left):
                return or_default(self.e, first_choice, build(right))
            case ast.BoolOp(op=op, values=values):
                return (py.any_of if isinstance(op, ast.Or) else py.all_of)(
                    *map(build, values)
                )
            case ast.Compare():
                return self._comparison(node)
            case ast.IfExp(test=test, body=body, orelse=otherwise):
                return py.conditional(build(test), build(body), build(otherwise))
            case ast.List(elts=items):
                return py.list_of(self._items(items))
            case ast.Tuple(elts=items):
                return py.tuple_of(self._items(items))
            case ast.Dict(keys=keys, values=values):
                return py.dict_of(
                    (build(k), build(v)) for k, v in zip(keys, values, strict=True) if k
                )
            case ast.JoinedStr(values=values):
                return self.e.text([*map(self._piece, values)])
            case ast.Lambda(args=args, body=body):
                return py.lambda_of(
                    [self._bind(arg.arg) for arg in args.args], build(body)
                )
        assert isinstance(node, ast.ListComp | ast.GeneratorExp), ast.dump(node)
        return self._comprehension(node)

    def _item(self, node: ast.expr, owner: Expr, index: Expr) -> Expr:
        """`items[len(items) - 1]` is `items[-1]`."""
        operand = self.operand(node)
        if operand and not operand.type.may_be(t.MAP) and recognise.is_path(owner):
            if index.deep_equals(py.offset(py.call(py.library_name("len"), owner), -1)):
                index = py.literal(-1)
        return py.subscript(owner, index)

    def _is_package(self, name: str) -> bool:
        return name not in self.operands and (
            name in MODULES or name in RUNTIME_PACKAGES
        )

    def _bind(self, name: str) -> str:
        self.bound[name] = self.e.fresh(name)
        return self.bound[name]

    def _items(self, nodes: Sequence[ast.expr]) -> list[Expr]:
        found: list[Expr] = []
        for node in nodes:
            if not isinstance(node, ast.Starred):
                found.append(self.build(node))
            elif isinstance(
                rest := self.operands.get(_dotted_name(node.value)), Sequence
            ):
                found += [value.code for value in rest]
            else:
                found.append(py.starred(self.build(node.value)))
        return found

    def _call(self, node: ast.Call) -> Expr:
        function = self.build(node.func)
        args = self._items(node.args)
        if _dotted_name(node.func) in _CONSUMERS and len(args) == 1:
            operand = self.operand(node.args[0])
            args = [iterated(operand) if operand else args[0]]
            match args[0]:
                case cst.List(elements=[cst.StarredElement(value=spread)]):
                    args = [spread]
            if _dotted_name(node.func) == "sorted" and not node.keywords:
                if distinct := recognise.sole_argument(args[0], "dict.fromkeys"):
                    args = [self.e.call("set", distinct)]
            if _dotted_name(node.func) == "list" and recognise.is_split(args[0]):
                return args[0]
        elif _dotted_name(node.func) == "len":
            args = [unwrapped(args[0])]
        keywords = [
            py.keyword(each.arg, self.build(each.value))
            for each in node.keywords
            if each.arg
        ]
        return py.call(function, *args, *keywords)

    def _comparison(self, node: ast.Compare) -> Expr:
        operands = [self.build(each) for each in (node.left, *node.comparators)]
        if isinstance(node.ops[0], ast.In | ast.NotIn):
            item = self.operand(node.left)
            is_hashable = item is not None and are_plain_keys(self.e.world, item.type)
            if is_hashable or not is_key_set(operands[1]):
                operands[1] = unwrapped(operands[1])
        if isinstance(node.ops[0], ast.Is | ast.IsNot) and py.is_name(
            operands[1], "None"
        ):
            return (py.is_none if isinstance(node.ops[0], ast.Is) else py.is_not_none)(
                operands[0]
            )
        links = [
            py.compare(left, _SYMBOLS[type(op)], right)
            for left, op, right in zip(operands, node.ops, operands[1:], strict=False)
        ]
        return links[0].with_changes(
            comparisons=[link.comparisons[0] for link in links]
        )

    def _piece(self, node: ast.expr) -> fstrings.Piece:
        if not isinstance(node, ast.FormattedValue):
            return str(ast.literal_eval(node))
        parts = (
            node.format_spec.values
            if isinstance(node.format_spec, ast.JoinedStr)
            else []
        )
        spec = "".join(str(ast.literal_eval(part)) for part in parts)
        conversion = chr(node.conversion) if node.conversion > 0 else ""
        return fstrings.Field(self.build(node.value), spec, conversion)

    def _comprehension(self, node: ast.ListComp | ast.GeneratorExp) -> Expr:
        [loop] = node.generators
        source = self.build(loop.iter)
        for name in ast.walk(loop.target):
            if isinstance(name, ast.Name):
                self._bind(name.id)
        clause = py.loop_clause(
            self.build(loop.target), source, [*map(self.build, loop.ifs)]
        )
        make = py.list_comprehension if isinstance(node, ast.ListComp) else py.generator
        return make(self.build(node.elt), clause)
