"""Variables that exist at other times in the Python than in the script."""

from __future__ import annotations

import math
from collections import defaultdict

from transpiler.analysis.resolve.liveness import LiveRange
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.resolve.targets import is_void_probe
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences
from transpiler.syntax import nodes as n


def _captured_working_variables(s: Survey) -> None:
    for node in s.nodes(n.Lambda):
        for symbol in s.capture.copies(s.facts.scope_of[node.function]):
            if symbol.stands_for:
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"this closure copies `{symbol.name}` even when that is the global",
                    f"declare it with `var {symbol.name}`, or rename the global",
                )


def _captured_unset_variables(s: Survey) -> None:
    """A closure made before its function has the variable uses the global."""
    names = {symbol.name for symbol in s.facts.symbols if symbol.is_global}
    for node in s.nodes(n.Lambda):
        scope = s.facts.scope_of[node.function]
        for symbol in scope.free if not scope.is_immediate else ():
            if symbol.is_global or not symbol.scope or symbol.name not in names:
                continue
            is_declared = symbol.parameter or s.facts.is_always_declared(symbol)
            reads = symbol.reads.within(node, scope.unit)
            if not is_declared and any(x.node not in s.facts.surely_set for x in reads):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"if the function has no `{symbol.name}` yet, the interpreter lets "
                    "this closure use the global; the Python does not",
                    "give one of the two another name",
                )


def _declared_working_variables(s: Survey) -> None:
    declared = [each.target for each in s.nodes(n.Declarator)]
    for each in (*declared, *(x.error for x in s.nodes(n.Try) if x.error)):
        symbol = s.facts.symbol_of.get(each)
        if symbol and symbol.stands_for:
            s.warn(
                differences.VARIABLE_LIFETIME,
                each,
                f"this `{symbol.name}` does not hide the global in the Python, because "
                "the function also assigns that name without `var`",
                "give one of the two another name",
            )


def _ended_globals(s: Survey) -> None:
    """A variable of a top-level block ends with it, but a module's global stays."""
    blocks = defaultdict(list)
    for block, symbols in s.facts.ends_with.items():
        for symbol in symbols:
            if symbol.is_global and not symbol.is_transient:
                blocks[symbol].append(block)
    for symbol, homes in blocks.items():
        assert symbol.scope
        if any(
            use.scope.host is not symbol.scope
            and not getattr(s.facts.parent_of.get(use.node), "op", "")
            for use in symbol.writes
        ):
            continue  # a function may have made its own
        lasting = (
            use.node.span.end
            for use in symbol.writes
            if not any(s.facts.is_inside(use.node, home) for home in homes)
            if use.scope is symbol.scope
        )
        for_good = min(lasting, default=math.inf)
        for use in symbol.reads:
            if use.scope.host is symbol.scope:
                continue
            for call in s.timeline.places(use.node).get(symbol.scope, ()):
                # A loop asks its source for the items before it has its variables.
                is_within = any(
                    s.facts.is_inside(call, x) for x in homes if x is not call
                )
                is_within |= for_good <= call.span.start and not (
                    s.facts.liveness.may_be_missing(symbol, [call])
                )
                if not is_within and any(h.span.end <= call.span.start for h in homes):
                    s.warn(
                        differences.VARIABLE_LIFETIME,
                        use.node,
                        f"`{symbol.name}` no longer exists when line {call.span.line} "
                        "runs this; the Python still has its last value",
                        "pass the value as an argument",
                    )


def _variables_of_inner_blocks(s: Survey) -> None:
    """An assignment in a block makes that block's variable, if no outer one exists yet."""
    facts = s.facts
    for name, block in facts.doubtful_creations.items():
        symbol, host = facts.symbol_of[name], s.timeline.scope_of(name).host
        later = [
            use.node
            for use in symbol.reads
            if use.node in s.timeline.unit_of
            if use.node not in facts.surely_set and not facts.is_inside(use.node, block)
        ]
        later += s.possible_writes(symbol)
        home = symbol.scope
        is_imported = home and home.unit is not host.unit and not symbol.is_certain
        # A library's variable is missing if the library can end without it.
        step = home.unit.tree if home and is_imported else name
        if (
            (home is host or is_imported)
            and facts.liveness.may_be_missing(symbol, [step])
            and any(s.timeline.may_follow(name, read) for read in later)
        ):
            s.warn(
                differences.VARIABLE_LIFETIME,
                name,
                f"if `{symbol.name}` does not exist yet, it ends with this block; the "
                "Python keeps it",
                "give it a value on every path before the block",
            )


def _values_of_ended_blocks(s: Survey) -> None:
    """A variable that only some paths create, after a block had one of its name."""
    facts = s.facts
    ends: dict[Symbol, int] = {}
    for block, symbols in facts.ends_with.items():
        for symbol in symbols:
            ends[symbol] = min(block.span.end, ends.get(symbol, block.span.end))
    for symbol, end in ends.items():
        reads = () if symbol.is_transient else symbol.reads
        for node, scope in reads:
            if (
                node in facts.doubtful_reads
                and scope is symbol.scope
                and end <= node.span.start
                and facts.liveness.may_be_missing(symbol, [node])
            ):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"if `{symbol.name}` has not been assigned, the interpreter raises; "
                    "the Python has its value from an earlier block",
                    "give it a value on every path",
                )
                break


def _range_at(s: Survey, symbol: Symbol, read: n.Name) -> LiveRange | None:
    """Also for a variable that other functions read, or that may be the global."""
    liveness, host = s.facts.liveness, symbol.scope and symbol.scope.host
    if live := liveness.range_at(read):
        return live
    if not host or symbol.writes.hosts != {host} or is_void_probe(s.facts, read):
        return None
    if symbol.is_transient or symbol.is_probed:
        return None
    own = [use for use in symbol.uses if use.scope.host is host]
    return next((x for x in liveness.ranges(host, own) or () if read in x.uses), None)


def _values_of_earlier_turns(s: Survey) -> None:
    """A block in a loop starts afresh on each turn, but a Python variable does not."""
    # The stretches that a jump backwards repeats.
    repeated = [
        (s.facts.parent_of[label], label.span.start, jump.span.end)
        for jump in s.nodes(n.Goto)
        if (label := s.facts.jump_target.get(jump))
    ]
    for block, symbols in s.facts.ends_with.items():
        is_in_loop = s.timeline.loops_around(block) or any(
            start < block.span.start < end and s.facts.is_inside(block, home)
            for home, start, end in repeated
        )
        for symbol in symbols if is_in_loop else ():
            for use in symbol.reads.within(block, s.timeline.unit_of[block]):
                if use.node in s.facts.surely_set or not isinstance(use.node, n.Name):
                    continue
                is_written = use.node in s.facts.symbol_of  # not a stand-in's mention
                live = _range_at(s, symbol, use.node) if is_written else None
                if live and live.starts_outside and symbol.writes:
                    s.warn(
                        differences.VARIABLE_LIFETIME,
                        use.node,
                        f"if this turn has not assigned `{symbol.name}`, the interpreter "
                        "raises; the Python has the value of an earlier turn",
                        "give it a value at the start of each turn",
                    )
                    break


CHECKS: list[Check] = [
    _captured_working_variables,
    _captured_unset_variables,
    _declared_working_variables,
    _values_of_ended_blocks,
    _ended_globals,
    _variables_of_inner_blocks,
    _values_of_earlier_turns,
]
