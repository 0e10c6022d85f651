"""Strings, blobs, dates and durations."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence

from addyrt._ticks import PER_MICROSECOND, PER_UNIT
from transpiler.analysis.typed.differences.origins import operands_of
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_COUNTING = (
    *("indexOf", "lastIndexOf", "substring", "insert", "remove"),
    *("lpad", "rpad", "each"),
)
_BALANCING_GROUP = re.compile(r"\(\?(?:<\w*-\w+>|'\w*-\w+')")
_QUOTED = re.compile(r"""'[^']*'|"[^"]*"|\\.""")


def _may_hold(s: Survey, is_odd: Callable[[str], bool]) -> Callable[[n.Node], bool]:
    """The test of whether an expression's text may have such a character of a literal."""

    def has_odd(text: object) -> bool:
        return isinstance(text, str) and any(map(is_odd, set(text)))

    def pieces(node: n.Node) -> Sequence[n.Node]:
        match node:
            case n.Template(parts=parts):
                return [part.value for part in parts if isinstance(part, n.Hole)]
            case n.Call(callee=n.Attribute(owner=owner), args=args):
                return [owner, *(item.value for item in args)]
        return operands_of(node, "+", "*")

    odd: set[n.Node] = {x for x in s.nodes(n.Template) if any(map(has_odd, x.parts))}
    is_possible = odd or any(has_odd(each.value) for each in s.nodes(n.Literal))

    reaches = s.origins.search(
        t.STRING, pieces, lambda node: node in odd or has_odd(s.type_of(node).constant)
    )
    return lambda node: bool(is_possible and s.type_of(node).has(t.STRING)) and reaches(
        node
    )


def _counted_texts(s: Survey) -> Iterator[n.Expr]:
    yield from (each.owner for each in s.nodes(n.Attribute) if each.name == "length")
    yield from (each.owner for each in s.nodes(n.Index))
    yield from (each.owner for each in s.nodes(n.Slice))
    yield from (loop.source for loop in s.nodes(n.ForEach))
    yield from (item.value for item in s.nodes(n.Item) if item.spread)
    yield from (cast.value for cast in s.casts("list", "tuple", "set"))
    yield from (call.receiver for call in s.methods(*_COUNTING))
    yield from (arg for _, args in s.functions("ord") for arg in args)
    yield from (each.value for each in s.formatted if each.width)


def _wide_characters(s: Survey) -> None:
    for text in filter(_may_hold(s, lambda char: char > "\uffff"), _counted_texts(s)):
        s.warn(
            differences.WIDE_CHARACTER,
            text,
            "this text may have a character that the interpreter counts as two",
            "check the lengths and positions that depend on it",
        )


def _is_collated_apart(char: str) -> bool:
    """Collation skips most control characters, and joins a mark to its letter."""
    return unicodedata.category(char) in ("Cc", "Cf", "Mn") and not char.isspace()


def _affixes(s: Survey) -> None:
    if tests := s.operations("startswith", "endswith"):
        is_odd = _may_hold(s, _is_collated_apart)
        for node, _, left, right in tests:
            if is_odd(left) or is_odd(right):
                s.defect(node, "compares by collation here", "compares character codes")


def _balancing_groups(s: Survey) -> None:
    patterns = [each.right for each in s.operations("matches")]
    patterns += (x for call in s.methods("split", "replace") for x in call.args[:1])
    for pattern in patterns:
        if _BALANCING_GROUP.search(str(s.type_of(pattern).constant)):
            s.warn(
                differences.UNSUPPORTED_PATTERN,
                pattern,
                "Python has no balancing groups, so this pattern raises an error",
                "use a recursive pattern of the `regex` package, or count in a loop",
            )


def _blobs(s: Survey) -> None:
    changed = [call.receiver for call in s.methods("fill", "resize", on=t.BLOB)]
    changed += (x for call in s.methods("copyTo", on=t.BLOB) for x in call.args[:1])
    parts: list[n.Index | n.Slice] = [*s.nodes(n.Index), *s.nodes(n.Slice)]
    changed += (
        each.owner
        for each in parts
        if each in s.solver.stored and s.type_of(each.owner).has(t.BLOB)
    )
    for blob in changed:
        for origin in s.origins.trace(blob, t.BLOB):
            if isinstance(origin, n.Literal) and origin.kind == "blob":
                if s.timeline.may_follow(origin, origin):
                    s.defect(
                        origin, "keeps the changes to this blob", "makes a new one"
                    )
    for node, _, left, right in s.operations("^"):
        if (s.type_of(left) | s.type_of(right)).within(t.BLOB):
            s.defect(node, "hangs if these differ in length", "pads the shorter")
    has_wide_text = _may_hold(s, lambda char: not char.isascii())
    for call, args in s.functions("pack"):
        if any(map(has_wide_text, args[1:])):
            s.defect(call, "sizes a text field in characters", "sizes it in bytes")


def _warn_of_ticks(s: Survey, node: n.Node) -> None:
    s.warn(
        differences.BELOW_A_MICROSECOND,
        node,
        "this time may have ticks that Python's microseconds cannot hold",
        "check that nothing depends on the last digit",
    )


def _ticks(s: Survey) -> None:
    for unit, size in PER_UNIT.items():
        for call, args in s.functions(f"{unit}s"):
            shown = (x for arg in args for x in s.origins.constants(arg, t.FLOAT))
            if any(abs(x * size) // 1 % PER_MICROSECOND for x in shown):
                _warn_of_ticks(s, call)
    for node, name, _, args in s.methods("add", "addTicks", on=t.DATE):
        if name == "addTicks" and not s.is_legacy(node):
            s.defect(node, "has no `addTicks`", "adds the ticks")
        elif args and (name == "addTicks" or s.type_of(args[-1]).constant == "ticks"):
            count = s.type_of(args[0]).constant
            if not isinstance(count, int) or count % PER_MICROSECOND:
                _warn_of_ticks(s, node)


def _zones(s: Survey) -> None:
    def has_zone(node: n.Node) -> bool:
        match node:
            case n.Call(callee=n.Path(parts=["date", "of"])):
                return True
            case n.Call(callee=n.Name(name="now")):
                return True
        return False

    def moved(node: n.Node) -> Sequence[n.Node]:
        if isinstance(node, n.Call) and isinstance(node.callee, n.Attribute):
            return [node.callee.owner]
        return operands_of(node, "+")

    may_have_zone = s.origins.search(t.DATE, moved, has_zone)
    for value, format, _ in s.formatted:
        if format in ("o", "O") or "K" in _QUOTED.sub("", format):
            if may_have_zone(value):
                s.defect(value, "writes the offset of such a date", "writes none")


CHECKS: list[Check] = [
    _wide_characters,
    _affixes,
    _balancing_groups,
    _blobs,
    _ticks,
    _zones,
]
