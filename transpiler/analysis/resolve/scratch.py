"""Making a global local to the functions that only use it as a working variable.

Without `var`, a function's `i` is the top level's `i` whenever that exists. It shows only
if someone holds a value in it across a call of that function.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.liveness import LiveRange
from transpiler.analysis.resolve.namespace import code_of
from transpiler.analysis.resolve.symbols import (
    Scope,
    ScopeKind,
    Symbol,
    SymbolKind,
    Use,
)
from transpiler.syntax import nodes as n


def localise_scratch_variables(facts: Facts) -> None:
    namesakes: dict[str, list[Symbol]] = defaultdict(list)
    for symbol in facts.symbols if not facts.is_snippet else ():
        if symbol.stands_for or (
            symbol.is_global and symbol.kind is SymbolKind.VARIABLE
        ):
            namesakes[symbol.name].append(symbol)
    for symbols in namesakes.values():
        hosts = (use.scope.host for symbol in symbols for use in symbol.writes)
        writers = [host for host in dict.fromkeys(hosts) if not _is_top_level(host)]
        if not writers or any(_is_exposed(facts, symbol) for symbol in symbols):
            continue
        uses: dict[Scope, list[Use]] = defaultdict(list)
        for use in (use for symbol in symbols for use in symbol.uses):
            uses[use.scope.host].append(use)
        sharing = _sharing(facts, uses, writers)
        for host in writers:
            if host not in sharing and not _is_meant_as_global(facts, symbols, host):
                _localise(facts, symbols, host, uses[host])


def _is_top_level(scope: Scope) -> bool:
    return scope.role is ScopeKind.SCRIPT


def _is_exposed(facts: Facts, symbol: Symbol) -> bool:
    if any(use.scope.frame is not use.scope.host for use in symbol.writes):
        return True
    is_tested = symbol.is_probed or symbol.is_transient
    return bool(
        symbol.is_binding or symbol.parameter or is_tested or facts.is_evaluated(symbol)
    )


def _sharing(
    facts: Facts, uses: Mapping[Scope, list[Use]], writers: Sequence[Scope]
) -> set[Scope]:
    """The functions that may get a value from another, or give one."""
    found: set[Scope] = set()
    for host, own in uses.items():
        ranges = facts.liveness.ranges(host, own)
        if ranges is None:
            return set(uses)
        is_fed = not _is_top_level(host) or any(
            facts.symbol_of[use.node].scope is not host for use in own
        )
        if is_fed and any(x.starts_outside or _skips_a_var(facts, x) for x in ranges):
            return set(uses)
        steps = (vertex.node for each in ranges for vertex in each.vertices)
        started = {
            key for node in steps if node for key in facts.reach.started_by(node)
        }
        for writer in writers:
            if not started.isdisjoint(facts.reach.callers(code_of(writer))):
                found |= {host, writer}
    return found


def _skips_a_var(facts: Facts, live: LiveRange) -> bool:
    """Whether it has a use of the global, which gets no value from an ended `var`."""
    symbols = {facts.symbol_of[use] for use in live.uses}
    return len(symbols) > 1 and any(
        isinstance(facts.parent_of.get(use), n.Declarator | n.Try) for use in live.uses
    )


def _is_meant_as_global(facts: Facts, symbols: Sequence[Symbol], host: Scope) -> bool:
    """Whether a function leaves a result in it, which Python code may want to read."""
    written = [
        (symbol, use)
        for symbol in symbols
        for use in symbol.writes
        if use.scope.host is host and symbol.is_exported
    ]
    if all(isinstance(facts.parent_of[use.node], n.ForEach) for _, use in written):
        return False
    symbol, _ = written[0]
    is_own = symbol.scope is not None and symbol.scope.unit is host.unit
    return is_own and not {host, symbol.scope} <= symbol.reads.hosts


def _localise(
    facts: Facts, symbols: Sequence[Symbol], host: Scope, uses: Sequence[Use]
) -> None:
    name, scopes = symbols[0].name, {use.scope for use in uses}
    home = scopes.pop() if len(scopes) == 1 else host
    local = home.symbols.get(name)
    if local and not local.stands_for:  # a `var` of that name, in some block
        return
    if local is None:
        local = home.symbols[name] = Symbol(name, SymbolKind.VARIABLE, home)
        facts.symbols.append(local)
    local.stands_for = None
    nodes = {use.node for use in uses}
    for symbol in symbols:
        if symbol is not local:
            facts.move_uses(nodes, symbol, local)
            if symbol.stands_for and symbol.scope and not symbol.uses:
                symbol.stands_for = None
                symbol.scope.symbols.pop(name, None)
