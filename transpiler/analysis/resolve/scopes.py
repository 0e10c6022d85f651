"""Resolving each name to its variable, by AddyScript's rules of block scope."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from transpiler.analysis.resolve.blocks import KIND_WORDS, Block, Blocks
from transpiler.analysis.resolve.namespace import Existence
from transpiler.analysis.resolve.symbols import (
    EVAL_BODY,
    Scope,
    ScopeKind,
    Symbol,
    SymbolKind,
)
from transpiler.analysis.resolve.targets import (
    bound_names,
    destructured,
    is_immediate,
    is_void_probe,
    operands_in_order,
)
from transpiler.codes import checks, notes
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types.lattice import BY_NAME


class Resolver(Blocks):
    """Walks the code of one function. `ScriptResolver` adapts it to a top level."""

    def run(self, first: Sequence[n.Node] = ()) -> None:
        """Resolve the scope's parameters, then `first`, then its body."""
        function = self.scope.function
        for parameter in function.parameters:
            symbol = self.create(parameter.name, SymbolKind.VARIABLE)
            symbol.parameter = parameter
            self.facts.symbol_of[parameter] = symbol
            self.scope.parameters.append(symbol)
        for node in first:
            self.visit(node)
        if function.body:
            self.statements(function.body.body)

    def visit(self, node: n.Node | None) -> None:
        if node is None:
            return
        if handler := _HANDLERS.get(type(node)):
            getattr(self, handler)(node)
        else:
            self.visit_children(node)

    def visit_children(self, node: n.Node) -> None:
        for child in n.children(node):
            self.visit(child)

    # Blocks

    @contextmanager
    def block(self, node: n.Node) -> Iterator[None]:
        self.blocks.append(Block(node))
        yield
        self.close(node, self.blocks.pop())

    def close(self, node: n.Node, block: Block) -> None:
        self.facts.ends_with[node] = list(block.names.values())

    def maybe(self, *nodes: n.Node | None) -> None:
        """Visit code that may not run and opens no block."""
        block = self.blocks[-1]
        before = len(block.names)
        for node in nodes:
            self.visit(node)
        if len(block.names) > before:
            block.certain.difference_update(list(block.names)[before:])

    def statements(self, body: Sequence[n.Stmt]) -> None:
        for place, statement in enumerate(body):
            if isinstance(statement, n.Label):
                self.blocks[-1].certain.clear()
                self.anticipate(body[place:])
            self.visit(statement)

    def anticipate(self, body: Sequence[n.Stmt | None]) -> None:
        """Admit the variables that a later statement may create before a jump back."""
        for statement in body:
            match statement:
                case n.If(then=then, otherwise=otherwise):
                    self.anticipate([then, otherwise])
                case n.ExprStmt(value=n.Assign(target=n.Name(name=name), op="")):
                    if not self.find(name) and self.would_create(name):
                        self.create(name, SymbolKind.VARIABLE)
                        self.blocks[-1].certain.discard(name)

    # Reading

    def name(self, node: n.Name) -> None:
        name = node.name
        is_probe = is_void_probe(self.facts, node)
        if name == "__value" and self.subject:
            self.use(node, self.subject)
        elif block := self.holder(name):
            self.use(node, symbol := block.names[name])
            if name in block.certain and name not in block.empty:
                self.facts.surely_set.add(node)
            elif is_probe:
                symbol.is_probed = True
            else:
                self.facts.doubtful_reads.add(node)
        elif found := self.find_global(name):
            self.read_global(node, found, is_probe)
        else:
            self.read_undefined(node, name, is_probe)

    def read_global(self, node: n.Name, symbol: Symbol, is_probe: bool) -> None:
        self.use(node, symbol)
        if symbol.is_global and (is_probe or self.facts.may_be_caught(node)):
            if self.existence(symbol) is not Existence.ALWAYS:
                symbol.is_transient = True
            elif is_probe:
                symbol.is_probed = True

    def read_undefined(self, node: n.Node, name: str, is_probe: bool = False) -> None:
        facts = self.facts
        self.use(node, self.space.undefined(name))
        if isinstance(node, n.Name) and self.unit not in facts.evaluating:
            if any(name in scope.symbols for scope in self.scope.outwards()):
                facts.unset.add(node)
                if not is_probe:
                    message = f"`{name}` does not exist here: its block has ended"
                    fix = f"declare it before that block, with `var {name};`"
                    facts.report(self.unit, notes.CERTAIN_FAULT, node, message, fix)

    def class_name(self, node: n.Node, name: str, *, must_exist: bool = True) -> None:
        if name in BY_NAME:
            return
        symbol = self.find_global(name)
        is_routine = self.space.builtin_role(self.unit, name) in (
            Role.FUNCTION,
            Role.CONSTANT,
        )
        if symbol and not symbol.is_value and not is_routine:
            self.use(node, symbol)
            if symbol.kind is SymbolKind.FUNCTION and isinstance(node, n.Expr):
                self.facts.fail(self.unit, node, f"`{name}` is a function, not a class")
        elif must_exist:
            self.read_undefined(node, name)

    def path(self, node: n.Path | n.New) -> None:
        parts = node.parts if isinstance(node, n.Path) else node.path
        if len(parts) == (2 if isinstance(node, n.Path) else 1):
            self.class_name(node, parts[0], must_exist=False)
        self.visit_children(node)

    def type_of(self, node: n.TypeOf) -> None:
        self.class_name(node, node.name)

    def type_pattern(self, node: n.TypePattern | n.ObjectPattern) -> None:
        if node.type_name:
            self.class_name(node, node.type_name)
        if isinstance(node, n.ObjectPattern):
            self.visit_children(node)

    def skip(self, node: n.Node) -> None:
        """For a node that holds no name to resolve here."""

    # Writing

    def assign(self, node: n.Assign) -> None:
        target = node.target
        if node.op:
            self.visit(target)
        elif isinstance(node.value, n.Lambda) and isinstance(target, n.Name):
            self.write(target, node)  # first, so that the lambda can call itself
            return self.visit(node.value)
        self.visit(node.value)
        self.store(target, node, is_update=bool(node.op))

    def step(self, node: n.Step) -> None:
        self.visit(node.target)
        # On an instance it only calls the overload.
        if not isinstance(node.target, n.This):
            self.store(node.target, node, is_update=True)

    def store(self, target: n.Expr, by: n.Node, *, is_update: bool = False) -> None:
        if isinstance(target, n.Name):
            self.write(target, by, is_update=is_update)
        elif isinstance(target, n.TupleDisplay | n.SetDisplay) and not is_update:
            for part in destructured(target):
                self.visit(part.default)
                for each in part.targets:
                    self.store(each, by)
        elif isinstance(target, n.Attribute | n.Index | n.Slice | n.Path):
            if not is_update:
                self.visit(target)
        else:
            fix = "assign a variable, an item or a field"
            self.facts.refuse(
                self.unit, checks.NOT_ASSIGNABLE, by, "this cannot be assigned", fix
            )

    def write(self, node: n.Name, by: n.Node, *, is_update: bool = False) -> None:
        name = node.name
        block = self.holder(name)
        if nature := self.nature(name, block):
            message = f"`{name}` is a {nature}, which cannot be assigned"
            self.facts.refuse(
                self.unit, checks.NOT_ASSIGNABLE, by, message, "use another name"
            )
        elif is_update:
            self.use(node, self.facts.symbol_of[node], writes=True)
        elif block:
            self.use(node, block.names[name], writes=True)
            if block is self.blocks[-1] and name not in block.certain:
                self.facts.creations.add(node)
            elif block.may_lack(name) and (inner := self.blocks[-1].node):
                self.facts.doubtful_creations[node] = inner
        else:
            self.use(node, self.destination(node), writes=True)
            if node in self.facts.creations:
                self.blocks[-1].assigned.add(name)

    def variables(self, node: n.VarDecl) -> None:
        kind = SymbolKind.CONSTANT if node.is_const else SymbolKind.VARIABLE
        for declarator in node.declarators:
            target, name = declarator.target, declarator.target.name
            calls_itself = isinstance(declarator.value, n.Lambda)
            if not calls_itself or self.find(name) or self.find_global(name):
                calls_itself = False
                self.visit(declarator.value)
            if taken := self.conflict(name):
                message = f"`{name}` is already {taken}"
                fix = "use another name, or leave out `var` to assign the variable"
                self.facts.refuse(self.unit, checks.NAME_TAKEN, target, message, fix)
                continue
            if name in self.blocks[-1].assigned or any(
                name in block.names for block in self.blocks[:-1]
            ):
                self.facts.doubtful_declarations.append(target)
            symbol = self.create(name, kind)
            self.facts.symbol_of[target] = symbol
            if node.is_const:
                self.blocks[-1].constants.add(name)
            if declarator.value is None:
                self.blocks[-1].empty.add(name)
            else:
                self.use(target, symbol, writes=True)
                self.facts.creations.add(target)
            if calls_itself:
                self.visit(declarator.value)

    # Control flow

    def braces(self, node: n.Block) -> None:
        with self.block(node):
            self.statements(node.body)

    def branch(self, node: n.If | n.Conditional) -> None:
        self.visit(node.test)
        self.maybe(node.then)
        self.maybe(node.otherwise)

    def binary(self, node: n.Binary) -> None:
        if node.op in ("in", "not in"):
            self.visit(node.right)
            self.visit(node.left)
        else:
            self.visit(node.left)
            (self.maybe if node.op in ("&&", "||", "??") else self.visit)(node.right)

    def index(self, node: n.Index | n.Slice) -> None:
        for child in operands_in_order(node):
            self.visit(child)

    def while_loop(self, node: n.While) -> None:
        self.visit(node.test)
        self.anticipate([node.body])
        self.maybe(node.body)

    def for_loop(self, node: n.For) -> None:
        with self.block(node):
            self.statements(node.start)
            self.visit(node.test)
            self.anticipate([node.body])
            self.maybe(node.body, *node.steps)

    def for_each(self, node: n.ForEach) -> None:
        self.visit(node.source)
        with self.block(node):
            self.write(node.key, node)
            self.write(node.value, node)
            self.anticipate([node.body])
            self.visit(node.body)

    def switch(self, node: n.Switch) -> None:
        self.visit(node.subject)
        with self.block(node):
            for case in node.cases:
                self.blocks[-1].certain.clear()
                self.statements(case.body)

    def try_statement(self, node: n.Try) -> None:
        with self.block(node):
            self.visit(node.resource)
            self.visit(node.body)
            if error := node.error:
                if self.holder(error.name):
                    self.write(error, node)
                else:
                    self.facts.creations.add(error)
                    self.use(
                        error, self.create(error.name, SymbolKind.VARIABLE), writes=True
                    )
            self.visit(node.handler)
            self.visit(node.cleanup)

    def switch_expression(self, node: n.SwitchExpr) -> None:
        self.visit(node.subject)
        outer, self.subject = self.subject, Symbol(
            "__value", SymbolKind.VARIABLE, self.scope
        )
        self.facts.symbols.append(self.subject)
        self.use(node, self.subject, writes=True)
        for arm in node.arms:
            with self.block(arm):
                self.visit(arm.pattern)
                self.visit(arm.guard)
                for name in bound_names(arm.pattern):
                    self.write(name, arm)
                self.visit(arm.result)
        self.subject = outer

    def is_test(self, node: n.Is) -> None:
        self.visit(node.value)
        with self.block(node):
            self.visit(node.pattern)
            for name in bound_names(node.pattern):
                self.write(name, node)

    # Declarations

    def declaration(self, node: n.FunctionDecl | n.ClassDecl) -> None:
        symbol = self.facts.symbol_of[node]
        self.use(node, symbol, writes=True)
        if taken := self.declaration_conflict(symbol):
            message = f"`{symbol.name}` is already {taken}"
            self.facts.refuse(
                self.unit, checks.NAME_TAKEN, node, message, "use another name"
            )
        for annotation in annotations_in(node):
            self.visit(annotation)

    def declaration_conflict(self, symbol: Symbol) -> str:
        role = self.space.builtin_role(self.unit, symbol.name)
        return f"a built-in {KIND_WORDS[role]}" if role else ""

    def new_lambda(self, node: n.Lambda) -> Scope:
        scope = Scope(ScopeKind.LAMBDA, self.unit, node.function, self.scope)
        scope.owner, scope.is_static = self.scope.owner, self.scope.is_static
        scope.is_immediate = is_immediate(self.facts, node)
        self.facts.scope_of[node.function] = scope
        return scope

    def lambda_expression(self, node: n.Lambda) -> None:
        sees_locals = node.function.name != EVAL_BODY
        scope = self.new_lambda(node)
        Resolver(self.facts, self.space, scope, self if sees_locals else None).run()


def annotations_in(node: n.FunctionDecl | n.ClassDecl) -> list[n.Annotation]:
    """The attributes that are evaluated when a declaration runs."""
    holders: list[Any] = []
    if isinstance(node, n.ClassDecl):
        holders += node.record_parameters or ()
        holders += sorted(node.members, key=_turn)
    return [
        each
        for holder in (*holders, node)
        for part in (
            holder,
            *getattr(getattr(holder, "function", holder), "parameters", ()),
        )
        for each in part.annotations
    ]


def _turn(member: n.Member) -> int:
    order = (n.Constructor, n.Field, n.Property, n.Method, n.Operator, n.Event)
    return 1 if member.name == "[]" else 2 * order.index(type(member))


def _named(table: dict[Callable[..., None], tuple[type, ...]]) -> dict[type, str]:
    return {kind: method.__name__ for method, kinds in table.items() for kind in kinds}


_HANDLERS = _named(
    {
        Resolver.name: (n.Name,),
        Resolver.path: (n.Path, n.New),
        Resolver.type_of: (n.TypeOf,),
        Resolver.type_pattern: (n.TypePattern, n.ObjectPattern),
        Resolver.skip: (n.TextPattern, n.Literal, n.Import),
        Resolver.assign: (n.Assign,),
        Resolver.step: (n.Step,),
        Resolver.variables: (n.VarDecl,),
        Resolver.braces: (n.Block,),
        Resolver.branch: (n.If, n.Conditional),
        Resolver.binary: (n.Binary,),
        Resolver.index: (n.Index, n.Slice),
        Resolver.while_loop: (n.While,),
        Resolver.for_loop: (n.For,),
        Resolver.for_each: (n.ForEach,),
        Resolver.switch: (n.Switch,),
        Resolver.try_statement: (n.Try,),
        Resolver.switch_expression: (n.SwitchExpr,),
        Resolver.is_test: (n.Is,),
        Resolver.declaration: (n.FunctionDecl, n.ClassDecl),
        Resolver.lambda_expression: (n.Lambda,),
    }
)
