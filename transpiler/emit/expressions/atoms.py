"""Literals, names and `this`."""

from __future__ import annotations

import decimal
import re
from datetime import datetime

import libcst as cst

from transpiler.analysis.resolve.symbols import ScopeKind, SymbolKind
from transpiler.codes import notes
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.row_calls import Operation
from transpiler.emit.core.row_templates import fill
from transpiler.emit.core.variables import BUILTIN_CLASSES, namespace, variable
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

EVALUATOR = "evaluate"
SNIPPET_EVAL = "__eval__"
_PYTHON_INTEGER = re.compile(r"[1-9]\d*(_\d+)*|0[xX][\da-fA-F]+")
_PYTHON_FLOAT = re.compile(r"\d+(_\d+)*(\.\d+)?([eE][+-]?\d{1,2})?")


def literal(e: Emitter, node: n.Literal) -> Expr:
    value = node.value
    match node.kind:
        case "int" | "long":
            return _integer(e, node)
        case "float" if _PYTHON_FLOAT.fullmatch(node.text) and not _is_integral(
            node.text
        ):
            return cst.Float(node.text)
        case "decimal":
            return _decimal(e, value)
        case "blob":
            return e.call("bytearray", *([py.literal(value)] if value else []))
        case "date" if isinstance(value, datetime):
            return _date(e, value)
        case "date":
            return e.call("to_date", py.string(value))
        case "string":
            return _string(value)
    return py.literal(value)


def _is_integral(text: str) -> bool:
    return text.replace("_", "").isdigit()


def _integer(e: Emitter, node: n.Literal) -> Expr:
    text = node.text.rstrip("lL")
    code = py.literal(node.value)
    if (
        len(text) < 100
        and _PYTHON_INTEGER.fullmatch(text)
        and int(text, 0) == node.value
    ):
        code = cst.Integer(text)
    return e.call("Long", code) if node.kind == "long" and e.world.keeps_long else code


def _decimal(e: Emitter, value: decimal.Decimal) -> Expr:
    if abs(value.adjusted()) > 50:
        return e.call("Decimal", py.string(str(value)))
    whole, _, fraction = f"{value:f}".partition(".")
    fraction = fraction.rstrip("0")
    return e.call(
        "Decimal",
        py.string(f"{whole}.{fraction}") if fraction else py.literal(int(whole)),
    )


def _date(e: Emitter, value: datetime) -> Expr:
    parts = [*value.timetuple()[:6], value.microsecond]
    while not parts[-1]:
        parts.pop()
    parts += [0] if len(parts) == 4 else []
    return e.call("datetime", *map(py.literal, parts))


def _string(text: str) -> Expr:
    lines = text.split("\n")
    is_block = len(lines) > 2 and len(text) > 60
    is_block &= all(line.isprintable() and line == line.rstrip(" \\") for line in lines)
    if is_block and '"""' not in text and not text.endswith('"'):
        prefix = "r" if "\\" in text else ""
        return cst.SimpleString(f'{prefix}"""{text}"""')
    return py.string(text)


def name(e: Emitter, node: n.Name) -> Expr:
    symbol = e.facts.symbol_of[node]
    if node in e.facts.unset:
        return e.call("undefined", py.string(node.name))
    is_builtin = symbol.kind is SymbolKind.BUILTIN
    if symbol.kind is SymbolKind.CLASS or (is_builtin and node.name in BUILTIN_CLASSES):
        reason = f"`{node.name}` is a class, which is no value"
        e.note(notes.CERTAIN_FAULT, node, reason, f"use `typeof({node.name})`")
        return e.call("throw", py.string(reason))
    if not is_builtin:
        return variable(e, symbol)
    if row := e.table.find(Role.CONSTANT, node.name):
        return Operation(e, row, []).code()
    if row := e.table.find(Role.FUNCTION, node.name):
        return fill(e, row.fallback, {})
    if node.name == "eval":
        return _evaluator(e, node)
    return _script_name(e) if node.name == "__name" else variable(e, symbol)


def _script_name(e: Emitter) -> Expr:
    if len(e.facts.units) == 1:
        return py.string("main")
    if e.scope.host.role is not ScopeKind.SCRIPT:
        return e.call("running_script")
    return py.string("main" if e.unit in e.facts.entries else e.unit.relative_path)


def _evaluator(e: Emitter, node: n.Name) -> Expr:
    """One `Evaluator` for the module, which knows the Python name of each global."""
    message = (
        "this text is translated while the program runs, which needs addy2py itself"
    )
    e.note(
        notes.RUNTIME_EVAL,
        node,
        message,
        "use a literal string, or a table of functions",
    )
    if e.facts.is_snippet:
        return py.name(SNIPPET_EVAL)
    alias = e.module_alias(EVALUATOR)
    if alias not in e.preamble:
        symbols = [
            s
            for s in e.facts.symbols
            if e.facts.is_evaluated(s) or s.kind is SymbolKind.UNDEFINED
        ]
        spelt = {s.name: e.names.of(s) for s in symbols if s.uses or s.is_binding}
        constants = sorted({s.name for s in symbols if s.kind is SymbolKind.CONSTANT})
        home = namespace(e, is_shared=len(e.facts.units) > 1)
        pairs = [(py.string(old), py.string(new)) for old, new in sorted(spelt.items())]
        is_renamed = any(old != new for old, new in spelt.items())
        known = py.dict_of(pairs) if is_renamed else py.list_of(x for x, _ in pairs)
        args: list[Expr | cst.Arg] = [home, known]
        if constants:
            args.append(py.keyword("constants", py.list_of(map(py.string, constants))))
        settings = {"dialect": e.unit.dialect, "culture": e.options.culture}
        defaults = type(e.options)()
        args += [
            py.keyword(k, py.string(v))
            for k, v in settings.items()
            if v != getattr(defaults, k)
        ]
        e.preamble[alias] = ir.assign(py.name(alias), e.call("Evaluator", *args))
    return py.name(alias)


def this(e: Emitter, node: n.This) -> Expr:
    return py.name("self")


def group(e: Emitter, node: n.Group) -> Expr:
    return e.code(node.value)


def type_of(e: Emitter, node: n.TypeOf) -> Expr:
    is_builtin = node.name in t.BY_NAME
    subject = (
        py.string(node.name) if is_builtin else variable(e, e.facts.symbol_of[node])
    )
    return e.call("reflection.type_info", subject)
