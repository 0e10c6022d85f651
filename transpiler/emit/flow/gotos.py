"""`goto`: a loop, a branch or a return where the shape allows, else a label loop."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import libcst as cst

from transpiler.codes import notes
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Target
from transpiler.emit.flow import jumps
from transpiler.emit.flow.append_loops import fold_appends
from transpiler.emit.flow.jumps import BREAK, CONTINUE, GOTO, RETURN
from transpiler.emit.flow.swaps import with_swaps
from transpiler.emit.python import ir, py, tallies, tidy
from transpiler.syntax import nodes as n

_MOST_SKIPS = 1  # with more, a label loop is the easier to follow


@dataclass(eq=False, slots=True)
class Region(n.Stmt):
    """Statements that a `goto` repeats, or skips the rest of."""

    body: list[n.Stmt]
    label: tuple[n.Label]  # in a tuple, so that it is no child node
    repeats: bool


def region(e: Emitter, node: Region) -> None:
    [label] = node.label
    with jumps.python_loop(e, tidy.while_loop) as loop:
        target = loop.next_turn if node.repeats else loop.done
        target.hint = f"to_{e.names.word(label.name)}"
        e.frame.targets[node, BREAK] = loop.done
        with jumps.leading_to(e, label, GOTO, target):
            for statement in node.body:
                e.statement(statement)
        e.emit(ir.break_())


@dataclass(eq=False, slots=True)
class Search(n.Stmt):
    """A loop, and the statements after it that a `goto` out of it skips."""

    loop: n.Stmt
    otherwise: list[n.Stmt]


def search(e: Emitter, node: Search) -> None:
    marks: list[ir.Group] = []

    def leave() -> None:
        marks.append(ir.Group([]))
        e.emit(marks[-1], ir.break_())

    e.frame.targets[node, BREAK] = Target(len(e.frame.loops) + 1, leave, "found")
    with e.capture() as statements:
        e.statement(node.loop)
    with e.capture(indent=1) as otherwise:
        sequence(e, node.otherwise)
    loop = next((x for x in reversed(statements) if isinstance(x, ir.Loop)), None)
    if loop and len(ir.own_jumps(loop.body, cst.Break)) == len(marks):
        if loop is statements[-1]:
            loop.otherwise = otherwise
            return e.emit(*statements)
    # Something else breaks out too, and must not skip them.
    found = py.name(e.fresh("found"))
    for mark in marks:
        mark.body.append(ir.assign(found, py.TRUE))
    e.emit(ir.assign(found, py.FALSE), *statements)
    e.emit(ir.If(otherwise, py.logical_not(found)))


def label(e: Emitter, node: n.Label) -> None:
    """Only its comments are left."""


def sequence(e: Emitter, body: Sequence[n.Stmt], holder: n.Node | None = None) -> None:
    """Emit statements. `holder` is what they are the whole body of."""
    labels = [
        each for each in body if isinstance(each, n.Label) and each in e.facts.jumped_to
    ]
    if labels:
        _alias_final_labels(e, body, labels, holder)
        planner = _Planner(e, labels)
        planned = planner.plan(list(body))
        if planned is None or _skips(planned) > _MOST_SKIPS:
            return _label_loop(e, body, labels)
        e.jump_aliases.update(planner.aliases)
        body = planned
    for statement in with_swaps(e, body):
        start = len(e.out)
        e.statement(statement)
        # A function could be reading a module's list meanwhile.
        if not e.frame.is_module:
            fold_appends(e, start)
        if len(e.out) == start + 1:
            tallies.count_entry(e.out)
        if start and len(e.out) == start + 1:
            tallies.start_group(e.out)
            tidy.join_declaration(e.out)
            tidy.take_entry(e.out)
            if not e.facts.error_name_matters(statement):
                tidy.take_item(e.out)
            if isinstance(statement, n.Return):
                tidy.return_any(e.out, e.external)


def _skips(body: Sequence[n.Stmt]) -> int:
    """How many loops that run only once are inside one another."""
    regions = (each for each in body if isinstance(each, Region))
    return max((_skips(each.body) + (not each.repeats) for each in regions), default=0)


def _alias_final_labels(
    e: Emitter, body: Sequence[n.Stmt], labels: list[n.Label], holder: n.Node | None
) -> None:
    for last in reversed(body):
        if not isinstance(last, n.Label) or not isinstance(
            holder, (*n.LOOPS, n.Function)
        ):
            return
        if last in labels:
            labels.remove(last)
            e.jump_aliases[last] = holder, (
                RETURN if isinstance(holder, n.Function) else CONTINUE
            )


class _Planner:
    def __init__(self, e: Emitter, labels: Sequence[n.Label]) -> None:
        self.e, self.labels = e, set(labels)
        self.aliases: dict[n.Node, tuple[n.Node, str]] = {}
        self._goals: dict[n.Stmt, set[n.Node]] = {}

    def goals(self, statement: n.Stmt) -> set[n.Node]:
        """The labels outside a statement to which it may jump."""
        if statement not in self._goals:
            if isinstance(statement, Region):
                found = set().union(*map(self.goals, statement.body)) - set(
                    statement.label
                )
            else:
                inside = n.walk(statement, into_functions=False)
                targets = self.e.facts.jump_target
                found = {
                    targets[node]
                    for node in inside
                    if isinstance(node, n.Goto) and node in targets
                }
            self._goals[statement] = found
        return self._goals[statement] - self.aliases.keys()

    def plan(self, body: list[n.Stmt]) -> list[n.Stmt] | None:
        while True:
            sources: dict[n.Node, list[int]] = {}
            for place, statement in enumerate(body):
                for goal in self.goals(statement):
                    sources.setdefault(goal, []).append(place)
            live = {
                place: sources[each]
                for place, each in enumerate(body)
                if each in sources and each in self.labels
            }
            if not live:
                return body
            attempts = (self._fold(body, place, live) for place in live)
            if (
                folded := next((each for each in attempts if each is not None), None)
            ) is None:
                return None
            body = folded

    def _fold(
        self, body: list[n.Stmt], place: int, live: dict[int, list[int]]
    ) -> list[n.Stmt] | None:
        """Turn the jumps to one label, backward ones first, into structure."""
        label = body[place]
        assert isinstance(label, n.Label)
        repeats = max(live[place]) > place
        start, end = (
            (place + 1, max(live[place]) + 1) if repeats else (min(live[place]), place)
        )
        while True:  # nothing may jump into the region
            entries = [
                source
                for at, each in live.items()
                if start <= at < end
                for source in each
            ]
            wider = min([start, *entries]), max(
                [end, *(source + 1 for source in entries)]
            )
            if wider == (start, end):
                break
            if wider[0 if repeats else 1] != (start if repeats else end):
                return None
            start, end = wider
        if (
            not repeats
            and end - start == 1
            and isinstance(body[start], (*n.LOOPS, n.Switch, Region))
        ):
            self.aliases[label] = body[start], BREAK
            return body
        before = dict(self.aliases)
        if (inner := self.plan(body[start:end])) is None:
            self.aliases = before
            return None
        if not repeats and (branched := self._skipping(inner, label)) is not None:
            return [*body[:start], *branched, *body[end:]]
        span = label.span._replace(end=label.span.start)
        return [*body[:start], Region(span, inner, (label,), repeats), *body[end:]]

    def _skipping(self, body: list[n.Stmt], label: n.Label) -> list[n.Stmt] | None:
        """The statements with an `else` in place of each jump to their end."""
        if any(isinstance(node, Region) for each in body for node in n.walk(each)):
            return None
        leaps = self.e.facts.jumped_to[label]
        plain = [x for x in body if not isinstance(x, n.Label) or x.leading]
        loops = [
            place
            for place, each in enumerate(plain)
            if isinstance(each, n.LOOPS) and label in self.goals(each)
        ]
        if len(loops) != 1:
            return jumps.without_jumps(plain, leaps)
        [place] = loops
        loop, rest = plain[place], jumps.without_jumps(plain[place + 1 :], leaps)
        if rest is None or any(isinstance(each, n.Label) for each in plain):
            return None
        found = Search(loop.span._replace(end=loop.span.start), loop, rest)
        others = [leap for leap in leaps if not self.e.facts.is_inside(leap, loop)]
        branched = jumps.without_jumps([*plain[:place], found], others)
        if branched is not None:
            self.aliases[label] = found, BREAK
        return branched


@dataclass
class Section:
    name: str
    entries: list[n.Node]  # the labels and cases at its start
    body: list[n.Stmt]


def sections_of(
    e: Emitter, body: Sequence[n.Stmt], labels: Sequence[n.Label], first: Section
) -> list[Section]:
    found = [first]
    for statement in body:
        if isinstance(statement, n.Label) and statement in labels:
            found.append(Section(e.names.word(statement.name), [statement], []))
        found[-1].body.append(statement)
    return found


def _label_loop(e: Emitter, body: Sequence[n.Stmt], labels: list[n.Label]) -> None:
    planner = _Planner(e, labels)
    sections = sections_of(e, body, labels, Section("start", [], []))
    opening = sections[0].body
    while opening and not planner.goals(opening[0]) & planner.labels:
        e.statement(opening.pop(0))
    sections = sections if opening else sections[1:]
    run_sections(e, labels[0], sections, lambda choose: choose(sections[0]))


def run_sections(
    e: Emitter,
    node: n.Node,
    sections: Sequence[Section],
    start: Callable[[Callable[[Section], None]], None],
    breakable: n.Node | None = None,
) -> None:
    """A loop over a variable that names the next section. `start` gives it its first value."""
    message = "these jumps fit no loop or branch, so a variable names the next section"
    e.note(notes.LABEL_LOOP, node, message, "consider making each section a function")
    step = py.name(e.fresh("step"))
    names: set[str] = set()
    for section in sections:
        while section.name in names:
            section.name += "_"
        names.add(section.name)

    def choose(section: Section) -> None:
        e.emit(ir.assign(step, py.string(section.name)))

    def go_to(section: Section) -> None:
        choose(section)
        e.emit(ir.continue_())

    start(choose)
    with jumps.python_loop(e, ir.While) as loop:
        if breakable:
            e.frame.targets[breakable, BREAK] = loop.done
        for section in sections:
            target = Target(
                loop.done.depth,
                partial(go_to, section),
                f"to_{e.names.word(section.name)}",
            )
            e.frame.targets.update({(entry, GOTO): target for entry in section.entries})
        cases = []
        for section, following in zip(sections, [*sections[1:], None], strict=True):
            with e.capture(indent=2) as body:
                for statement in section.body:
                    e.statement(statement)
                if not ir.never_falls_through(body):
                    e.emit(
                        ir.assign(step, py.string(following.name))
                        if following
                        else ir.break_()
                    )
            cases.append(
                ir.Case(
                    cst.MatchValue(py.string(section.name)), tidy.drop_unreachable(body)
                )
            )
        e.emit(ir.Match(step, cases))
