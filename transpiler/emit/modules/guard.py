"""Setting up the console under `if __name__ == "__main__":`, in programs that need it.

Python's own streams are right for ASCII with no CR, on every system. Most programs
can be seen to print nothing else.
"""

from __future__ import annotations

import re
from collections.abc import Hashable
from functools import cached_property
from typing import Final, NamedTuple
from weakref import WeakKeyDictionary

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.resolve.targets import is_main_test
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.python import ir
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_PRINTING: Final = re.compile(
    r"print|println|readln|System::Console::(Write|Out|Error).*"
)
_READING: Final = re.compile(r"readln|System::Console::(Read|ReadLine|In)")
# The built-ins that can give any text, whatever their arguments are.
_ANY_TEXT: Final = re.compile(r"NEWLINE|pack|unpack|blob::.*")
# The members of .NET that cannot.
_NO_NEW_TEXT: Final = re.compile(
    r"System::(Math|Int\d+|Double|Decimal|Boolean|Guid|Random|DateTime|TimeSpan|String"
    r"|Char|Console|Threading::Thread::Sleep|Environment::(Exit|TickCount)"
    r"|Diagnostics::Stopwatch|Collections::.*|Convert::To(Int\d+|Double|Decimal))(::\w+)?"
)
_CURRENCY: Final = re.compile(r"[Cc]\d*")  # its sign is not ASCII
_CURRENCY_ITEM: Final = re.compile(r"\{[^{}]*:[Cc]\d*\}")
_NUMBER_TYPES: Final = ("int", "long", "float", "decimal", "bool")


_Place = tuple[n.Node, Unit]


class _Uses(NamedTuple):
    """Where a program does each thing."""

    printing: list[_Place]
    reading_text: list[_Place]
    making_any_text: list[_Place]


_FOUND: Final[WeakKeyDictionary[Facts, _Uses]] = WeakKeyDictionary()


def console_set_up(e: Emitter) -> list[ir.Stmt]:
    if e.facts not in _FOUND:
        _FOUND[e.facts] = _find_uses(e)
    run = _Run(e.facts, e.unit)
    prints, reads, has_any_text = (
        any(run.may_reach(*place) for place in places) for places in _FOUND[e.facts]
    )
    is_needed = reads or (prints and (has_any_text or e.options.culture))
    return [ir.evaluate(e.call("prepare_console"))] if is_needed else []


class _Run:
    """Of a library, a script runs only the top level and the functions that it calls."""

    def __init__(self, facts: Facts, entry: Unit) -> None:
        self._facts, self._entry = facts, entry

    def may_reach(self, node: n.Node, unit: Unit) -> bool:
        facts = self._facts
        if unit is self._entry or not facts.import_graph.may_load(self._entry, unit):
            return unit is self._entry
        around = [node]
        while parent := facts.parent_of.get(around[-1]):
            around.append(parent)
        if facts.evaluating or not all(map(self._runs_on_import, around)):
            return bool(facts.evaluating)
        functions = [each for each in around[1:] if isinstance(each, n.Function)]
        named = (
            f for f in functions if isinstance(facts.parent_of.get(f), n.FunctionDecl)
        )
        return all(each in self._called for each in named)

    def _runs_on_import(self, node: n.Node) -> bool:
        test = self._facts.parent_of.get(node)
        if isinstance(test, n.If) and test.then is node:
            return not is_main_test(self._facts, test.test)
        return True

    @cached_property
    def _called(self) -> set[Hashable]:
        facts, roots = self._facts, [*self._entry.tree.block.body]
        for unit in facts.units:
            if facts.import_graph.may_load(self._entry, unit):
                roots += (
                    each
                    for each in unit.tree.block.body
                    if not isinstance(each, n.If)
                    or each.otherwise
                    or self._runs_on_import(each.then)
                )
        return facts.reach.run_from(roots)


def _find_uses(e: Emitter) -> _Uses:
    facts = e.facts
    evaluating: list[_Place] = [(unit.tree, unit) for unit in facts.evaluating]
    found = _Uses([*evaluating], [*evaluating], [])
    for kind in n.Name, n.Path, n.New:
        for node, unit in facts.nodes_by_type.get(kind, ()):
            if (name := _outside_name(facts, node)) is None:
                continue
            if _PRINTING.fullmatch(name):
                found.printing.append((node, unit))
            if _READING.fullmatch(name) and _keeps_text(e, facts.parent_of[node]):
                found.reading_text.append((node, unit))
            if _gives_any_text(e, name, node):
                found.making_any_text.append((node, unit))
    for spelt in n.Literal, n.Template, n.Hole, n.Cast, n.ClassDecl, n.Function:
        listed = facts.nodes_by_type.get(spelt, ())
        found.making_any_text.extend(x for x in listed if _spells_any_text(facts, x[0]))
    if not all(
        map(str.isascii, facts.member_names)
    ):  # objects show their fields' names
        found.making_any_text.extend((unit.tree, unit) for unit in facts.units)
    return found


def _outside_name(facts: Facts, node: n.Node) -> str | None:
    """The name of a built-in or a member of .NET; "" for code that we cannot see."""
    if external := facts.externals.get(node):
        return external.row.name if external.row else ""
    if symbol := facts.symbol_of.get(node):
        return {SymbolKind.BUILTIN: symbol.name, SymbolKind.UNDEFINED: ""}.get(
            symbol.kind
        )
    return None


def _keeps_text(e: Emitter, line: n.Node) -> bool:
    """It does not when the script only waits for a line, parses it or compares it."""
    match user := e.facts.parent_of.get(line):
        case n.Binary(op="??"):
            return _keeps_text(e, user)
        case n.Cast(type_name=name):
            return name not in _NUMBER_TYPES and (
                name != "date" or bool(e.options.culture)
            )
        case n.Binary(op="==" | "!=", left=left, right=right):
            return not isinstance(right if left is line else left, n.Literal)
    return not isinstance(user, n.ExprStmt | n.Switch)


def _gives_any_text(e: Emitter, name: str, node: n.Node) -> bool:
    if name == "chr":
        args = call.args if isinstance(call := e.facts.parent_of[node], n.Call) else []
        code = e.type_of(args[0].value) if args else t.ANY
        has_return = code.low <= ord("\r") <= code.high
        return not code.within(t.INT) or has_return or code.high > 127
    if name.startswith("System::"):
        is_enum = isinstance(e.type_of(node).constant, str)
        return not is_enum and not _NO_NEW_TEXT.fullmatch(name)
    return not name or bool(_ANY_TEXT.fullmatch(name))


def _spells_any_text(facts: Facts, node: n.Node) -> bool:
    match node:
        case n.Literal(value=str(text)):
            is_currency = _CURRENCY.fullmatch(text) and _may_be_format(facts, node)
            return bool(is_currency) or _is_special(text)
        case n.Literal(kind="blob") | n.Cast(type_name="blob"):
            return True
        case n.Template(parts=parts):
            return any(isinstance(part, str) and _is_special(part) for part in parts)
        case n.Hole(format=str(format)):
            return _is_special(format) or bool(_CURRENCY.fullmatch(format))
        case n.ClassDecl(name=name):
            return not name.isascii()
        case n.Function(name=name, body=body):  # a native function has no body
            is_native = not body and isinstance(
                facts.parent_of.get(node), n.FunctionDecl
            )
            return is_native or not name.isascii()
    return False


def _may_be_format(facts: Facts, text: n.Literal) -> bool:
    """A lone "c" is most often just a letter."""
    call = facts.parent_of.get(facts.parent_of[text])
    name = getattr(call.callee, "name", "") if isinstance(call, n.Call) else ""
    return len(text.value) > 1 or name.lower() == "tostring"


def _is_special(text: str) -> bool:
    return not text.isascii() or "\r" in text or bool(_CURRENCY_ITEM.search(text))
