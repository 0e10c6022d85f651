"""Whether an error could be raised somewhere, and whether the script could catch it."""

from __future__ import annotations

from collections.abc import Iterator

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.resolve.classes import classes_of
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, SymbolKind
from transpiler.library.bad_formats import may_refuse_format
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_HARMLESS = (
    n.Block,
    n.ExprStmt,
    n.VarDecl,
    n.Declarator,
    n.Literal,
    n.Item,
    n.Return,
    n.This,
    n.Lambda,
    n.ListDisplay,
    n.Group,
    n.Entry,
)
_ALSO_SAFE = {
    **dict.fromkeys(("==", "!=", "===", "!=="), t.SCALAR),
    **dict.fromkeys(("&&", "||"), t.BOOL),
    **dict.fromkeys(("<", "<=", ">", ">=", "startswith", "endswith"), t.STRING),
}
_SIZES = {"size": t.COLLECTION, "length": t.STRING}
_SAFE_ON_NUMBERS = ("", "+", "-", "*", "<", "<=", ">", ">=", "==", "!=", "++", "--")


class Raising:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver

    def may_raise(self, code: n.Node) -> bool:
        return any(self.risks(code))

    def risks(self, code: n.Node) -> Iterator[n.Node]:
        """The steps of some code that may raise."""
        steps = n.walk(code, into_functions=False)
        return (node for node in steps if not self._is_harmless(node))

    def only_throws(self, code: n.Node, unit: Unit) -> bool:
        """Whether every error that it can end in comes from a `throw` of the script."""
        pending = [(code, unit)]
        seen: set[Scope] = set()
        while pending:
            code, unit = pending.pop()
            for node in n.walk(code, into_functions=False):
                if not (self._is_harmless(node) or self._is_plain_step(node, unit)):
                    return False
                action = self._solver.actions.get(node)
                callees = action.callees.keys() - seen if action else set()
                seen |= callees
                pending += ((scope.function, scope.unit) for scope in callees)
        return True

    def _is_plain_step(self, node: n.Node, unit: Unit) -> bool:
        """Whether it can raise only through a `throw`, its own or a callee's."""
        facts, types = self._facts, self._solver.types
        if node in facts.faults:
            return False
        match node:
            case n.Call(callee=n.Name() as callee, args=args):
                symbol = facts.symbol_of[callee]
                if symbol.kind is SymbolKind.BUILTIN:
                    shown = t.join(types.get(item.value, t.ANY) for item in args)
                    is_print = callee.name in ("print", "println")
                    return is_print and len(args) == 1 and shown.within(t.SCALAR)
                return (
                    symbol.kind is SymbolKind.FUNCTION
                    and len(symbol.declarations) == 1
                    and isinstance(decl := symbol.declarations[0], n.FunctionDecl)
                    and len(decl.function.parameters) == len(args)
                    and not any(item.name for item in args)
                    and decl.function.body is not None
                    and self._is_loaded(callee, unit)
                )
            case n.New(path=["Exception"], args=[_] | [_, _], fields=[]):
                return not any(item.name for item in node.args)

        return isinstance(node, n.Throw | n.ThrowExpr | n.Parameter)

    def _is_loaded(self, name: n.Name, unit: Unit) -> bool:
        """Whether the script that defines a global has surely been imported."""
        scope = self._facts.symbol_of[name].scope
        return bool(scope and self._facts.import_graph.loads(unit, scope.unit))

    def _exists(self, name: n.Name) -> bool:
        facts = self._facts
        symbol = facts.symbol_of.get(name)
        if symbol is None or symbol.kind is SymbolKind.BUILTIN:
            return True
        user = facts.parent_of[name]
        is_update = isinstance(user, n.Step | n.Assign) and bool(user.op)
        if name in facts.surely_set or (name in self._solver.stored and not is_update):
            return True
        is_late = symbol.is_transient or symbol in facts.used_early
        return symbol.is_certain and not is_late

    def _is_harmless(self, node: n.Node) -> bool:
        types = self._solver.types
        if node in self._facts.faults or (isinstance(node, n.Item) and node.spread):
            return False
        match node:
            case n.Assign(
                op="",
                target=n.TupleDisplay(items=left),
                value=n.TupleDisplay(items=right),
            ):
                return len(left) == len(right) and not any(
                    item.spread for item in right
                )
            case n.Name():
                return self._exists(node)
            case n.Assign(op="", target=target):
                return isinstance(target, n.Name)
            case n.Step(target=target):
                return types.get(target, t.ANY).within(t.INTEGER)
            case n.Assign(op=op) | n.Binary(op=op):
                operands = t.join(types.get(child, t.ANY) for child in n.children(node))
                if op == "+" and types.get(node, t.ANY).within(t.STRING):
                    return operands.within(t.SCALAR)
                if operands.within(_ALSO_SAFE.get(op, t.NEVER)):
                    return True
                if op in ("/", "%") and operands.within(t.INTEGER):
                    return types[n.children(node)[1]].low > 0
                return op in _SAFE_ON_NUMBERS and operands.within(t.INTEGER | t.FLOAT)
            case n.Unary(op="-", operand=operand):
                return types.get(operand, t.ANY).within(t.INTEGER | t.FLOAT)
            case n.Unary(op="!", operand=operand):
                return types.get(operand, t.ANY).within(t.BOOL)
            case n.Template():
                return not node.stray_brace
            case n.Index(owner=owner, index=key):
                is_map = types.get(owner, t.ANY).within(t.MAP)
                return is_map and types.get(key, t.ANY).within(t.STRING | t.INTEGER)
            case n.If(test=test) | n.Conditional(test=test):
                return types.get(test, t.ANY).within(t.BOOL)
            case n.Attribute(owner=owner, name=name):
                value = types.get(owner, t.ANY)
                if name in _SIZES and value.within(_SIZES[name]):
                    return True
                is_there = self._solver.all_define(value, name)
                return is_there and not runs_code(self._solver, node)
            case n.Hole(value=shown, format=format, malformed=None):
                value = types.get(shown, t.ANY)
                return value.within(t.SCALAR) and not may_refuse_format(
                    value, format or ""
                )
            case n.Path(parts=[_, name]):
                symbol = self._facts.symbol_of.get(node)
                found = [cls.find(name) for cls in classes_of(self._facts, symbol)]
                is_set = all(x and x.is_static and x.initialiser for x in found)
                return bool(found) and is_set and symbol not in self._facts.used_early
            case n.Parameter():
                return not node.required
        return isinstance(node, (*_HARMLESS, n.TupleDisplay, n.Function))
