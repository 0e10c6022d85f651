"""What the `toString` of a class does with a format."""

from __future__ import annotations

from transpiler.analysis.resolve.classes import Member
from transpiler.analysis.resolve.symbols import Use
from transpiler.emit.core.emitter import Emitter
from transpiler.syntax import nodes as n


def uses_format(e: Emitter, member: Member) -> bool:
    """Whether any `toString` of a hierarchy looks at its argument."""
    relatives = (cls.members.get("toString") for cls in member.original.owner.family())
    functions = [each.function for each in relatives if each and each.function]
    symbols = [e.facts.symbol_of[p] for each in functions for p in each.parameters]
    uses = (use for symbol in symbols for use in symbol.uses)
    return not all(_is_handed_up(e, use) for use in uses)


def _is_handed_up(e: Emitter, use: Use) -> bool:
    """Whether it is the argument of `super::toString`, and that is the script's own."""
    item, cls = e.facts.parent_of.get(use.node), use.scope.owner
    match item and e.facts.parent_of.get(item):
        case n.Call(callee=n.Attribute(owner=n.Super(), name="toString"), args=[_]):
            return bool(cls and cls.parent and cls.parent.find("toString"))
    return False


def has_format_method(e: Emitter, to_string: Member) -> bool:
    """Whether its class has `__format__`, so that `f"{x:N2}"` passes the format on."""
    first = to_string.original
    family = first.owner.family()
    own = (cls.members["toString"] for cls in family if "toString" in cls.members)
    return (
        not e.world.formatted_classes.isdisjoint(family)
        and uses_format(e, first)
        and all(m.function and m.function.parameters and not m.is_abstract for m in own)
    )
