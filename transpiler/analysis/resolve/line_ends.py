"""Strings written over several lines, whose breaks we read as LF, that meet CR LF."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Symbol, SymbolKind
from transpiler.codes import host
from transpiler.program import Unit
from transpiler.syntax import nodes as n

_SEARCHES = "split replace indexOf lastIndexOf trim ltrim rtrim Replace".split()
_COMPARISONS = "== != === !== contains startswith endswith matches in".split()
_PRINTING = ("print", "println", "Write", "WriteLine")


def _has_raw_break(node: n.Literal | n.Template) -> bool:
    parts = node.parts if isinstance(node, n.Template) else [node.value]
    has_break = any(isinstance(part, str) and "\n" in part for part in parts)
    return has_break and node.span.end_line > node.span.line


def _called_name(call: n.Call) -> str:
    match call.callee:
        case n.Name(name=name) | n.Attribute(name=name) | n.Path(parts=[*_, name]):
            return name
    return ""


class _Origins:
    """Follows a text back through variables, fields, parameters and results."""

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self._fields: dict[str, list[n.Node]] = defaultdict(list)
        for assign, _ in facts.nodes(n.Assign):
            if isinstance(assign.target, n.Attribute):
                self._fields[assign.target.name].append(assign.value)
        fields: list[tuple[n.FieldValue | n.Field, Unit]]
        fields = [*facts.nodes(n.FieldValue), *facts.nodes(n.Field)]
        for field, _ in fields:
            self._fields[field.name] += [field.value] if field.value else []

    def is_line_end(self, node: n.Node) -> bool:
        if external := self.facts.externals.get(node):
            row = external.row
            return row is not None and row.name == "System::Environment::NewLine"
        symbol = self.facts.symbol_of.get(node)
        is_builtin = symbol is not None and symbol.kind is SymbolKind.BUILTIN
        return is_builtin and isinstance(node, n.Name) and node.name == "NEWLINE"

    def find(
        self, node: n.Node, is_wanted: Callable[[n.Node], bool], *, whole: bool = False
    ) -> n.Node | None:
        """A node that the text may be made from or, with `whole`, may be."""
        seen, pending = {node}, [node]
        while pending:
            if is_wanted(each := pending.pop()):
                return each
            parts = () if whole else self._parts(each)
            fresh = [x for x in (*self._values(each), *parts) if x not in seen]
            seen.update(fresh)
            pending += fresh
        return None

    def _parts(self, node: n.Node) -> list[n.Node]:
        match node:
            case n.Binary(op="+" | "??" | "*") | n.Conditional() | n.Template():
                return list(n.children(node))
            case n.Call(callee=n.Attribute(owner=owner, name=name)):
                return [] if name in ("split", "replace") else [owner]
            case n.Hole(value=value):
                return [value]
        return []

    def _values(self, node: n.Node) -> Iterator[n.Node]:
        facts = self.facts
        match node:
            case n.Name() if symbol := facts.symbol_of.get(node):
                for use in symbol.writes:
                    writer = facts.parent_of.get(use.node)
                    if isinstance(writer, n.Assign | n.Declarator) and writer.value:
                        yield writer.value
                yield from self._arguments(symbol)
            case n.Attribute(name=name) | n.Path(parts=[*_, name]):
                yield from self._fields[name]
            case n.Call():
                for function, _ in facts.nodes(n.Function):
                    if function.name == _called_name(node) and function.body:
                        for each in n.walk(function.body, into_functions=False):
                            if isinstance(each, n.Return) and each.value:
                                yield each.value

    def _arguments(self, symbol: Symbol) -> Iterator[n.Node]:
        function = symbol.scope.function if symbol.parameter and symbol.scope else None
        if function and symbol.parameter in function.parameters:
            place = function.parameters.index(symbol.parameter)
            for call, _ in self.facts.nodes(n.Call):
                if _called_name(call) == function.name:
                    yield from (item.value for item in call.args[place : place + 1])


def _is_only_printed(facts: Facts, node: n.Node) -> bool:
    """The console gets the system's line ends for both kinds."""
    while isinstance(parent := facts.parent_of.get(node), n.Binary | n.Item):
        node = parent
    return isinstance(parent, n.Call) and _called_name(parent) in _PRINTING


def _meetings(facts: Facts) -> Iterator[tuple[n.Node, n.Node, Unit]]:
    """A text, and what is looked for in it or added to it."""
    for call, unit in facts.nodes(n.Call):
        if isinstance(call.callee, n.Attribute) and call.callee.name in _SEARCHES:
            for item in call.args[:1]:
                yield call.callee.owner, item.value, unit
    for node, unit in facts.nodes(n.Binary):
        is_joined = node.op == "+" and not _is_only_printed(facts, node)
        if is_joined or node.op in _COMPARISONS:
            yield node.left, node.right, unit
            yield node.right, node.left, unit


def check_line_ends(facts: Facts) -> None:
    texts: list[tuple[n.Literal | n.Template, Unit]]
    texts = [*facts.nodes(n.Literal), *facts.nodes(n.Template)]
    written: dict[n.Node, Unit] = {x: unit for x, unit in texts if _has_raw_break(x)}
    if not written:
        return
    origins = _Origins(facts)
    names = (*facts.nodes(n.Name), *facts.nodes(n.Path))
    if not any(origins.is_line_end(node) for node, _ in names):
        return
    reported = set()
    for text, other, unit in _meetings(facts):
        if origins.find(other, origins.is_line_end, whole=True):
            found = origins.find(text, written.__contains__)
            if found and found not in reported:
                reported.add(found)
                elsewhere = (
                    ""
                    if written[found] is unit
                    else f" of {written[found].relative_path}"
                )
                message = f"on Windows this is CR LF, but the string at line {found.span.line}{elsewhere} breaks its lines with LF"
                fix = "use '\\n' with that string"
                facts.report(unit, host.VERBATIM_LINE_ENDS, other, message, fix)
