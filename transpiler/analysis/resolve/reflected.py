"""Which classes and members a program's reflection can get at, and from which scripts."""

from __future__ import annotations

from collections.abc import Iterator

from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.desugar import is_type_name
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.resolve.targets import is_called
from transpiler.library.reflection import MEMBER_NAMES, REFLECTIVE_CALLS
from transpiler.program import Unit
from transpiler.syntax import nodes as n


def meets_eval(facts: Facts, unit: Unit | None) -> bool:
    """Whether text that is translated at run time may use a script's names as they are."""
    return unit in facts.evaluating or facts.is_snippet


def sees_every_access(facts: Facts) -> bool:
    """Whether only code that names a member can use it, whatever its receiver's type."""
    has_host = any(
        s.kind is SymbolKind.UNDEFINED or s.is_binding for s in facts.symbols
    )
    takes_all_fields = any(
        item.spread
        and isinstance(facts.parent_of[item], n.SetDisplay)
        and _is_target(facts, item)
        for item, _ in facts.nodes(n.Item)
    )
    passes_on_reflection = any(
        node.name in REFLECTIVE_CALLS
        and unit in facts.reflecting
        and not is_called(facts, node)
        for node, unit in facts.nodes(n.Attribute)
    )
    is_foreign = any(each.foreign for each in facts.externals.values())
    has_own_copies = not facts.member_names.isdisjoint(["clone", "__members"])
    is_open = facts.evaluating or facts.is_snippet or has_host or is_foreign
    return not (is_open or takes_all_fields or passes_on_reflection or has_own_copies)


def _is_target(facts: Facts, node: n.Node) -> bool:
    while isinstance(
        parent := facts.parent_of[node], n.Item | n.SetDisplay | n.TupleDisplay
    ):
        node = parent
    return isinstance(parent, n.Assign) and (
        parent.target is node or isinstance(facts.parent_of[parent], n.Item)
    )


def reflected_classes(facts: Facts) -> list[ClassInfo]:
    """Those whose TypeInfo a script can get."""
    classes = [cls for cls in facts.classes.values() if cls.unit in facts.reflecting]
    if not classes:
        return []
    asks_values = any(
        node.name == "type" and not is_type_name(facts.parent_of[node])
        for node, _ in facts.nodes(n.Attribute)
    )
    asks_values |= any(
        "type" in node.path for node, _ in facts.nodes(n.PropertyPattern)
    )
    asks_values |= any(
        _is_target(facts, node) and isinstance(facts.parent_of[node], n.Item)
        for node, _ in facts.nodes(n.Name)
        if node.name == "type"
    )
    if asks_values or facts.evaluating:
        return classes
    names = {node.name for node, _ in facts.nodes(n.TypeOf)}
    return [cls for cls in classes if any(x.name in names for x in cls.family())]


def classes_with_tables(facts: Facts) -> list[ClassInfo]:
    """Also those that may be the target of a member, which is looked up by its name."""
    reflected = reflected_classes(facts)
    has_targets = any(
        node.name in REFLECTIVE_CALLS for node, _ in facts.nodes(n.Attribute)
    )
    names = {name for cls in reflected if has_targets for name in cls.members}
    return [
        cls
        for cls in facts.classes.values()
        if cls in reflected
        or (cls.unit in facts.reflecting and names & cls.members.keys())
    ]


def classes_described(facts: Facts, node: n.Expr) -> list[ClassInfo]:
    """Those whose TypeInfo an expression may be."""
    sources = list(_sources(facts, node))
    names = {each.name for each in sources if isinstance(each, n.TypeOf)}
    is_known = all(isinstance(each, n.TypeOf) for each in sources)
    return [
        cls for cls in reflected_classes(facts) if cls.name in names or not is_known
    ]


def member_names_of(facts: Facts, node: n.Expr) -> set[str] | None:
    """The names of the members that an expression may describe; None if they may be any."""
    names = set()
    for source in _sources(facts, node):
        match source:
            case n.Index(
                owner=n.Attribute(name="fields" | "properties" | "methods"),
                index=n.Literal(value=str(name)),
            ) if not name.startswith("__") and isinstance(source.owner, n.Attribute):
                if source.owner.name in facts.member_names:
                    return None
                names.add(name)
            case _:
                return None
    return names


def _sources(facts: Facts, node: n.Expr) -> Iterator[n.Node | None]:
    """An expression, or all that is assigned to it if it is a variable."""
    symbol = facts.symbol_of.get(node) if isinstance(node, n.Name) else None
    is_plain = symbol and symbol.writes and not (symbol.parameter or symbol.stands_for)
    if not (symbol and is_plain) or symbol.is_shared or facts.is_evaluated(symbol):
        yield node
        return
    for use in symbol.writes:
        match facts.parent_of.get(use.node):
            case n.Assign(op="", value=value) | n.Declarator(value=value):
                yield value
            case _:
                yield None


def scripts_describing(facts: Facts, cls: ClassInfo) -> list[Unit]:
    """Where a class's table goes: with the scripts that look at members, if all import it."""
    home, graph = cls.unit, facts.import_graph
    assert home and cls.decl
    together = facts.loaded_with([home])
    readers = dict.fromkeys(
        unit
        for node, unit in facts.nodes(n.Attribute)
        if node.name in MEMBER_NAMES and unit in together and unit in facts.reflecting
    )
    # The values of attributes are computed when, and where, the class is declared.
    has_attributes = any(isinstance(node, n.Annotation) for node in n.walk(cls.decl))
    is_movable = facts.parent_of[cls.decl] is home.tree.block and not (
        has_attributes
        or meets_eval(facts, home)
        or (cls.symbol and len(cls.symbol.declarations) > 1)
    )
    if (
        is_movable
        and home not in readers
        and all(graph.may_load(x, home) for x in readers)
    ):
        return list(readers)
    return [home]
