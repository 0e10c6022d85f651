"""Finding the arguments that a call may assign. The call site has no mark for that."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import SymbolKind, Use
from transpiler.analysis.resolve.targets import is_assignable, is_called, leaves
from transpiler.library.dotnet.overloads import out_places
from transpiler.library.rows import Role
from transpiler.program import Unit
from transpiler.syntax import nodes as n


def has_reference_parameter(function: n.Function) -> bool:
    return any(parameter.by_reference for parameter in function.parameters)


def parameter_for(
    function: n.Function, args: list[n.Item], item: n.Item
) -> n.Parameter | None:
    if item.name:
        return next((p for p in function.parameters if p.name == item.name), None)
    place = args.index(item)
    return function.parameters[place] if place < len(function.parameters) else None


class _Candidates:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.by_name: dict[str, list[n.Function]] = defaultdict(list)
        # Whether one can be called through a variable.
        self.are_values = facts.meets_references
        for function, _ in facts.nodes(n.Function):
            if has_reference_parameter(function):
                self._add(function)

    def _add(self, function: n.Function) -> None:
        facts = self.facts
        holder = facts.parent_of[function]
        mentions: Iterable[n.Node] = [holder]
        if isinstance(holder, n.FunctionDecl):
            mentions = (use.node for use in facts.symbol_of[holder].reads)
        elif isinstance(holder, n.Constructor):
            mentions = ()
            self.by_name["new"].append(function)
        elif isinstance(holder, n.Member):
            self.by_name[holder.name].append(function)
            mentions = [
                *(
                    node
                    for node, _ in facts.nodes(n.Attribute)
                    if node.name == holder.name
                ),
                *(
                    node
                    for node, _ in facts.nodes(n.Path)
                    if node.parts[-1] == holder.name
                ),
            ]
        self.are_values |= any(not is_called(facts, node) for node in mentions)

    def assigned(
        self, node: n.Call | n.New | n.Constructor, unit: Unit
    ) -> list[n.Item]:
        facts = self.facts
        callee = node.callee if isinstance(node, n.Call) else node
        functions: list[n.Function] = []
        is_value = False
        match callee:
            case n.New() | n.Constructor():
                functions = self.by_name.get("new", [])
            case n.Name() if facts.symbol_of[callee].kind is SymbolKind.FUNCTION:
                decls = facts.symbol_of[callee].declarations
                functions = [d.function for d in decls if isinstance(d, n.FunctionDecl)]
                is_value = not decls
            case n.Name():
                is_value = facts.symbol_of[callee].kind is not SymbolKind.BUILTIN
            case n.Lambda(function=function):
                functions = [function]
            case n.Attribute(name=name) | n.Path(parts=[*_, name]):
                if outs := self._out_arguments(callee, name, node.args, unit):
                    return outs
                functions = self.by_name.get(name, [])
                is_value = name in facts.member_names
            case _:
                is_value = True
        if is_value and self.are_values:
            return node.args
        return [
            item
            for item in node.args
            for function in functions
            if (found := parameter_for(function, node.args, item))
            and found.by_reference
        ]

    def _out_arguments(
        self, callee: n.Node, name: str, args: list[n.Item], unit: Unit
    ) -> list[n.Item]:
        external = self.facts.externals.get(callee)
        rows = self.facts.table(unit).named(Role.METHOD, name)
        for row in [external.row] if external and external.row else rows:
            if places := out_places(row, len(args)):
                return [args[place] for place in places]
        # Signatures behind the bridge are not known, but .NET has this convention.
        is_bridged = any(each.foreign for each in self.facts.externals.values())
        return args[-1:] if name.startswith("Try") and is_bridged else []


def find_references(facts: Facts) -> None:
    candidates = _Candidates(facts)
    if not (candidates.by_name or candidates.are_values or facts.externals):
        if not any(has_reference_parameter(f) for f, _ in facts.nodes(n.Function)):
            return
    calls: list[tuple[n.Call | n.New | n.Constructor, Unit]] = [
        *facts.nodes(n.Constructor),
        *facts.nodes(n.Call),
        *facts.nodes(n.New),
    ]
    for call, unit in calls:
        for item in dict.fromkeys(candidates.assigned(call, unit)):
            if not item.spread and _is_variable(facts, item.value):
                facts.by_reference.add(item)
                for target in leaves(item.value):
                    if isinstance(target, n.Name):
                        symbol = facts.symbol_of[target]
                        symbol.writes.append(
                            Use(target, facts.scope_around(target, unit))
                        )


def _is_variable(facts: Facts, node: n.Expr) -> bool:
    names = (leaf for leaf in leaves(node) if isinstance(leaf, n.Name))
    return is_assignable(node) and all(
        facts.symbol_of[name].kind is SymbolKind.VARIABLE for name in names
    )
