"""The flow of types through statements and switch expressions."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from transpiler.analysis.infer import patterns
from transpiler.analysis.infer.calls import keys_source
from transpiler.analysis.infer.cells import Cell
from transpiler.analysis.infer.conditions import branch, filter_call, filtering
from transpiler.analysis.infer.guarding import assigning, runs_at_least_once
from transpiler.analysis.infer.heap import classes_in, instances
from transpiler.analysis.infer.state import State, merged
from transpiler.analysis.infer.stores import store
from transpiler.analysis.infer.walker import Exits, Walker, rule
from transpiler.analysis.resolve.scopes import annotations_in
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def _until_labels_settle(w: Walker, has_labels: bool, run: Callable[[], None]) -> None:
    start = w.state.copy() if has_labels else w.state
    while True:
        before = w.heads_changed
        run()
        if not has_labels or w.heads_changed == before:
            return
        w.state = start.copy()


def _sequence(w: Walker, body: Sequence[n.Stmt]) -> None:
    for statement in body:
        w.execute(statement)


@rule(n.Block)
def block(w: Walker, node: n.Block) -> None:
    has_labels = any(isinstance(statement, n.Label) for statement in node.body)
    _until_labels_settle(w, has_labels, lambda: _sequence(w, node.body))


@rule(n.Label)
def label(w: Walker, node: n.Label | n.Case) -> None:
    w.arrive(node)
    w.state = w.heads[node].copy()


@rule(n.ExprStmt)
def expression(w: Walker, node: n.ExprStmt) -> None:
    if not w.value(node.value) and _calls_only_to_leave(w, node.value):
        w.die()


def _calls_only_to_leave(w: Walker, node: n.Expr) -> bool:
    """Whether it calls functions that have no `return`, as a guard's `fail()` has none."""
    action = w.solver.actions.get(node)
    if (
        not isinstance(node, n.Call)
        or not action
        or action.calls_unknown
        or action.rows
    ):
        return False
    return bool(action.callees) and all(
        (body := scope.function.body)
        and not any(isinstance(x, n.Return) for x in n.walk(body, into_functions=False))
        for scope in action.callees
    )


@rule(n.Import)
def import_(w: Walker, node: n.Import) -> None:
    if library := w.scope.unit.imports.get(node):
        with w.acting(node) as solver:
            solver.run(w.facts.script_scope[library])


@rule(n.FunctionDecl, n.ClassDecl)
def declaration(w: Walker, node: n.FunctionDecl | n.ClassDecl) -> None:
    for annotation in annotations_in(node):
        for each in annotation.fields:
            w.solver.escape(w.value(each.value))
    if isinstance(node, n.ClassDecl) and (
        scope := w.facts.classes[node].static_initialiser
    ):
        with w.acting(node) as solver:
            solver.run(scope)


@rule(n.VarDecl)
def variables(w: Walker, node: n.VarDecl) -> None:
    for declarator in node.declarators:
        if declarator.value:
            value = w.value(declarator.value)
            with assigning(w, declarator.target, "", declarator.value, value):
                store(w, declarator.target, value, declarator)


@rule(n.If)
def if_(w: Walker, node: n.If) -> None:
    ends = []
    rest: n.Stmt | None = node
    while isinstance(rest, n.If):
        w.state, otherwise = branch(w, rest.test)
        w.execute(rest.then)
        ends.append(w.state)
        w.state, rest = otherwise, rest.otherwise
    w.execute(rest)
    w.state = merged(w.state, *ends)


def _loop(w: Walker, node: n.Stmt, one_pass: Callable[[Exits], None]) -> None:
    exits, entry = Exits(), w.state.copy()

    def run() -> None:
        exits.breaks, exits.continues = [], []
        one_pass(exits)

    w.exits.append(exits)
    w.repeat(node, run)
    w.exits.pop()
    if not w.state.is_dead and runs_at_least_once(w, node, entry):
        _drop_first_values(exits.breaks[0], w.heads[node], w.state)
    w.state = merged(w.state.copy(dead=True), *exits.breaks)


def _drop_first_values(done: State, head: State, after_a_turn: State) -> None:
    """A sum that starts as 0 has become a float, and a count is no longer zero.

    Only where the annotation stays the same, since a type checker cannot follow this.
    """
    for symbol, value in after_a_turn.variables.items():
        before = head.variables.get(symbol)
        if value is not before and before is done.variables.get(symbol):
            if before and before.within(t.REAL):
                if t.families(value) == t.families(before):
                    done.variables[symbol] = value


def _test(w: Walker, test: n.Expr | None, exits: Exits) -> None:
    if test:
        w.state, done = branch(w, test)
        exits.breaks.append(done)


def _body(w: Walker, body: n.Stmt, exits: Exits) -> None:
    w.execute(body)
    w.state = merged(w.state, *exits.continues or ())


@rule(n.While, n.For)
def while_(w: Walker, node: n.While | n.For) -> None:
    def one_pass(exits: Exits) -> None:
        _test(w, node.test, exits)
        _body(w, node.body, exits)
        for step in node.steps if isinstance(node, n.For) else ():
            w.value(step)

    if isinstance(node, n.For):
        _sequence(w, node.start)
    _loop(w, node, one_pass)


@rule(n.DoWhile)
def do_while(w: Walker, node: n.DoWhile) -> None:
    def one_pass(exits: Exits) -> None:
        _body(w, node.body, exits)
        _test(w, node.test, exits)

    _loop(w, node, one_pass)


@rule(n.ForEach)
def for_each(w: Walker, node: n.ForEach) -> None:
    source = w.value(node.source)

    def one_pass(exits: Exits) -> None:
        with w.acting(node) as solver:
            keys, items = solver.keys(source), solver.items(source)
        exits.breaks.append(w.state.copy())
        store(w, node.key, keys, node)
        store(w, node.value, items, node)
        if key := w.facts.symbol_of.get(node.key):
            w.learn_key(node.source, key)
        if (owner := keys_source(node.source)) and node.value in w.facts.symbol_of:
            w.learn_key(owner, w.facts.symbol_of[node.value])
        _body(w, node.body, exits)

    _loop(w, node, one_pass)


@rule(n.Switch)
def switch(w: Walker, node: n.Switch) -> None:
    w.value(node.subject)
    exits = Exits()

    def run() -> None:
        chosen = w.state
        has_default = any(case.value is None for case in node.cases)
        exits.breaks = [] if has_default else [chosen.copy()]
        w.state = chosen.copy(dead=True)
        for case in node.cases:
            w.state.absorb(chosen if case.value else _unmatched(w, node, chosen))
            if case in jumped_to:
                label(w, case)
            if case.value:
                w.value(case.value)
            _sequence(w, case.body)

    jumped_to = w.facts.jumped_to
    has_labels = any(
        case in jumped_to or any(isinstance(each, n.Label) for each in case.body)
        for case in node.cases
    )
    w.exits.append(exits)
    _until_labels_settle(w, has_labels, run)
    w.exits.pop()
    w.state = merged(w.state, *exits.breaks)


def _unmatched(w: Walker, node: n.Switch, chosen: State) -> State:
    """At `default`, the subject is none of the texts that have a case."""
    subject = w.solver.types[node.subject]
    texts = subject.only(t.STRING).spellings
    listed = {case.value.value for case in node.cases if case.value}
    if not (texts and subject.without(t.STRING).within(t.REAL) and listed >= {*texts}):
        return chosen
    w.solver.narrows_texts = True
    outer, w.state = w.state, chosen.copy()
    w.narrow(w.path(node.subject), subject.without(t.STRING))
    narrowed, w.state = w.state, outer
    return narrowed


def _leaving(w: Walker) -> State:
    state = w.state
    if w.assignments:  # a `finally` on the way may change anything that is not tracked
        state.forget_all()
    w.die()
    return state


@rule(n.Break)
def break_(w: Walker, node: n.Break) -> None:
    if _ends_only_cleanup(w, node):
        return
    w.exits[-1].breaks.append(_leaving(w))


@rule(n.Continue)
def continue_(w: Walker, node: n.Continue) -> None:
    if _ends_only_cleanup(w, node):
        return
    loop = next(
        exits.continues for exits in reversed(w.exits) if exits.continues is not None
    )
    loop.append(_leaving(w))


def _ends_only_cleanup(w: Walker, node: n.Break | n.Continue) -> bool:
    if isinstance(w.facts.jump_target.get(node), n.Try):
        w.cleanup_exits.append(w.state)
        w.die()
        return True
    return False


@rule(n.Goto, n.GotoCase)
def goto(w: Walker, node: n.Goto | n.GotoCase) -> None:
    if w.assignments:
        w.state.forget_all()
    if target := w.facts.jump_target.get(node):
        w.arrive(target)
    w.die()


@rule(n.Return)
def return_(w: Walker, node: n.Return) -> None:
    if node.value and (call := filter_call(w)):
        value = filtering(w, call, node.value)
    else:
        value = w.value(node.value) if node.value else t.NULL
    w.solver.write(w.solver.signatures[w.scope].result, value.varying())
    w.returns.append(_leaving(w))


@rule(n.Yield)
def yield_(w: Walker, node: n.Yield) -> None:
    value = w.value(node.value)
    if w.yields:
        w.yields[-1].type |= value
    else:
        w.solver.write(w.solver.signatures[w.scope].yields, value)
        w.state.forget_all()  # the loop that takes the item runs now


def _assigned_last(w: Walker, node: n.Try) -> Symbol | None:
    """A variable that only the block's last step assigns has its old value in `catch`."""
    match node.body:
        case n.Block(body=[*_, n.ExprStmt(value=n.Assign(target=n.Name() as name))]):
            symbol = w.facts.symbol_of.get(name)
            if symbol and not node.resource and w.is_tracked(symbol):
                is_sole = len(symbol.writes.within(node.body, w.scope.unit)) == 1
                return symbol if is_sole else None
    return None


@rule(n.Try)
def try_(w: Walker, node: n.Try) -> None:
    solver, before = w.solver, w.state.copy()
    assigned: dict[Symbol, Type] = {}
    w.assignments.append(assigned)

    def interrupted() -> State:
        state = before.copy()
        state.forget_all()
        for symbol, value in assigned.items():
            if w.is_tracked(symbol):
                state.variables[symbol] = state.variables.get(symbol, t.NEVER) | value
        return state

    resource = w.value(node.resource) if node.resource else t.NEVER
    w.execute(node.body)
    if node.error:
        finished, w.state = w.state, interrupted()
        if (symbol := _assigned_last(w, node)) and symbol in before.variables:
            w.state.variables[symbol] = before.variables[symbol]
        store(w, node.error, solver.read(solver.thrown), node)
        w.execute(node.handler)
        w.state.absorb(finished)
    w.assignments.pop()
    if node.cleanup:
        finished, w.state = w.state, interrupted()
        outer, w.cleanup_exits = w.cleanup_exits, []
        w.execute(node.cleanup)
        cleaned = merged(w.state, *w.cleanup_exits)
        w.cleanup_exits = outer
        # What the block assigns is not tracked, so the narrower state still holds.
        w.state = finished.copy(dead=cleaned.is_dead)
        w.state.forget_all()
    with w.acting(node):
        for cls in classes_in(resource):
            if member := cls.find("dispose"):
                solver.call_member(member, instances([cls]))


@rule(n.Is)
def is_(w: Walker, node: n.Is) -> Type:
    w.state = merged(*patterns.match_is(w, node))
    return t.BOOL


@rule(n.SwitchExpr)
def switch_expression(w: Walker, node: n.SwitchExpr) -> Type:
    rest, path = w.value(node.subject), w.path(node.subject)
    subject = w.facts.symbol_of[node]
    w.assign(subject, rest)
    result, ends = t.NEVER, []
    for arm in node.arms:
        inside, outside = patterns.split(w, arm.pattern, rest)
        missed = w.state.copy()
        w.narrow(path, inside)
        w.narrow((subject,), inside)
        if arm.guard:
            w.state, refused = branch(w, arm.guard)
            missed.absorb(refused)
            if any(
                isinstance(each, n.Assign | n.Step | n.Call)
                for each in n.walk(arm.guard)
            ):
                path = None
        else:
            rest = outside
        patterns.bind(w, arm.pattern)
        result |= _arm_result(w, arm)
        ends.append(w.state)
        w.state = missed
    w.solver.cannot_miss.discard(node)
    if rest:
        result |= t.NULL
    else:
        w.solver.cannot_miss.add(node)
        w.state.is_dead = bool(ends)
    w.state = merged(w.state, *ends)
    return result


def _arm_result(w: Walker, arm: n.Arm) -> Type:
    if isinstance(arm.result, n.Expr):
        return w.value(arm.result)
    w.yields.append(Cell())
    w.execute(arm.result)
    value = w.yields.pop().type
    return value if always_yields(arm.result) else value | t.NULL


def always_yields(node: n.Stmt | None) -> bool:
    match node:
        case n.Block(body=body):
            has_jumps = any(isinstance(each, n.Label) for each in body)
            return not has_jumps and any(map(always_yields, body))
        case n.If(then=then, otherwise=otherwise):
            return always_yields(then) and always_yields(otherwise)
    return isinstance(node, n.Yield | n.Throw)
