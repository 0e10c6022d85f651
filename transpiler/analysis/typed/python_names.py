"""One collision-free mapping from a program's names to Python's."""

from __future__ import annotations

import builtins
import keyword
import re
from collections.abc import Collection, Iterable
from unicodedata import normalize

from addyrt._spelling import is_plain, snake_case, to_python
from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.members import members_named
from transpiler.analysis.resolve.classes import ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.reflected import meets_eval
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol, SymbolKind
from transpiler.analysis.typed.equality import PYTHON_OPERATORS, has_plain_equality
from transpiler.analysis.typed.fixed_members import (
    exposed_members,
    loose_names,
    spelt_members,
)
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types.python import SPECIAL_METHODS

__all__ = ["SPECIAL_METHODS", "Names"]

_ORDINARY_EQUALITY = {"equals": "equals", "hashCode": "hash_code"}
_IMPLICIT = {"__key": "key", "__value": "value", "__index": "index"}
# Those of the interactive prompt are left out: no program uses them.
_BUILTINS = {name for name in dir(builtins) if name.islower()} - {
    *("copyright", "credits", "exit", "help", "license", "quit")
}
# Python's own libraries have parameters of these names.
_USUAL_PARAMETERS = {"dir", "filter", "format", "hash", "id", "input", "next", "type"}
_NOT_VARIABLES = {"self", "cls", "super", "_"}


def _legal(name: str) -> str:
    """A readable identifier, which need not be unique."""
    name = normalize("NFKC", name)
    if name.startswith("__"):
        name = name.strip("_") or "underscores"
    if not name.isidentifier():
        name = "".join(c if f"a{c}".isidentifier() else "_" for c in name)
        name = re.sub("_+", "_", name).strip("_")
        name = name if name.isidentifier() else f"n_{name}"
    return name


class _Spellings:
    """Gives each key the name that it asks for, or that name with underscores after it."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self.taken = set(reserved)
        self.chosen: dict[object, str] = {}

    def claim(self, key: object, wish: str, *, insist: bool = False) -> None:
        if key not in self.chosen:
            while not insist and (wish in self.taken or keyword.iskeyword(wish)):
                wish += "_"
            self.taken.add(wish)
            self.chosen[key] = wish


class Names:
    """`clashing` and `clashing_members` hold the names that the generated code needs for itself."""

    def __init__(
        self,
        facts: Facts,
        solver: Solver,
        clashing: Collection[str] = (),
        clashing_members: Collection[str] = (),
    ) -> None:
        self._facts, self._solver = facts, solver
        self._keeps_all = facts.options.keep_names
        self._variables = _Spellings([*_NOT_VARIABLES, *clashing])
        self._members = _Spellings(
            ["self", "mro", *clashing_members, *SPECIAL_METHODS.values()]
        )
        self._of_symbol: dict[Symbol, str] = {}
        self._of_member: dict[Member, str] = {}
        self._respellings: dict[str, str] | None = None
        self._name_variables()
        self._name_members()

    # Variables, functions and classes

    def of(self, symbol: Symbol) -> str:
        return self._of_symbol[symbol]

    def has(self, symbol: Symbol) -> bool:
        return symbol in self._of_symbol

    def respellings(self) -> dict[str, str]:
        """The camelCase names that have changed, for comments that mention them."""
        if self._respellings is None:
            pairs = [(symbol.name, name) for symbol, name in self._of_symbol.items()]
            pairs += [(str(key), name) for key, name in self._members.chosen.items()]
            self._respellings = {
                old: new
                for old, new in pairs
                if old != new and re.match("_?[a-z].*[A-Z]", old)
            }
        return self._respellings

    def argument(self, name: str) -> str:
        """The keyword for a named argument."""
        self._variables.claim((name, False), self._styled(name))
        return self._variables.chosen[name, False]

    def word(self, name: str) -> str:
        """A name in Python's style, to build new names from."""
        return snake_case(_legal(name)).strip("_") or "value"

    def spelt_parameters(self) -> set[str]:
        signatures = self._solver.signatures
        sees_any = any(each.is_spelt for each in signatures.values())
        return {
            symbol.name
            for scope, signature in signatures.items()
            if signature.is_spelt
            or (
                signature.has_escaped
                and (sees_any or meets_eval(self._facts, scope.unit))
            )
            or self._facts.is_snippet
            for symbol in scope.parameters
        }

    def _styled(self, name: str) -> str:
        if self._keeps_all:
            return name if is_plain(name) else _legal(name)
        return snake_case(_legal(name))

    def _name_variables(self) -> None:
        spellings = self._variables
        symbols = [s for s in self._facts.symbols if s.kind is not SymbolKind.BUILTIN]
        implicit = [symbol for symbol in symbols if symbol.name in _IMPLICIT]
        symbols = [symbol for symbol in symbols if symbol.name not in _IMPLICIT]
        spelt = self.spelt_parameters() - _IMPLICIT.keys()
        items = self._facts.nodes(n.Item)
        spelt |= {
            item.name
            for item, unit in items
            if item.name and meets_eval(self._facts, unit)
        }
        for name in sorted(spelt):
            spellings.claim((name, False), to_python(name), insist=True)
        keys = {symbol: (symbol.name, self._keeps_case(symbol)) for symbol in symbols}
        wishes = {key: self._wish(symbol, key[1]) for symbol, key in keys.items()}
        for key in sorted(wishes, key=lambda key: wishes[key] != key[0]):
            spellings.claim(key, wishes[key])
        self._of_symbol = {
            symbol: spellings.chosen[key] for symbol, key in keys.items()
        }
        for symbol in symbols:
            # Where the script finds nothing, Python must not find its own builtin.
            if self._may_be_missing(symbol) and hasattr(builtins, self.of(symbol)):
                self._rename(symbol)
        for symbol in symbols if not self._keeps_all else ():
            if self._hides_a_builtin(symbol, spelt):
                self._rename(symbol)
        for scope in self._facts.scope_of.values():
            self._avoid_hiding(scope)
        if self._facts.is_snippet:  # its globals are found by their own names
            outside = (symbol for symbol in symbols if symbol.is_shared)
            self._of_symbol.update(
                {symbol: to_python(symbol.name) for symbol in outside}
            )
        for symbol in implicit:
            if self._facts.is_snippet and symbol.is_shared:
                self._of_symbol[symbol] = to_python(symbol.name)
            else:
                self._name_implicit(symbol)

    def _may_be_missing(self, symbol: Symbol) -> bool:
        if symbol.kind is SymbolKind.UNDEFINED:
            return not self._facts.options.host_module
        return symbol in self._facts.used_early

    def _hides_a_builtin(self, symbol: Symbol, spelt: Collection[str]) -> bool:
        """What Python callers or other code know by name keeps that name if it can."""
        facts, name = self._facts, self.of(symbol)
        if name not in _BUILTINS or not (symbol.is_value and symbol.scope):
            return False
        if symbol.parameter:
            is_named = any(item.name == symbol.name for item, _ in facts.nodes(n.Item))
            is_member = symbol.scope.role is ScopeKind.INITIALISER
            return name not in _USUAL_PARAMETERS and not (
                is_named or is_member or symbol.name in spelt
            )
        is_known = symbol.is_binding or symbol.is_shared or facts.is_evaluated(symbol)
        is_offered = symbol.is_global and (
            symbol.scope.unit not in facts.entries or facts.is_snippet
        )
        return not (is_known or is_offered)

    def _name_implicit(self, symbol: Symbol) -> None:
        """`__key` is `key` wherever the script has no `key` of its own."""
        scopes = [*(use.scope for use in symbol.uses), *filter(None, [symbol.scope])]
        nearby = {
            each
            for scope in scopes
            for outer in scope.outwards()
            if outer is not outer.root or outer in scopes
            for each in (*outer.symbols.values(), *outer.free)
        }
        taken = {
            self._of_symbol.get(each) for each in nearby if each.name != symbol.name
        }
        is_global = symbol.is_global and any(
            scope.root is not symbol.scope for scope in scopes
        )
        name = _IMPLICIT[symbol.name]
        while name in taken or (is_global and name in self._variables.taken):
            name += "_"
        self._of_symbol[symbol] = name

    def _keeps_case(self, symbol: Symbol) -> bool:
        name = symbol.name
        if self._keeps_all or name == name.lower():
            return False
        if symbol.kind is SymbolKind.UNDEFINED:
            is_type = any(not isinstance(use.node, n.Name) for use in symbol.reads)
            is_parent = symbol in self._facts.parent_symbol.values()
            return is_type or is_parent or name.isupper()
        is_constant = symbol.kind is SymbolKind.CONSTANT or len(symbol.writes) == 1
        is_constant &= symbol.is_value and symbol.is_exported and not symbol.is_binding
        is_class = any(isinstance(decl, n.ClassDecl) for decl in symbol.declarations)
        return is_class or (is_constant and name.isupper())

    def _wish(self, symbol: Symbol, keeps_case: bool) -> str:
        return _legal(symbol.name) if keeps_case else self._styled(symbol.name)

    def _avoid_hiding(self, scope: Scope) -> None:
        """Python cannot use a global, and a local of its name, in one function."""
        free, cls = [*scope.free], scope.owner
        if cls and cls.initialiser and cls.constructor:
            if scope.function is cls.constructor.function:  # they share `__init__`
                free += cls.initialiser.free
        outer = {self._of_symbol.get(symbol): symbol for symbol in free}
        for symbol in filter(self.has, scope.symbols.values()):
            if hidden := outer.get(self.of(symbol)):
                is_member = symbol.parameter and cls and scope is cls.initialiser
                self._rename(hidden if is_member else symbol)

    def _rename(self, symbol: Symbol) -> None:
        key = (self.of(symbol), "hidden", symbol.is_global)
        self._variables.claim(key, f"{self.of(symbol)}_")
        self._of_symbol[symbol] = self._variables.chosen[key]

    # Members

    def member(self, member: Member) -> str:
        return self._of_member[member.original]

    def loose(self, name: str, seen_from: ClassInfo | None = None) -> str:
        """The attribute for a name on an object, or on a receiver of unknown type."""
        declared = members_named(self._solver, name)
        if declared and name not in self._loose_names:
            spellings = {self.member(member) for member in declared}
            if len(spellings) == 1 and (seen_from or declared[0].scope == "public"):
                return spellings.pop()
        return self.public(name)

    def public(self, name: str) -> str:
        self._members.claim(name, self._member_wish(name))
        return self._members.chosen[name]

    def _member_wish(self, name: str) -> str:
        if self._facts.is_snippet:
            return to_python(name)
        if name.startswith("__") and name.strip("_"):
            return f"_{self._styled(name)}"
        return name if name in self._constant_members else self._styled(name)

    def _name_members(self) -> None:
        facts, spellings = self._facts, self._members
        declared = [m for cls in facts.classes.values() for m in cls.members.values()]
        statics = (
            m.name for m in declared if m.is_static and m.kind is MemberKind.FIELD
        )
        self._constant_members = {
            name for name in statics if name.isupper() and is_plain(name)
        }
        for name in sorted(spelt_members(self._solver, declared)):
            is_free = name not in SPECIAL_METHODS.values()
            spellings.claim(name, to_python(name), insist=is_free)
        names = sorted(
            facts.member_names | {node.name for node, _ in facts.nodes(n.Attribute)}
        )
        table = facts.table(facts.entries[0])

        def precedence(name: str) -> int:
            is_builtin = table.named(Role.METHOD, name) or table.named(
                Role.PROPERTY, name
            )
            if is_builtin and name[:1].islower():
                return 0  # `addyrt` looks for these on a script's objects
            return 1 if self._member_wish(name) == name else 2

        # A name that only .NET objects have needs no spelling of its own: they accept any.
        foreign = {
            name
            for name in names
            if name[0].isupper() and name not in facts.member_names
        }
        if facts.externals:
            for name in foreign - {
                each for each in foreign if snake_case(each) in facts.member_names
            }:
                spellings.chosen.setdefault(name, to_python(self._styled(name)))
        for name in sorted(names, key=precedence):
            if name not in SPECIAL_METHODS and name != "[]":
                self.public(name)
        self._loose_names = loose_names(self._solver)
        exposed = exposed_members(self._solver, declared)
        for cls in (*facts.builtin_classes.values(), *facts.classes.values()):
            for member in cls.members.values():
                if member.original is member:
                    self._of_member[member] = self._member_name(
                        member, member in exposed
                    )

    def _member_name(self, member: Member, is_exposed: bool) -> str:
        member = member.shown_as or member
        if member.kind is MemberKind.METHOD and member.name in _ORDINARY_EQUALITY:
            if (
                member.owner.unit
                and not self._facts.table(member.owner.unit).traits.engine_uses_equals
            ):
                return _ORDINARY_EQUALITY[member.name]
        if member.name in PYTHON_OPERATORS and has_plain_equality(
            self._solver, member.owner
        ):
            return PYTHON_OPERATORS[member.name]
        if member.kind is MemberKind.METHOD and member.name in SPECIAL_METHODS:
            return SPECIAL_METHODS[member.name]
        if member.name == "[]" or member.owner.decl is None:
            return member.name
        name = self.public(member.name)
        *_, root = member.owner.lineage()
        relatives = list(root.family() if root.decl else member.owner.lineage())
        if not root.decl:
            relatives += member.owner.family()[1:]
        is_hidden = member.scope != "public" and member.kind is not MemberKind.EVENT
        if is_hidden and not (
            is_exposed or self._keeps_all or meets_eval(self._facts, member.owner.unit)
        ):
            others = {
                self.public(other)
                for cls in relatives
                for other in cls.members
                if other.isidentifier()
            }
            if (lookalike := f"_{member.name}") in self._loose_names:
                others.add(self.public(lookalike))
            if not name.startswith("_") and f"_{name}" not in others:
                name = f"_{name}"
        # A private member that a subclass declares again is another member.
        ancestors = list(member.owner.lineage())[1:]
        return name + "_" * sum(member.name in cls.members for cls in ancestors)
