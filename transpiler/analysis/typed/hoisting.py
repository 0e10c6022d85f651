"""Lifting an entry script's declarations and constants out of `main()`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from transpiler.analysis.resolve.classes import Member
from transpiler.analysis.resolve.scopes import annotations_in
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol, SymbolKind
from transpiler.analysis.typed.effects import OUTSIDE, PURE, Effects, combined
from transpiler.analysis.typed.results import Analysis
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

if TYPE_CHECKING:
    from transpiler.analysis.typed.layout import Layout


# What cannot fail once its operands have values.
_SAFE = (
    n.Literal,
    n.Name,
    n.Item,
    n.Entry,
    n.FieldValue,
    n.Lambda,
    n.Function,
    n.Declarator,
)
_SAFE_DISPLAYS = (
    n.ListDisplay,
    n.TupleDisplay,
    n.SetDisplay,
    n.MapDisplay,
    n.ObjectDisplay,
)


def needs_module_level(symbol: Symbol) -> bool:
    is_constant = (
        symbol.is_exported
        and not symbol.is_binding
        and (
            symbol.kind is SymbolKind.CONSTANT
            or (symbol.name.isupper() and len(symbol.writes) == 1)
        )
    )
    return (
        bool(symbol.declarations)
        or is_constant
        or symbol.is_transient
        or any(
            host.root is not symbol.scope
            for host in symbol.reads.hosts | symbol.writes.hosts
        )
    )


class Hoisting:
    def __init__(self, layout: Layout, analysis: Analysis, unit: Unit) -> None:
        self.layout, self.analysis, self.facts, self.unit = (
            layout,
            analysis,
            analysis.facts,
            unit,
        )
        self.scope = self.facts.script_scope[unit]
        self.defined: set[Symbol] = set()
        self.complete: set[Symbol] = set()  # defined, with all that they use
        self.so_far: Effects = PURE  # of what stays in `main()`
        # Whether some of that may fail, where the name of the last error matters.
        self.may_have_failed = False
        # A host may call `main` again, and must then find everything afresh.
        self.is_hosted = bool(unit.binding_types(self.facts.options))

    def run(self, statements: Sequence[n.Stmt]) -> None:
        may_repeat = False
        for statement in statements:
            may_repeat |= isinstance(statement, n.Label)
            if statement in self.layout.early_imports:
                self.layout.outside_main.add(statement)
                continue
            symbols = (
                None
                if statement in self.facts.faults
                else self._defined_by(statement, may_repeat)
            )
            if symbols is not None:
                self.layout.hoist(statement, symbols)
                self.defined.update(symbols)
            else:
                inside = n.walk(statement, into_functions=False)
                # What follows may never run, so it must not fail before its turn.
                may_end = any(
                    isinstance(x, n.Return | n.Throw | n.Goto) for x in inside
                )
                ending = Effects(writes=OUTSIDE) if may_end else PURE
                does = self.analysis.effects.of(statement)
                self.so_far = combined([self.so_far, does, ending])
                if self.facts.options.exact:
                    self.may_have_failed |= self.analysis.raising.may_raise(statement)

    def _defined_by(self, statement: n.Stmt, may_repeat: bool) -> list[Symbol] | None:
        facts = self.facts
        if isinstance(statement, n.Import):
            return None if statement in self.unit.imports else []
        if isinstance(statement, n.FunctionDecl | n.ClassDecl):
            symbol = facts.symbol_of[statement]
            return [symbol] if self._can_declare(statement, symbol) else None
        pairs: list[tuple[n.Expr, n.Expr | None]] = []
        match statement:
            case n.VarDecl(declarators=declarators):
                pairs = [(each.target, each.value) for each in declarators]
            case n.ExprStmt(value=n.Assign(op="", target=target, value=value)):
                pairs = [(target, value)]
        symbols = [facts.symbol_of.get(target) for target, _ in pairs]
        if (
            not pairs
            or may_repeat
            or not all(target in facts.creations for target, _ in pairs)
        ):
            return None
        found = [
            symbol for symbol in symbols if symbol and self._wants_hoisting(symbol)
        ]
        if len(found) < len(pairs):
            return None
        is_first = all(
            symbol.writes[0].node is target
            for symbol, (target, _) in zip(found, pairs, strict=True)
        )
        values = [value for _, value in pairs if value]
        return (
            found
            if is_first and self._can_run_early(statement, values, found)
            else None
        )

    def _wants_hoisting(self, symbol: Symbol) -> bool:
        if (
            symbol.scope is not self.scope
            or symbol.is_shared
            or not needs_module_level(symbol)
        ):
            return False
        if symbol.is_transient and not self.facts.is_evaluated(symbol):
            return False
        is_fixed = len(symbol.writes) == 1 and self.analysis.solver.variables[
            symbol
        ].type.within(t.SCALAR)
        return is_fixed or not self.is_hosted

    def _can_declare(self, decl: n.FunctionDecl | n.ClassDecl, symbol: Symbol) -> bool:
        if (
            symbol in self.facts.used_early
            or len(symbol.writes) > 1
            or symbol.is_shared
        ):
            return False
        values = [value.value for each in annotations_in(decl) for value in each.fields]
        if isinstance(decl, n.ClassDecl):
            cls = self.facts.classes[decl]
            statics = cls.fields(static=True)
            values += filter(None, (field.initialiser for field in statics))
            parent = self.facts.parent_symbol.get(decl)
            if parent and not self._is_available(parent):
                return False
            if self.is_hosted and any(
                not self._is_constant(field) for field in statics
            ):
                return False
        return not values or self._can_run_early(decl, values, [symbol])

    def _is_constant(self, field: Member) -> bool:
        is_final = isinstance(field.node, n.Field) and field.node.is_final
        return is_final and self.analysis.solver.field_cells[field].type.within(
            t.SCALAR
        )

    def _can_run_early(
        self, statement: n.Stmt, values: list[n.Expr], own: list[Symbol]
    ) -> bool:
        effects = combined(self.analysis.effects.of(value) for value in values)
        if effects.writes & OUTSIDE or effects.conflicts_with(self.so_far):
            return False
        if self.analysis.effects.of(statement).conflicts_with(self.so_far):
            return False
        nodes = [
            node for value in values for node in n.walk(value, into_functions=False)
        ]
        # An error must not come before output that the script had already written.
        if self.so_far.writes & OUTSIDE and not all(map(self._cannot_fail, nodes)):
            return False
        if self.may_have_failed and any(map(self.analysis.raising.may_raise, values)):
            return False
        for node in nodes:
            symbol = self.facts.symbol_of.get(node)
            if symbol and symbol not in own and not self._is_ready(symbol, own):
                return False
            if isinstance(node, n.Function):
                free = self.facts.scope_of[node].free
                if not all(
                    each.scope is not self.scope
                    or each in own
                    or self.layout.is_at_module_level(each)
                    for each in free
                ):
                    return False
        return True

    def _cannot_fail(self, node: n.Node) -> bool:
        types = self.analysis.solver.types
        if isinstance(node, n.Binary | n.Unary) and node.op in "+-*":
            operands = t.join(types.get(each, t.ANY) for each in n.children(node))
            return operands.within(t.REAL | t.STRING if node.op == "+" else t.NUMBER)
        if isinstance(node, n.Item) and node.spread:
            return types.get(node.value, t.ANY).within(t.COLLECTION | t.STRING)
        if isinstance(node, n.MapDisplay):  # a repeated key is an error
            keys = [types.get(entry.key, t.ANY) for entry in node.entries]
            distinct = {each.constant for each in keys if each.is_constant}
            return len(keys) < 2 or len(distinct) == len(keys)
        if isinstance(node, n.Call):
            return isinstance(node.callee, n.Path) and node.callee.parts[0] in (
                "queue",
                "stack",
            )
        return isinstance(node, (*_SAFE, *_SAFE_DISPLAYS, n.Path))

    def _is_available(self, symbol: Symbol) -> bool:
        if symbol.kind is SymbolKind.UNDEFINED:
            return bool(self.facts.options.host_module)
        if symbol.is_shared:
            return False
        if symbol.scope is None or not symbol.is_global:
            return True
        is_imported = self.layout.can_import(self.unit, symbol.scope.unit)
        return symbol in self.defined or is_imported

    def _is_ready(self, symbol: Symbol, own: list[Symbol]) -> bool:
        """Whether a name, and all that calling it may need, exists outside `main()`."""
        pending, seen = [symbol], {symbol, *own}
        while pending:
            current = pending.pop()
            if current in self.complete:
                continue
            if not self._is_available(current):
                return False
            for scope in self._scopes_of(current):
                pending += [each for each in scope.free if each not in seen]
                seen.update(scope.free)
        self.complete |= seen - set(own)
        return True

    def _scopes_of(self, symbol: Symbol) -> list[Scope]:
        facts = self.facts
        functions = (
            x
            for decl in symbol.declarations
            for x in n.walk(decl)
            if isinstance(x, n.Function)
        )
        scopes = [facts.scope_of[function] for function in functions]
        for decl in symbol.declarations:
            if isinstance(decl, n.ClassDecl):
                cls = facts.classes[decl]
                scopes += filter(None, (cls.initialiser, cls.static_initialiser))
        held = self.analysis.solver.variables[symbol].type.refs
        return scopes + [
            ref
            for ref in held
            if isinstance(ref, Scope) and ref.role is ScopeKind.LAMBDA
        ]
