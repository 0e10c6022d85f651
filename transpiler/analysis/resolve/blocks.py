"""The variables that exist at a point of a function, block by block."""

from __future__ import annotations

from dataclasses import dataclass, field

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.namespace import Existence, Namespace
from transpiler.analysis.resolve.reach import Moment
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind, Use
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n

KIND_WORDS = {
    Role.CONSTRUCTOR: "class",
    Role.FUNCTION: "function",
    Role.CONSTANT: "constant",
}


@dataclass
class Block:
    node: n.Node | None = None  # None for the outermost
    names: dict[str, Symbol] = field(default_factory=dict)
    certain: set[str] = field(default_factory=set)  # created on every path so far
    constants: set[str] = field(default_factory=set)
    empty: set[str] = field(default_factory=set)  # declared by `var x;`
    assigned: set[str] = field(default_factory=set)  # perhaps created without `var`

    def may_lack(self, name: str) -> bool:
        return name not in self.certain and name not in self.empty


class Blocks:
    """Finds and creates variables. `outer` is the function whose locals it can see."""

    def __init__(
        self,
        facts: Facts,
        space: Namespace,
        scope: Scope,
        outer: Blocks | None = None,
    ) -> None:
        self.facts, self.space, self.scope, self.outer = facts, space, scope, outer
        self.unit = scope.unit
        self.blocks = [Block()]
        self.subject: Symbol | None = outer.subject if outer else None
        # For an immediate lambda of the top level: the moment at which it runs.
        self.moment: Moment | None = (
            outer.moment if outer and scope.is_immediate else None
        )

    def would_create(self, name: str) -> bool:
        return not self.space.lookup(self.unit, name) and not self.is_fixed(name)

    def own_block(self, name: str) -> Block | None:
        return next(
            (each for each in reversed(self.blocks) if name in each.names), None
        )

    def holder(self, name: str) -> Block | None:
        return self.own_block(name) or (self.outer.holder(name) if self.outer else None)

    def find(self, name: str) -> Symbol | None:
        block = self.holder(name)
        return block.names[name] if block else None

    def symbol_for(self, name: str, kind: SymbolKind) -> Symbol:
        if name not in self.scope.symbols:
            self.scope.symbols[name] = symbol = Symbol(name, kind, self.scope)
            self.facts.symbols.append(symbol)
        return self.scope.symbols[name]

    def create(self, name: str, kind: SymbolKind) -> Symbol:
        symbol = self.symbol_for(name, kind)
        if symbol.kind is SymbolKind.CONSTANT and kind is not symbol.kind:
            symbol.kind = kind
        self.admit(symbol)
        return symbol

    def admit(self, symbol: Symbol) -> None:
        self.blocks[-1].names[symbol.name] = symbol
        self.blocks[-1].certain.add(symbol.name)

    def use(self, node: n.Node, symbol: Symbol, *, writes: bool = False) -> None:
        self.facts.symbol_of[node] = symbol
        (symbol.writes if writes else symbol.reads).append(Use(node, self.scope))
        self.scope.refer_to(symbol)

    def find_global(self, name: str) -> Symbol | None:
        return (
            self.space.builtin(self.unit, name)
            or self.space.lent_to(self.scope, name)
            or self.space.lookup(self.unit, name)
        )

    def is_fixed(self, name: str) -> str:
        """What a global is, if that can never be assigned."""
        if role := self.space.builtin_role(self.unit, name):
            return f"built-in {KIND_WORDS[role]}"
        symbol = self.space.own_or_imported(self.unit, name)
        if symbol and symbol.kind is not SymbolKind.VARIABLE and symbol.is_exported:
            if self.existence(symbol) is Existence.ALWAYS:
                return symbol.kind.name.lower()
        return ""

    def existence(self, symbol: Symbol) -> Existence:
        if self.moment is None or symbol.name in self.space.imported[self.unit]:
            return self.space.existence(self.scope, symbol)
        return self.space.existence_at(self.unit, symbol, [self.moment])

    def nature(self, name: str, block: Block | None) -> str:
        if block is None:
            return self.is_fixed(name)
        if name not in block.certain:
            return ""
        symbol = block.names[name]
        if name in block.constants:
            return "constant"
        return "" if symbol.is_value else symbol.kind.name.lower()

    def destination(self, node: n.Name) -> Symbol:
        """The variable that an assignment to a name that is not local writes or creates."""
        name = node.name
        lent = self.space.lent_to(self.scope, name)
        found = lent or self.space.lookup(self.unit, name)
        existence = Existence.NEVER
        # `__key` is written by every loop, and hardly ever meant to be shared.
        if found and found.kind is SymbolKind.VARIABLE and name != "__key":
            is_borrowed = lent or not self.space.own_or_imported(self.unit, name)
            existence = (
                self.space.existence_elsewhere(self.scope, name)
                if is_borrowed
                else self.existence(found)
            )
        if found and existence is Existence.ALWAYS:
            return found
        self.facts.creations.add(node)
        symbol = self.create(name, SymbolKind.VARIABLE)
        if existence is Existence.SOMETIMES:
            symbol.stands_for = found
        return symbol

    def conflict(self, name: str) -> str:
        if block := self.own_block(name):
            # On the calls when it is the global, the function has no such variable.
            is_taken = name in block.certain and not block.names[name].stands_for
            return "declared in this scope" if is_taken else ""
        nature = self.is_fixed(name)
        return f"a {nature}" if nature and not nature.endswith("constant") else ""
