"""Resolving a whole program: top levels first, then the functions that see their names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import inf

from transpiler.analysis.resolve.blocks import Block
from transpiler.analysis.resolve.classes import (
    ClassInfo,
    build_classes,
    builtin_classes,
)
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.namespace import Namespace
from transpiler.analysis.resolve.reach import Moment
from transpiler.analysis.resolve.scopes import Resolver
from transpiler.analysis.resolve.symbols import (
    Scope,
    ScopeKind,
    Symbol,
    SymbolKind,
    Use,
)
from transpiler.analysis.resolve.targets import is_called, is_void_probe
from transpiler.codes import notes
from transpiler.program import Unit
from transpiler.syntax import nodes as n


class ScriptResolver(Resolver):
    """Walks a top level, recording when each global comes and goes."""

    def __init__(self, facts: Facts, space: Namespace, scope: Scope) -> None:
        super().__init__(facts, space, scope)
        self.clock = 0
        self.lambdas: list[Resolver] = []

    def visit(self, node: n.Node | None) -> None:
        if isinstance(node, n.Import):
            self.load(node)
        super().visit(node)
        if node is not None:
            self.space.reach.moments[self.unit].append(Moment(node, self.clock))

    def mark_certain(self) -> None:
        code = n.walk(self.unit.tree, into_functions=False)
        end = min((x.span.start for x in code if isinstance(x, n.Return)), default=inf)
        self.note_doubts(top := self.blocks[0])
        for name in top.certain & self.scope.symbols.keys():
            symbol = self.scope.symbols[name]
            symbol.is_certain = any(use.node.span.start < end for use in symbol.writes)

    def tick(self, name: str) -> None:
        self.clock += 1
        self.space.mark_change(self.unit, name, self.clock)

    def admit(self, symbol: Symbol) -> None:
        if not self.own_block(symbol.name):
            self.tick(symbol.name)
        super().admit(symbol)
        symbol.is_exported |= len(self.blocks) == 1

    def admit_for_good(self, symbol: Symbol, is_certain: bool) -> None:
        """Functions, classes and imported names outlive the block that brings them."""
        if not self.own_block(symbol.name):
            self.tick(symbol.name)
        self.blocks[0].names[symbol.name] = symbol
        if is_certain:
            self.blocks[0].certain.add(symbol.name)
        if symbol.kind is SymbolKind.CONSTANT:
            self.blocks[0].constants.add(symbol.name)

    def close(self, node: n.Node, block: Block) -> None:
        super().close(node, block)
        self.note_doubts(block)
        for name in block.names:
            if not self.own_block(name):
                self.tick(name)

    def note_doubts(self, block: Block) -> None:
        doubted = (block.names[name] for name in block.names if block.may_lack(name))
        self.space.doubted.update(each for each in doubted if each.scope is self.scope)

    def load(self, node: n.Import) -> None:
        if library := self.unit.imports.get(node):
            is_certain = self.facts.parent_of[node] is self.unit.tree.block
            for name in self.space.mentioned[self.unit]:
                symbol = self.space.exported(library, name)
                if symbol and symbol.scope and symbol.scope is not self.scope:
                    is_loaded = self.facts.import_graph.loads(
                        library, symbol.scope.unit
                    )
                    is_there = is_loaded and symbol.is_certain
                    self.admit_for_good(symbol, is_certain and is_there)

    def symbol_for(self, name: str, kind: SymbolKind) -> Symbol:
        return self.space.define(self.unit, name, kind)

    def would_create(self, name: str) -> bool:
        return not self.is_fixed(name)

    def is_fixed(self, name: str) -> str:
        is_builtin = self.space.builtin_role(self.unit, name)
        return super().is_fixed(name) if is_builtin else ""

    def read_global(self, node: n.Name, symbol: Symbol, is_probe: bool) -> None:
        """A global that no statement so far has brought into view."""
        if (
            symbol.is_value
            and symbol.scope
            and symbol.name not in self.space.imported[self.unit]
        ):
            # Its block has ended, or it is another script's. Only `eval` may bring it.
            is_reachable = symbol.scope is self.scope or symbol.is_exported
            if not (is_reachable and self.unit in self.facts.evaluating):
                return self.read_undefined(node, node.name, is_probe)
        self.use(node, symbol)
        if symbol.is_global:
            self.facts.used_early.add(symbol)
            symbol.is_transient |= is_probe

    def class_name(self, node: n.Node, name: str, *, must_exist: bool = True) -> None:
        super().class_name(node, name, must_exist=must_exist)
        if (symbol := self.facts.symbol_of.get(node)) and not self.find(name):
            self.facts.used_early.add(symbol)

    def destination(self, node: n.Name) -> Symbol:
        self.facts.creations.add(node)
        return self.create(node.name, SymbolKind.VARIABLE)

    def declaration(self, node: n.FunctionDecl | n.ClassDecl) -> None:
        super().declaration(node)
        is_certain = self.facts.parent_of[node] is self.unit.tree.block
        self.admit_for_good(self.facts.symbol_of[node], is_certain)

    def declaration_conflict(self, symbol: Symbol) -> str:
        block = self.own_block(symbol.name)
        if block and symbol.name in block.certain:
            taken = block.names[symbol.name]
            return (
                "a global"
                if taken is symbol
                else f"an imported {taken.kind.name.lower()}"
            )
        return super().declaration_conflict(symbol)

    def lambda_expression(self, node: n.Lambda) -> None:
        # It captures nothing, so it waits until every global is known.
        resolver = Resolver(self.facts, self.space, self.new_lambda(node))
        resolver.subject = self.subject
        if resolver.scope.is_immediate:
            resolver.moment = Moment(node, self.clock)
        self.lambdas.append(resolver)


def resolve(facts: Facts, existing: Mapping[str, SymbolKind]) -> Namespace:
    """`existing` holds the globals that entry scripts start with."""
    space = Namespace(facts)
    facts.builtin_classes = builtin_classes()
    for unit in facts.units:
        body = n.Function(unit.tree.span, "", [], unit.tree.block)
        facts.script_scope[unit] = facts.scope_of[body] = Scope(
            ScopeKind.SCRIPT, unit, body
        )
    _declare_globals(facts, space)

    lambdas = []
    for unit in facts.units:
        space.take_imports(unit)
        script = ScriptResolver(facts, space, facts.script_scope[unit])
        if unit in facts.entries:
            hosted = dict.fromkeys(
                unit.binding_types(facts.options), SymbolKind.VARIABLE
            )
            _admit_existing(script, existing if facts.is_snippet else hosted)
        script.run()
        script.mark_certain()
        lambdas += script.lambdas

    _find_parents(facts, space)
    build_classes(facts)
    for decl, unit in facts.nodes(n.FunctionDecl):
        _resolve_function(facts, space, Scope(ScopeKind.FUNCTION, unit, decl.function))
    for class_decl, cls in facts.classes.items():
        _resolve_class(facts, space, cls, class_decl)
    for resolver in lambdas:
        resolver.run()
    _find_early_uses(facts, space)
    return space


def _admit_existing(script: ScriptResolver, existing: Mapping[str, SymbolKind]) -> None:
    for name, kind in existing.items():
        symbol = script.symbol_for(name, kind)
        symbol.is_binding = symbol.is_exported = True
        script.admit_for_good(symbol, is_certain=True)


def _declare_globals(facts: Facts, space: Namespace) -> None:
    declarations: list[tuple[n.FunctionDecl | n.ClassDecl, Unit, str, SymbolKind]] = [
        *(
            (d, u, d.function.name, SymbolKind.FUNCTION)
            for d, u in facts.nodes(n.FunctionDecl)
        ),
        *((d, u, d.name, SymbolKind.CLASS) for d, u in facts.nodes(n.ClassDecl)),
    ]
    for decl, unit, name, kind in declarations:
        facts.symbol_of[decl] = symbol = space.define(unit, name, kind)
        symbol.declarations.append(decl)
        symbol.is_exported = True


def _find_parents(facts: Facts, space: Namespace) -> None:
    for decl, unit in facts.nodes(n.ClassDecl):
        if not decl.parent or decl.parent == "object":
            continue
        symbol = space.builtin(unit, decl.parent) or space.lookup(unit, decl.parent)
        if symbol is None and facts.options.host_module:
            symbol = space.undefined(decl.parent)
        if symbol and not _is_declared_later(facts, symbol, decl):
            facts.parent_symbol[decl] = symbol


def _is_declared_later(facts: Facts, parent: Symbol, decl: n.ClassDecl) -> bool:
    return bool(parent.declarations) and all(
        facts.parent_of[each] is facts.parent_of[decl]
        and each.span.start > decl.span.start
        for each in parent.declarations
    )


def _resolve_function(
    facts: Facts, space: Namespace, scope: Scope, first: Sequence[n.Node] = ()
) -> None:
    facts.scope_of[scope.function] = scope
    Resolver(facts, space, scope).run(first)


def _resolve_class(
    facts: Facts, space: Namespace, cls: ClassInfo, decl: n.ClassDecl
) -> None:
    unit = cls.unit
    assert unit
    for is_static in (False, True):
        parameters = [] if is_static else decl.record_parameters or []
        body = n.Function(decl.span, "", parameters, None)
        scope = Scope(ScopeKind.INITIALISER, unit, body, owner=cls, is_static=is_static)
        facts.scope_of[body] = scope
        resolver = Resolver(facts, space, scope)
        resolver.run()
        resolver.blocks = [Block()]  # initialisers do not see a record's parameters
        for member in cls.fields(static=is_static):
            resolver.visit(member.initialiser)
        if is_static:
            cls.static_initialiser = scope
            if parent := facts.parent_symbol.get(decl):
                parent.reads.append(Use(n.Name(decl.span, parent.name), scope))
                scope.free[parent] = None
        else:
            cls.initialiser = scope
    for node in decl.members:
        first = node.args if isinstance(node, n.Constructor) else []
        for function in functions_of(node):
            scope = Scope(
                ScopeKind.METHOD, unit, function, owner=cls, is_static=node.is_static
            )
            _resolve_function(facts, space, scope, first)


def functions_of(member: n.Member) -> list[n.Function]:
    if isinstance(member, n.Property):
        return [each.function for each in (member.reader, member.writer) if each]
    if isinstance(member, n.Method | n.Operator | n.Constructor):
        return [member.function]
    return []


def _find_early_uses(facts: Facts, space: Namespace) -> None:
    """Add the declarations that a `try` may reach, through calls, before they have run."""
    for unit in facts.entries:
        tries = [node.span.start for node, owner in facts.nodes(n.Try) if owner is unit]
        for symbol in facts.script_scope[unit].symbols.values():
            if not symbol.declarations or not tries:
                continue
            if min(tries) > symbol.declarations[0].span.start:
                continue
            for use in symbol.reads:
                if use.scope.root.role is ScopeKind.SCRIPT:
                    is_early = use.node.span.start < symbol.declarations[0].span.start
                    if is_early and facts.may_be_caught(use.node):
                        facts.used_early.add(symbol)
                else:
                    moments = space.reach.moments_running(use.scope.function, unit)
                    # A function must exist to run.
                    if use.scope.root.role is ScopeKind.FUNCTION:
                        user = use.scope.root.function.name
                        moments = [
                            m for m in moments if space.exists_at(unit, user, m.clock)
                        ]
                    if not all(
                        space.exists_at(unit, symbol.name, at.clock) for at in moments
                    ):
                        facts.used_early.add(symbol)


def report_undefined(facts: Facts) -> None:
    """Warn once per script and name, where it is first needed."""
    if facts.options.host_module:
        return
    for symbol in facts.symbols:
        if symbol.kind is not SymbolKind.UNDEFINED:
            continue
        told = set()
        for node, scope in sorted(symbol.reads, key=lambda use: use.node.span.start):
            is_probe = isinstance(node, n.Name) and is_void_probe(facts, node)
            if is_probe or node in facts.unset or scope.unit in told:
                continue
            told.add(scope.unit)
            fix = f"if the host supplies it, pass `--binding {symbol.name}`"
            if is_called(facts, node) or not isinstance(node, n.Name):
                fix = "if the host supplies it, pass `--host-module MODULE`"
            message = f"nothing defines `{symbol.name}`"
            if symbol.name.isupper() and symbol.name in facts.table(scope.unit).retired:
                fix = "this name is predefined in 0.9.9: try `--dialect 0.9.9`"
            facts.report(scope.unit, notes.UNDEFINED_NAME, node, message, fix)
