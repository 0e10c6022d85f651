"""`while`, `do`, `for` and `foreach`."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from transpiler.analysis.infer.paths import runs_code
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.typed.effects import combined
from transpiler.codes import notes
from transpiler.emit.assignment.targets import store, target_code
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Loop, Target
from transpiler.emit.core.needless_copies import steady
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import end_block, is_plain_local
from transpiler.emit.expressions import logic
from transpiler.emit.expressions.displays import is_iterable
from transpiler.emit.flow import jumps
from transpiler.emit.flow.append_loops import for_loop
from transpiler.emit.flow.jumps import BREAK, CONTINUE
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_Loop = n.While | n.DoWhile | n.For | n.ForEach
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_UNUSED = py.name("_")


def _body(
    e: Emitter, node: _Loop, loop: Loop, ending: Callable[[], None] | None = None
) -> None:
    """`ending` is what runs between two passes, also after `continue`."""
    e.frame.targets[node, BREAK] = loop.done
    if ending is None:
        e.frame.targets[node, CONTINUE] = loop.next_turn
        return e.statement(node.body)
    if _continues_out_of_a_try(e, node):
        with jumps.leavable(e, node, CONTINUE, "skip_rest"):
            e.statement(node.body)
    else:

        def next_turn() -> None:
            ending()
            e.emit(ir.continue_())

        e.frame.targets[node, CONTINUE] = Target(
            loop.done.depth, next_turn, "skip_rest"
        )
        e.statement(node.body)
    if not ir.never_falls_through(e.out):
        ending()


def _continues_out_of_a_try(e: Emitter, node: _Loop) -> bool:
    """The steps must come after a `finally`, and outside the reach of a `catch`."""
    leaps: list[n.Stmt] = [
        each for each in e.facts.jumped_to.get(node, ()) if isinstance(each, n.Continue)
    ]
    if (
        isinstance(node.body, n.Block)
        and node.body.body
        and isinstance(node.body.body[-1], n.Label)
    ):
        leaps += e.facts.jumped_to.get(node.body.body[-1], ())
    for leap in leaps:
        for outer in e.facts.ancestors(leap):
            if outer is node:
                break
            if isinstance(outer, n.Try):
                return True
    return False


def _leave_unless(e: Emitter, test: n.Expr) -> None:
    if not (isinstance(test, n.Literal) and test.value is True):
        e.emit(ir.If([ir.break_()], logic.opposite(e, test)))


def _while(
    e: Emitter, node: n.While | n.For, ending: Callable[[], None] | None
) -> None:
    header = node.test
    test = e.attempt(lambda: e.test(header)) if header else py.TRUE
    with jumps.python_loop(e, lambda body: ir.While(body, test or py.TRUE)) as loop:
        if test is None and header:
            _leave_unless(e, header)
        _body(e, node, loop, ending)


def while_(e: Emitter, node: n.While) -> None:
    _while(e, node, None)


def do_while(e: Emitter, node: n.DoWhile) -> None:
    with jumps.python_loop(e, ir.While) as loop:
        _body(e, node, loop, lambda: _leave_unless(e, node.test))


def for_(e: Emitter, node: n.For) -> None:
    def steps() -> None:
        for step in node.steps:
            e.perform(step)

    if count := _counting(e, node):
        _range_loop(e, node, count)
    else:
        for statement in node.start:
            e.statement(statement)
        _while(e, node, steps if node.steps else None)
    end_block(e, node)


class _Count(NamedTuple):
    counter: n.Name
    start: n.Expr
    comparison: str
    bound: n.Expr
    step: n.Expr | None  # None for 1
    sign: int


def _counting(e: Emitter, node: n.For) -> _Count | None:
    """The parts of a loop that `range` can run."""
    match node.start:
        case [
            n.VarDecl(
                declarators=[n.Declarator(target=counter, value=n.Expr() as start)]
            )
        ]:
            pass
        case [
            n.ExprStmt(value=n.Assign(op="", target=n.Name() as counter, value=start))
        ]:
            pass
        case _:
            return None
    symbols = e.facts.symbol_of
    symbol, test = symbols.get(counter), node.test
    if (
        symbol is None
        or not isinstance(test, n.Binary)
        or test.op not in _MIRRORED
        or len(node.steps) != 1
    ):
        return None
    is_left = symbols.get(test.left) is symbol
    comparison, bound = (
        (test.op, test.right) if is_left else (_MIRRORED[test.op], test.left)
    )
    if not is_left and symbols.get(test.right) is not symbol:
        return None
    match node.steps[0]:
        case n.Step(target=target, op=op):
            step = None
        case n.Assign(target=target, op="+" | "-" as op, value=step):
            pass
        case n.Assign(
            target=target,
            op="",
            value=n.Binary(op="+" | "-" as op, left=left, right=step),
        ) if (
            symbols.get(left) is symbol
        ):
            pass
        case _:
            return None
    sign = 1 if op[0] == "+" else -1
    if symbols.get(target) is not symbol or (sign > 0) != (comparison[0] == "<"):
        return None
    count = _Count(counter, start, comparison, bound, step, sign)
    return count if _is_range_safe(e, node, count, symbol) else None


def _is_range_safe(e: Emitter, node: n.For, count: _Count, symbol: Symbol) -> bool:
    if symbol.stands_for:
        return False
    kinds = t.INT if e.world.keeps_long else t.INTEGER
    parts = [part for part in (count.start, count.bound, count.step) if part]
    if not all(
        e.type_of(part).within(t.INTEGER if part is count.bound else kinds)
        for part in parts
    ):
        return False
    if count.step and e.type_of(count.step).low < 1:
        return False
    body, counter = e.effects.of(node.body), e.effects.reading(symbol)
    limits = combined(map(e.effects.of, parts[1:]))
    if not limits.is_pure or body.disturbs(combined([limits, counter])):
        return False
    if e.effects.writing(symbol).disturbs(limits):
        return False
    # Afterwards Python's counter is one step behind the script's.
    is_own = count.counter in e.facts.creations and symbol in e.facts.ends_with.get(
        node, ()
    )
    return is_own or not (
        symbol.is_transient or symbol.is_binding or _is_read_afterwards(e, symbol)
    )


def _is_read_afterwards(e: Emitter, symbol: Symbol) -> bool:
    """False if every read is inside a `for` that starts by assigning the variable."""

    def restarts(loop: n.Node) -> bool:
        match loop:
            case n.For(
                start=[n.ExprStmt(value=n.Assign(op="", target=target, value=value))]
            ):
                is_self_made = any(
                    e.facts.symbol_of.get(each) is symbol for each in n.walk(value)
                )
                return e.facts.symbol_of.get(target) is symbol and not is_self_made
        return False

    for use in symbol.reads:
        loops = [outer for outer in e.facts.ancestors(use.node) if restarts(outer)]
        if len(loops) != 1 or use.scope is not symbol.scope:
            return True
    return (
        symbol.is_exported
        and symbol.scope is not None
        and symbol.scope.unit not in e.facts.entries
        or (symbol.parameter is not None and symbol.parameter.by_reference)
    )


def _indexed_collection(
    e: Emitter, node: n.For, count: _Count
) -> tuple[n.Expr, list[n.Index]] | None:
    """For a loop over every index of a sequence: that sequence, and its reads at the index."""
    bound, counter = count.bound, e.facts.symbol_of[count.counter]
    is_whole = (
        literal_value(count.start) == 0 and count.comparison == "<" and not count.step
    )
    if (
        not is_whole
        or not isinstance(bound, n.Attribute)
        or bound.name not in ("size", "length")
    ):
        return None
    source, kinds = bound.owner, e.type_of(bound.owner)
    if not isinstance(source, n.Name | n.Attribute) or not kinds.within(
        t.LIST | t.TUPLE | t.STRING
    ):
        return None
    if e.effects.of(node.body).disturbs(e.effects.contents(kinds)) or runs_code(
        e.world, *n.walk(source)
    ):
        return None
    reads = [
        each
        for each in n.walk(node.body, into_functions=False)
        if isinstance(each, n.Index) and e.facts.symbol_of.get(each.index) is counter
        if jumps.is_spelt_alike(e, each.owner, source) and each not in e.world.stored
    ]
    return (source, reads) if reads else None


def _item_loop(
    e: Emitter, node: n.For, count: _Count, source: n.Expr, reads: list[n.Index]
) -> None:
    first = (
        node.body.body[0] if isinstance(node.body, n.Block) and node.body.body else None
    )
    item: Expr | None = None
    match first:
        case n.VarDecl(
            declarators=[n.Declarator(target=n.Name() as name, value=value)]
        ) | n.ExprStmt(value=n.Assign(op="", target=n.Name() as name, value=value)) if (
            value in reads and name in e.facts.creations
        ):
            symbol = e.facts.symbol_of[name]
            is_set_once = len(symbol.writes.within(node, e.unit)) == 1
            item = (
                target_code(e, name, t.ANY)
                if is_set_once and is_plain_local(e, symbol)
                else None
            )
    item = item or py.name(
        e.fresh(_singular(e.names.word(getattr(source, "name", "")), e.type_of(source)))
    )
    counter = e.facts.symbol_of[count.counter]
    target, items = item, e.code(source)
    if (
        len(counter.reads.within(node.body, e.unit)) > len(reads)
        or not counter.is_private
    ):
        index = _variable_for(e, count.counter, node.body, t.INT)
        target, items = py.tuple_of([index, item]), e.call("enumerate", items)
    is_contained = _is_self_contained(e, node, count.counter)
    with (
        jumps.python_loop(
            e, lambda body: ir.For(body, target, items, is_contained)
        ) as loop,
        e.substituting({read: Value(item, e.type_of(read)) for read in reads}),
    ):
        _body(e, node, loop)


def _singular(plural: str, kinds: t.Type) -> str:
    if kinds.within(t.STRING):
        return "char"
    for ending, single in (
        ("ies", "y"),
        ("sses", "ss"),
        ("xes", "x"),
        ("ches", "ch"),
        ("ss", ""),
        ("s", ""),
    ):
        if plural.endswith(ending) and len(plural) > 3:
            return "item" if ending == "ss" else plural.removesuffix(ending) + single
    return "item"


def _range_loop(e: Emitter, node: n.For, count: _Count) -> None:
    if found := _indexed_collection(e, node, count):
        return _item_loop(e, node, count, *found)
    start, bound, *step = (
        v.code
        for v in e.values([count.start, count.bound, *filter(None, [count.step])])
    )
    stop = py.offset(bound, count.sign) if "=" in count.comparison else bound
    if count.sign < 0:
        step = [py.unary("-", step[0]) if step else py.literal(-1)]
    step = [each for each in step if py.integer_value(each) != 1]
    args = [start, stop, *step] if step or py.integer_value(start) != 0 else [stop]
    numbers = e.call("range", *args)
    if count.sign < 0 and not count.step and py.integer_value(stop) == -1:
        numbers = e.call("reversed", e.call("range", py.offset(start, 1)))
    target = _variable_for(e, count.counter, node.body, t.INT)
    with jumps.python_loop(
        e,
        lambda body: ir.For(
            body, target, numbers, _is_self_contained(e, node, count.counter)
        ),
    ) as loop:
        _body(e, node, loop)


def _is_self_contained(e: Emitter, node: n.For | n.ForEach, *names: n.Name) -> bool:
    is_own = all(
        symbol.is_private and (name in e.facts.creations or not symbol.reads)
        for name in names
        for symbol in [e.facts.symbol_of[name]]
    )
    # The list that it fills must be one that nothing else can see yet.
    receivers = (
        x.owner
        for x in n.walk(node.body)
        if isinstance(x, n.Attribute) and x.name in ("add", "push")
    )
    return (
        is_own
        and all(_is_unseen(e, owner, node) for owner in receivers)
        and not e.facts.may_be_caught(node, in_own_function=True)
    )


def _is_unseen(e: Emitter, owner: n.Expr, loop: n.Stmt) -> bool:
    """Whether it is a local, or a field of an instance that the loop keeps to itself."""
    if not isinstance(owner, n.Attribute):
        return bool(e.effects.of(owner).local_reads)
    holder = e.facts.parent_of.get(e.scope.function)
    inside = list(n.walk(loop))
    actions = filter(None, map(e.world.actions.get, inside))
    return (
        isinstance(holder, n.Constructor)
        and isinstance(owner.owner, n.This)
        and not any(action.callees or action.calls_unknown for action in actions)
    )


def _is_wanted(e: Emitter, name: n.Name, body: n.Stmt) -> bool:
    symbol = e.facts.symbol_of[name]
    if symbol.stands_for or any(use.scope is not symbol.scope for use in symbol.writes):
        return True
    if name not in e.facts.creations or not symbol.is_private:  # others may read it
        return bool(symbol.reads) or symbol.is_binding or symbol.is_transient
    return bool(symbol.reads.within(body, e.unit)) or symbol.is_transient


def _variable_for(e: Emitter, name: n.Name, body: n.Stmt, value: t.Type) -> Expr:
    code = target_code(e, name, value) if _is_wanted(e, name, body) else None
    return code or _UNUSED


def for_each(e: Emitter, node: n.ForEach) -> None:
    source = e.value(node.source).present()
    key = _variable_for(e, node.key, node.body, t.ANY)
    item = _variable_for(e, node.value, node.body, t.ANY)
    kinds = source.type.without(t.NULL)
    is_changed = _is_changed(e, node, source)
    extra: Value | None = None
    if kinds.within(t.MAP) and not is_changed:
        target, items = _over_a_map(source.code, key, item)
    elif (
        not is_iterable(e, kinds)
        or is_changed
        or (key is not _UNUSED and not _has_simple_keys(kinds))
    ):
        target, items = item, e.call(
            "iterate" if key is _UNUSED else "iterate_pairs", source.code
        )
        target = target if key is _UNUSED else py.tuple_of([key, item])
    else:
        target, items = item, steady(e, node.source, source, e.effects.of(node.body))
        if key is not _UNUSED and kinds.within(t.SET):
            target = key if item is _UNUSED else item
            extra = None if item is _UNUSED else Value(item, e.stored_type(node.key))
        elif key is not _UNUSED:
            target, items = py.tuple_of([key, item]), e.call("enumerate", items)
    is_contained = _is_self_contained(e, node, node.key, node.value)
    with jumps.python_loop(
        e, lambda body: for_loop(ir.For(body, target, items, is_contained))
    ) as loop:
        if extra:
            store(e, node.key, extra)
        _body(e, node, loop)
    end_block(e, node)


def _has_simple_keys(kinds: t.Type) -> bool:
    return kinds.within(t.SET) or not kinds.has(t.SET | t.QUEUE | t.STACK)


def _over_a_map(mapping: Expr, key: Expr, item: Expr) -> tuple[Expr, Expr]:
    if item is _UNUSED:
        return key, mapping
    if key is _UNUSED:
        return item, py.method(mapping, "values")
    return py.tuple_of([key, item]), py.method(mapping, "items")


def _is_one_collection(e: Emitter, node: n.Expr) -> bool:
    """Whether it names a global, whose site is unlikely to stand for other collections."""
    symbol = e.facts.symbol_of.get(node)
    return symbol is not None and symbol.is_global and not e.type_of(node).is_unknown


def _is_changed(e: Emitter, node: n.ForEach, source: Value) -> bool:
    """Whether the body changes the collection in a way that Python takes differently."""
    if e.table.traits.loops_follow_changes and source.type.within(t.LIST):
        return False
    body = e.effects.of(node.body)
    if not body.disturbs(e.effects.contents(source.type.without(t.BLOB | t.TUPLE))):
        return False
    if not e.options.exact and not jumps.changes_directly(e, node.body, node.source):
        is_resized = body.disturbs(e.effects.contents(source.type, size_only=True))
        if is_resized and _is_one_collection(e, node.source) and body.writes > 0:
            message = "this loop may change the collection that it goes over"
            e.note(
                notes.CHANGED_IN_LOOP,
                node.source,
                message,
                "if it does, convert with `--exact`",
            )
        return False
    # Overwriting a map's values is fine in both, and a new key raises in both.
    return not (
        source.type.without(t.NULL).within(t.MAP | t.SET)
        and e.world.never_shrinks(source.type)
    )
