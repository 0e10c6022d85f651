"""Which variables and fields a call can change behind a function's back."""

from __future__ import annotations

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.resolve.targets import leaves
from transpiler.syntax import nodes as n


class Stability:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._sole_writer: dict[Symbol, Scope | None] = {}
        targets = [
            node.target
            for node, _ in facts.nodes(n.Assign)
            if not self._constructs(node)
        ]
        targets += [node.target for node, _ in facts.nodes(n.Step)]
        targets += [item.value for item in facts.by_reference]
        self.changing_fields = {
            leaf.name if isinstance(leaf, n.Attribute) else leaf.parts[-1]
            for target in targets
            for leaf in leaves(target)
            if isinstance(leaf, n.Attribute | n.Path)
        }
        members = (
            m
            for cls in facts.classes.values()
            for m in cls.members.values()
            if m.target
        )
        for aliases in (member.aliases for member in members):
            if self.changing_fields.intersection(aliases):
                self.changing_fields.update(aliases)
        self.changing_fields.update(
            node.name for node, unit in facts.nodes(n.Attribute) if facts.is_open(unit)
        )
        self._in_cleanup = {
            node
            for statement, _ in facts.nodes(n.Try)
            if statement.cleanup
            for node in n.walk(statement.cleanup)
        }

    def _constructs(self, node: n.Assign) -> bool:
        target = node.target
        if not isinstance(target, n.Attribute) or not isinstance(target.owner, n.This):
            return False
        *_, function = self._facts.ancestors(node)
        return isinstance(self._facts.parent_of.get(function), n.Constructor)

    def is_private_to(self, symbol: Symbol, scope: Scope) -> bool:
        """Whether only this scope's own flow of control assigns the variable."""
        if symbol not in self._sole_writer:
            home = symbol.scope.host if symbol.scope else None
            is_exposed = (
                symbol.is_shared
                or symbol.stands_for
                or self._facts.is_evaluated(symbol)
                # A jump out of a `try` makes these assignments on its way.
                or any(use.node in self._in_cleanup for use in symbol.writes)
                or not symbol.is_value
                or any(use.scope.host is not home for use in symbol.writes)
            )
            self._sole_writer[symbol] = None if is_exposed else home
        return self._sole_writer[symbol] is scope

    def is_reassigned(self, part: object) -> bool:
        """For one part of a path: whether anything assigns it after its first value."""
        if isinstance(part, Symbol):
            is_exposed = self._facts.is_evaluated(part) or bool(part.stands_for)
            is_set_once = (
                len(part.writes) + bool(part.parameter or part.is_binding) <= 1
            )
            is_set_at_home = not part.scope or part.writes.hosts <= {part.scope.host}
            return is_exposed or part.is_shared or not (is_set_once and is_set_at_home)
        if isinstance(part, str) and part.startswith("."):
            return part[1:] in self.changing_fields
        return False

    def is_called_once(self, scope: Scope) -> bool:
        """Whether it is a function that the program names in one place."""
        decl = self._facts.parent_of.get(scope.function)
        return (
            isinstance(decl, n.FunctionDecl)
            and len(self._facts.symbol_of[decl].reads) == 1
        )

    def may_change(self, part: object, scope: Scope) -> bool:
        """Whether a call from this scope may assign it."""
        is_private = isinstance(part, Symbol) and self.is_private_to(part, scope)
        return not is_private and self.is_reassigned(part)
