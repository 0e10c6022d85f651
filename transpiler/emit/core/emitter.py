"""The state of translating one module, and the dispatch to each construct's rule."""

from __future__ import annotations

import builtins
import keyword
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import Any, TypeVar

import libcst as cst

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.resolve.classes import Member
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.effects import OUTSIDE, Effects
from transpiler.analysis.typed.layout import Layout
from transpiler.analysis.typed.python_names import Names
from transpiler.analysis.typed.results import Analysis
from transpiler.cancelling import checkpoint
from transpiler.codes.base import Code
from transpiler.emit.core.frames import Frame
from transpiler.emit.core.rules import Rules
from transpiler.emit.core.values import Sink, Value, is_cheap
from transpiler.emit.python import formatting, fstrings, ir, py, recognise
from transpiler.emit.python.comments import Comments
from transpiler.emit.python.imports import Imports, is_external_name
from transpiler.emit.python.lower import Lowering
from transpiler.emit.python.py import Expr
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_R = TypeVar("_R")
_FETCHING_VERBS = "get to make read parse find build create load compute calc".split()
_SEARCHING_VERBS = "first last find lookup search".split()


class Emitter:
    def __init__(
        self, rules: Rules, analysis: Analysis, names: Names, layout: Layout, unit: Unit
    ) -> None:
        self.rules = rules
        self.analysis = analysis
        self.names = names
        self.layout = layout
        self.unit = unit
        self.facts = analysis.facts
        self.world = analysis.solver
        self.effects = analysis.effects
        self.options = self.facts.options
        self.table = self.facts.table(unit)
        self.imports = Imports(self.table)
        self.comments = Comments(unit.tree.comments, names.respellings())
        self.scope = self.facts.script_scope[unit]
        symbols = [
            s
            for scope in layout.scopes[unit]
            for s in (*scope.symbols.values(), *scope.free)
        ]
        symbols = [symbol for symbol in symbols if self._is_named(symbol)]
        self.all_names = {names.of(symbol) for symbol in symbols}
        self.module_names = {
            names.of(s) for s in symbols if s.is_global or s.scope is None
        }
        self.frame = self.new_frame(self.scope, None)
        self.frame.is_module = True
        self.out: list[ir.Stmt] = []
        self.depth = 0
        # Code that stands for a variable: an inlined callback's parameter, a switch's subject.
        self.aliases: dict[Symbol, Expr] = {}
        # Whether statements before the expression at work would spoil its surroundings.
        self.wants_one_expression = False
        # The builtins and imported names that each scope uses, lambdas included.
        self.externals: dict[Scope, set[str]] = defaultdict(set)
        self.runtime_uses = 0  # of helpers that depend on the culture
        self.preamble: dict[str, ir.Stmt] = {}  # constants for the top of the module
        # Results of `split` that are left as Python's list.
        self.tuples_as_lists: set[Site] = set()
        self._substitutes: Mapping[n.Expr, Value] = {}
        # The `break` or `continue` that a `goto` amounts to.
        self.jump_aliases: dict[n.Node, tuple[n.Node, str]] = {}
        self.declarations: list[tuple[ir.Group, Frame]] = []  # `global` and `nonlocal`
        self.postponed: set[n.Step] = set()  # `i++` whose step follows its statement
        # Variables, and accesses of other owners, that have had their `assert`.
        self.assured: set[Symbol | n.Expr] = set()
        # Fields that the constructor at work has yet to assign.
        self.untyped_fields: set[Member] = set()
        self.explained_lines: set[int] = set()  # one note on helpers is enough for each
        self.defined_classes: set[Symbol] = set()
        self.hidden_by_members: set[str] = set()
        self.type_imports: dict[str, Symbol] = {}
        # Libraries imported where the script does it, and the functions that use each.
        self.late_modules: dict[Unit, set[Scope]] = {}
        self.late_imports: list[tuple[ir.Group, Frame, n.Import]] = []
        self._module_aliases: dict[object, str] = {}

    def new_frame(self, scope: Scope, parent: Frame | None) -> Frame:
        symbols = [*scope.symbols.values(), *scope.free]
        return Frame(
            scope,
            parent,
            names={self.names.of(s) for s in symbols if self._is_named(s)},
        )

    def _is_named(self, symbol: Symbol) -> bool:
        """Every `foreach` has a `__key`, but only one that is read takes a name."""
        is_unread_key = symbol.name == "__key" and not symbol.reads
        return self.names.has(symbol) and not is_unread_key

    # Output

    def emit(self, *statements: ir.Stmt) -> None:
        self.out += statements

    @contextmanager
    def capture(self, indent: int = 0) -> Iterator[list[ir.Stmt]]:
        """Collect the statements emitted meanwhile, instead of adding them to the block."""
        outer, self.out = self.out, []
        self.depth += indent
        yield self.out
        self.depth -= indent
        self.out = outer

    @contextmanager
    def one_expression(self, wants_one_expression: bool = True) -> Iterator[None]:
        outer, self.wants_one_expression = (
            self.wants_one_expression,
            wants_one_expression,
        )
        yield
        self.wants_one_expression = outer

    @contextmanager
    def inside(self, scope: Scope, frame: Frame | None = None) -> Iterator[None]:
        outer = self.scope, self.frame
        self.scope, self.frame = scope, frame or self.frame
        yield
        self.scope, self.frame = outer

    @contextmanager
    def substituting(self, values: Mapping[n.Expr, Value]) -> Iterator[None]:
        """Meanwhile these expressions count as evaluated, with these results."""
        outer, self._substitutes = self._substitutes, {**self._substitutes, **values}
        yield
        self._substitutes = outer

    def is_substituted(self, node: n.Expr) -> bool:
        return node in self._substitutes

    def attempt(self, build: Callable[[], _R]) -> _R | None:
        """Build something that must need no statements; leave no trace if it does."""
        marks = (
            self.comments.mark(),
            self.imports.mark(),
            self.frame.names.copy(),
            self.frame.typed.copy(),
            len(self.frame.held),
            len(self.preamble),
        )
        with self.capture() as statements, self.one_expression():
            result = build()
        if not statements and result is not None:
            return result
        self.comments.rewind(marks[0])
        self.imports.rewind(marks[1])
        self.frame.names, self.frame.typed = marks[2], marks[3]
        del self.frame.held[marks[4] :]
        while len(self.preamble) > marks[5]:  # its imports are gone
            self.preamble.popitem()
        return None

    def note(self, code: Code, node: n.Node, message: str, fix: str = "") -> None:
        self.facts.report(self.unit, code, node, message, fix)

    # Names

    def external(self, name: str) -> Expr:
        """A builtin, or a name from the standard library or `addyrt`, imported as needed."""
        code = self.imports.external(name)
        for scope in self.scope.outwards():
            self.externals[scope].add(code.partition(".")[0])
        self.runtime_uses += self.imports.depends_on_culture(name)
        return py.dotted(code, py.library_name)

    def call(self, function: str, *args: Any) -> Expr:
        return py.call(self.external(function), *args)

    def text(self, pieces: Sequence[fstrings.Piece]) -> Expr:
        return fstrings.join(pieces, self.room - 4, self.external)

    def annotation(self, value: Type) -> Expr:
        from transpiler.emit.core.type_hints import (
            annotation,  # which needs this module
        )

        return annotation(self, value)

    def fresh(self, hint: str) -> str:
        """A name for a new variable of the function at work."""
        name, number = hint, 1
        while self.is_taken(name):
            number += 1
            name = f"{hint}_{number}"
        self.frame.names.add(name)
        return name

    def module_alias(self, wish: str, key: object = None) -> str:
        """A name at the module's level that no variable anywhere in it has."""
        if (key or wish) not in self._module_aliases:
            name = wish
            in_use = self.all_names | {*self._module_aliases.values()}
            while name in in_use or hasattr(builtins, name) or is_external_name(name):
                name += "_"
            self._module_aliases[key or wish] = name
        return self._module_aliases[key or wish]

    def is_taken(self, name: str) -> bool:
        frame: Frame | None = self.frame
        if self.frame.scope is self.facts.script_scope[self.unit]:
            if name in self.module_names:
                return True
        while frame and not (frame.is_module and frame is not self.frame):
            if name in frame.names:
                return True
            frame = frame.parent
        if name in self._module_aliases.values():
            return True
        return (
            hasattr(builtins, name) or keyword.iskeyword(name) or is_external_name(name)
        )

    # Expressions

    def type_of(self, node: Hashable) -> Type:
        return self.world.types.get(node) or t.ANY

    def stored_type(self, target: n.Node) -> Type:
        return self.world.stored.get(target) or t.ANY

    def value(self, node: n.Expr) -> Value:
        if node in self._substitutes:
            return self._substitutes[node]
        if fault := self.facts.faults.get(node):
            return Value(
                self.call("throw", py.string(fault)), t.ANY, self.effects.of(node), node
            )
        result = self.rules.expression[type(node)](self, node)
        if isinstance(result, Value):
            return result
        return Value(result, self.type_of(node), self.effects.of(node), node)

    def code(self, node: n.Expr) -> Expr:
        return self.value(node).code

    def values(
        self, nodes: Sequence[n.Expr], before: Sequence[Value] = ()
    ) -> list[Value]:
        """Evaluate in order: earlier values are saved if a later one's statements need it."""
        found = list(before)
        for node in nodes:
            with self.capture() as statements:
                value = self.value(node)
            self.run_after(found, statements, node)
            found.append(value)
        return found

    def run_after(
        self, pending: list[Value], statements: list[ir.Stmt], source: n.Expr
    ) -> None:
        if statements:
            effects = self.effects.of(source)
            failures = self.analysis.failures
            checks = {
                place: each.coded(each.checked())
                for place, each in enumerate(pending)
                if each.checked and failures.is_noticed(source)
            }
            for place, checked in checks.items():
                pending[place] = checked
            # The statements may raise, which must not cut short what came before them.
            clashes = [
                place
                for place, each in enumerate(pending)
                if self._must_precede(each, effects, source)
                or failures.outlast_an_error(each.effects, source)
                or place in checks
            ]
            if clashes:
                self._reserve_names_in(statements)
                self.save_up_to(pending, clashes)
            self.emit(*statements)

    def _reserve_names_in(self, statements: list[ir.Stmt]) -> None:
        """They may have given back a variable, which a value saved before them cannot use."""
        used = formatting.names_in(Lowering().module(statements).code)
        frame = self.frame
        frame.names |= used
        frame.spare = {key: x for key, x in frame.spare.items() if x not in used}

    def may_raise(self, value: Value) -> bool:
        return value.node is not None and self.analysis.raising.may_raise(value.node)

    def _must_precede(
        self, value: Value, effects: Effects, source: n.Node | None
    ) -> bool:
        """Whether their order matters. It shows, too, what an error cuts short."""
        if value.effects.conflicts_with(effects):
            return True
        if self.analysis.failures.compete(value.node, source):
            return True
        node = None if effects.is_pure else value.node
        is_seen = node and (effects.writes & OUTSIDE or self.facts.may_be_caught(node))
        return bool(node and is_seen and self.analysis.raising.may_raise(node))

    def _are_ordered(self, one: Value, other: Value) -> bool:
        return self._must_precede(one, other.effects, other.node) or self._must_precede(
            other, one.effects, one.node
        )

    def save_up_to(self, values: list[Value], places: Sequence[int]) -> None:
        """Save the values at these places, and the earlier ones that must stay earlier."""
        saved = set(places)
        for place in reversed(range(max(places, default=0))):
            later = (values[each] for each in saved if each > place)
            if any(self._are_ordered(values[place], each) for each in later):
                saved.add(place)
        for place in sorted(saved):
            values[place] = self.save(values[place])

    def reorder(self, values: list[Value], order: Sequence[int]) -> None:
        """Prepare values, listed as the script evaluates them, for use in another order."""
        rank = {place: turn for turn, place in enumerate(order)}
        clashes = {
            one
            for one, other in combinations(sorted(rank), 2)
            if rank[one] > rank[other] and self._are_ordered(values[one], values[other])
        }
        self.save_up_to(values, sorted(clashes))

    def save(self, value: Value, hint: str = "") -> Value:
        """Evaluate a value now, into a new variable."""
        if py.is_constant(value.code):
            return value
        key = hint or self.describe(value), value.type.kinds, value.type.refs
        spare = self.frame.spare.pop(key, None) if hint != "subject" else None
        name = py.name(spare or self.fresh(key[0]))
        self.frame.held.append((key, name.value))
        if isinstance(value.code, cst.StarredElement):
            self.emit(ir.assign(name, py.list_of([value.code])))
            return Value(py.starred(name), value.type)
        self.emit(ir.assign(name, value.code))
        return Value(name, value.type)

    def reusable(self, value: Value, hint: str = "") -> Value:
        """A value that can be written several times."""
        return value if is_cheap(value) else self.save(value, hint)

    def describe(self, value: Value) -> str:
        """A name for a temporary, from what it holds."""
        node = value.node
        while isinstance(node, n.Step | n.Assign):
            node = node.target
        match node:
            case n.Name(name=name) | n.Attribute(name=name):
                spelt = self.names.word(name)
                return f"old_{spelt}" if isinstance(node, n.Name) else spelt or "value"
            case n.Call(callee=n.Name(name=name) | n.Attribute(name=name)):
                return _result_name(self.names.word(name), self.type_of(node))
            case n.Index():
                return "item"
            case n.New(path=[*_, name]) if name.isidentifier():
                return self.names.word(name)
        return "value"

    def test(self, node: n.Expr) -> Expr:
        """An expression as a condition."""
        rule = self.rules.condition.get(type(node))
        found = rule(self, node) if rule and node not in self.facts.faults else None
        return found or self.rules.condition[n.Expr](self, node) or py.FALSE

    def perform(self, node: n.Expr) -> None:
        """An expression as a statement."""
        if fault := self.facts.faults.get(node):
            return self.fail(fault)
        rule = self.rules.effect.get(type(node))
        if not (rule and rule(self, node)):
            self.deliver(node, self.discard)

    def discard(self, value: Value) -> None:
        if not py.is_constant(value.code) and not (
            recognise.is_simple(value.code) and value.node is None
        ):
            self.emit(ir.evaluate(value.code))

    def deliver(self, node: n.Expr, sink: Sink) -> None:
        """Evaluate an expression and use its value, perhaps in several branches."""
        rule = self.rules.delivery.get(type(node))
        if node in self.facts.faults or not (rule and rule(self, node, sink)):
            sink(self.value(node))

    def delivered(
        self, node: n.Expr, build: Callable[[Sink], object], hint: str
    ) -> Value:
        """The value of something that only statements can compute."""
        name = py.name(self.fresh(hint))
        parts: list[Type] = []

        def keep(value: Value) -> None:
            parts.append(value.type)
            self.emit(ir.assign(name, value.code))

        with self.capture() as statements:
            build(keep)
        if len({(part.kinds, part.refs) for part in parts}) > 1:
            self.emit(ir.declare(name, self.annotation(self.type_of(node))))
        self.emit(*statements)
        return Value(name, self.type_of(node))

    def fail(self, message: str) -> None:
        self.emit(ir.raise_(self.call("ScriptError", py.string(message)), self.cause()))

    def cause(self) -> Expr | None:
        """What `raise ... from` names inside an `except` clause."""
        if not self.frame.handlers:
            return None
        clause, _ = self.frame.handlers[-1]
        clause.error = clause.error or self.error_name()
        return py.name(clause.error)

    def error_name(self) -> str:
        in_use = {clause.error for clause, _ in self.frame.handlers}
        names = ("error", "caught", *(f"error_{number}" for number in range(2, 200)))
        return next(
            name for name in names if name not in in_use and not self.is_taken(name)
        )

    # Statements

    def statement(self, node: n.Stmt | None) -> None:
        if isinstance(node, n.Import) and node in self.layout.early_imports:
            if remarks := self.comments.remark([*node.leading, *node.trailing]):
                self.imports.remarks.setdefault(
                    self.unit.imports[node].module, []
                ).extend(remarks)
        elif node is not None:
            checkpoint()
            start = len(self.frame.held)
            with self.commented(node), self.one_expression(False):
                if (fault := self.facts.faults.get(node)) is not None:
                    self.fail(fault)
                else:
                    self.rules.statement[type(node)](self, node)
            self.frame.spare.update(self.frame.held[start:])
            del self.frame.held[start:]

    def body(self, node: n.Stmt | None) -> list[ir.Stmt]:
        with self.capture(indent=1) as statements:
            self.statement(node)
        return statements

    @contextmanager
    def commented(self, node: n.Node) -> Iterator[None]:
        """Give the statements emitted meanwhile a node's comments and position."""
        with self.capture() as statements:
            yield
        for statement in ir.walk(statements, into=()):
            statement.origin = statement.origin or node.span
        last = self.out[-1] if self.out else None
        is_on_its_line = last and last.origin and last.origin.end_line == node.span.line
        if node.trailing and not (statements or node.leading) and is_on_its_line:
            statements.append(self.out.pop())  # as when the `break` of a case has gone
        self.emit(*self.comments.around(node, statements, self.room))

    @property
    def room(self) -> int:
        """The width of a line at the current indentation."""
        return self.options.line_length - 4 * self.depth


def _result_name(function: str, result: Type) -> str:
    """`score` for a call of `to_score`."""
    verb, _, noun = function.partition("_")
    if result.within(t.BOOL):
        return "ok"
    if function == "readln":
        return "line"
    if verb in _FETCHING_VERBS and noun.isidentifier():
        return noun
    if verb in _SEARCHING_VERBS:
        return "found"
    return "items" if result.within(t.LIST) else "result"
