"""The values that nothing reads, of variables that are passed for `&` outputs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.typed.references import Returned
from transpiler.syntax import nodes as n


def unread_outputs(facts: Facts, returning: Mapping[Scope, Returned]) -> set[n.Node]:
    """The arguments, and the targets of assignments, whose new value is never read."""
    passed: dict[Symbol, set[n.Node]] = defaultdict(set)
    for scope, returned in returning.items():
        outputs = [each.parameter for each in returned.outputs]
        for use in facts.symbol_of[facts.parent_of[scope.function]].reads:
            call = facts.parent_of[use.node]
            assert isinstance(call, n.Call)
            for item in call.args:
                if parameter_for(scope.function, call.args, item) in outputs:
                    passed[facts.symbol_of[item.value]].add(item.value)
    return {
        node
        for symbol, names in passed.items()
        for node in _unread(facts, symbol, names)
    }


def _unread(facts: Facts, symbol: Symbol, arguments: set[n.Node]) -> set[n.Node]:
    graph = facts.liveness.graph(symbol.scope.host) if symbol.scope else None
    if not (graph and facts.liveness.ranges_of(symbol)):
        return set()
    # A call that fails leaves the old value, for a `catch` to read.
    if any(facts.may_be_caught(each, in_own_function=True) for each in arguments):
        return set()
    stores = {
        x for use in symbol.writes for x in graph.vertices[use.node] if x.overwrites
    }
    unread = {each.node for each in stores if each.node} | arguments
    calls = {facts.parent_of[facts.parent_of[each]]: each for each in arguments}
    reads = {use.node for use in symbol.reads} - arguments
    pending = [
        x for node in reads for vertex in graph.vertices[node] for x in vertex.before
    ]
    seen = set()
    while pending:
        if (vertex := pending.pop()) in seen:
            continue
        seen.add(vertex)
        if vertex in stores or vertex.node in calls:
            unread.discard(calls.get(vertex.node, vertex.node) if vertex.node else None)
        else:
            pending += vertex.before
    return unread
