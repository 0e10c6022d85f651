"""What the rows and anonymous objects of a program are called, and how plain they can be."""

from __future__ import annotations

import builtins
import keyword
import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from functools import cache

import addyrt.dotnet
from addyrt._spelling import snake_case
from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.cells import Struct
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.infer.structs import is_null_pattern
from transpiler.analysis.resolve.facts import Facts
from transpiler.library.names import MEMBERS
from transpiler.library.reflection import CLASS_NAMES
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_VERB = re.compile(r"^(?:make|mk|new|create|build|parse|read|load|get|find|to|as)_")
_QUALIFIER = re.compile(
    r"^(?:all|the|my|new|old|cur|current|best|next|prev)_|_(?:list|map|by_\w+|\d+)$"
)
_PLURALS = (
    ("ies", "y"),
    ("sses", "ss"),
    ("xes", "x"),
    ("ches", "ch"),
    ("ss", "ss"),
    ("us", "us"),
    ("s", ""),
)
# Words that say where a value is, and not what it is.
_VAGUE = frozenset(
    """value val result res ret out tmp temp data obj object other item elem element rec row
    entry first second last next prev cur current best worst left right head tail found top
    old new each list all one two acc self this here there mine info parameter arg""".split()
)
_KEEPING = (
    *(n.ExprStmt, n.Declarator, n.Return, n.Field, n.FieldValue, n.Entry),
    *(n.Yield, n.Arm, n.Group),
)


class StructClasses:
    def __init__(self, facts: Facts, solver: Solver) -> None:
        self._facts, self._solver = facts, solver
        self._names: dict[Struct, str] = {}
        # The objects whose type or text the script can see: they must be an `Object`.
        self.seen_as_objects: set[Struct] = set()
        # Filled while emitting: each class's name in a module, and what that module defines.
        self.homes: dict[Struct, dict[Unit, tuple[str, Container[str]]]] = defaultdict(
            dict
        )
        if solver.structs:
            self._name_all()
            self._find_seen()

    def class_name(self, struct: Struct) -> str:
        return self._names[struct]

    def _in(self, value: Type) -> list[Struct]:
        structs = self._solver.structs
        return list(dict.fromkeys(structs[s] for s in sites_of(value) if s in structs))

    def _name_all(self) -> None:
        votes: dict[Struct, Counter[str]] = defaultdict(Counter)
        for name, value, weight in self._holders():
            word = _QUALIFIER.sub("", _VERB.sub("", snake_case(name).strip("_")))
            inside = self._solver.items(value.only(t.COLLECTION.without(t.TUPLE)))
            for struct in self._in(value):
                votes[struct][word] += weight
            for struct in self._in(inside) if not self._in(value) else ():
                votes[struct][_singular(word)] += weight * (
                    2 if _singular(word) != word else 1
                )
        taken = {symbol.name for symbol in self._facts.symbols} | _imported_names()
        for struct in dict.fromkeys(self._solver.structs.values()):
            words = [word for word, _ in votes[struct].most_common() if _is_word(word)]
            telling = [word for word in words if word not in _VAGUE]
            suffix = "row" if struct.is_map else "data"
            wishes = [*telling, *(f"{word}_{suffix}" for word in telling)]
            wishes += (word for word in words if word in ("row", "item", "entry"))
            # Failing all that, it is named for its first fields.
            keys = [snake_case(x) for x in struct.keys if x.isascii() and x.isalnum()]
            if keys and keys[0].isidentifier():
                wishes.append(
                    "_".join(keys) if len(struct.keys) == 2 else f"{keys[0]}_{suffix}"
                )
            wishes += [suffix, *(f"{suffix}_{i}" for i in range(2, len(taken) + 2))]
            struct.name = next(x for x in wishes if _title(x) not in taken)
            taken.add(self._names.setdefault(struct, _title(struct.name)))

    def _holders(self) -> Iterator[tuple[str, Type, int]]:
        """The names of all that holds or gives values, with how much each one counts."""
        solver = self._solver
        for decl, _ in self._facts.nodes(n.FunctionDecl):
            scope = self._facts.scope_of[decl.function]
            inside = n.walk(decl.function)
            name = decl.function.name
            is_maker = decl.function.is_expression or _VERB.match(snake_case(name))
            if is_maker and any(
                isinstance(x, n.ObjectDisplay | n.MapDisplay) for x in inside
            ):
                yield name, solver.signatures[scope].result.type, 5
        for symbol in self._facts.symbols:
            if symbol.is_value and symbol in solver.variables:
                yield symbol.name, solver.variables[symbol].type, 2
        for member, cell in solver.field_cells.items():
            yield member.name, cell.type, 2
        for struct in dict.fromkeys(solver.structs.values()):
            yield from ((key, struct.column(key), 1) for key in struct.keys)

    def _find_seen(self) -> None:
        facts, solver = self._facts, self._solver
        patterns = [*facts.nodes(n.TypePattern), *facts.nodes(n.ObjectPattern)]
        names = {getattr(node, "type_name", None) for node, _ in patterns}
        tests_for_objects = "object" in names or bool(solver.bindings)
        self.seen_as_objects = {
            struct
            for site, struct in solver.structs.items()
            if site.is_spelt or tests_for_objects
        }
        for node, value in solver.types.items():
            if isinstance(node, n.Expr) and value.has(t.OBJECT) and self._tells(node):
                self.seen_as_objects.update(self._in(value.only(t.OBJECT)))

    def _tells(self, node: n.Expr) -> bool:
        """Whether a use could tell an anonymous object from an instance of a class."""
        match user := self._facts.parent_of.get(node):
            case n.Attribute(name=name):
                return name not in self._facts.member_names and name != "clone"
            case n.Assign(op=op):
                return op not in ("", "??")
            case n.Binary(op="==" | "!=" | "===" | "!==", left=left, right=right):
                both = t.join(self._solver.types.get(x, t.ANY) for x in (left, right))
                return not both.within(t.OBJECT | t.NULL)
            case n.Binary(op=op):
                return op != "??"
            case n.Item(spread=spread):
                call = self._facts.parent_of[user]
                action = self._solver.actions.get(call)
                is_built_in = isinstance(call, n.Call) and isinstance(
                    call.callee, n.Name
                )
                return spread or (is_built_in and not (action and action.callees))
            case n.Conditional(test=first) | n.ForEach(source=first):
                return first is node
            case n.Is(pattern=pattern):
                inner = (
                    pattern.pattern if isinstance(pattern, n.NotPattern) else pattern
                )
                return not is_null_pattern(inner)
        return not isinstance(user, _KEEPING)


@cache
def _imported_names() -> frozenset[str]:
    """The classes that generated code may need for itself."""
    runtime = (*dir(addyrt), *dir(addyrt.dotnet), *CLASS_NAMES)
    return frozenset((*runtime, *MEMBERS, *dir(builtins), *keyword.kwlist))


def _is_word(word: str) -> bool:
    return (
        len(word) > 2 and word.isascii() and word.isidentifier() and word[0].isalpha()
    )


def _singular(word: str) -> str:
    endings = (pair for pair in _PLURALS if word.endswith(pair[0]))
    plural, singular = next(endings, ("", ""))
    return word.removesuffix(plural) + singular


def _title(word: str) -> str:
    return "".join(map(str.capitalize, word.split("_")))
