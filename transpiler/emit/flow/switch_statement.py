"""The `switch` statement."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import replace

import libcst as cst

from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.variables import end_block
from transpiler.emit.flow import gotos, jumps
from transpiler.emit.flow.gotos import Section
from transpiler.emit.flow.switch_expression import WILDCARD, alternatives, literal_case
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

# Falling through repeats the next section's statements if they are no more than this.
_MOST_REPEATED = 6
# Python's `==` with an int or a string means what a case means for these.
_PLAIN_SUBJECTS = t.NULL | t.BOOL | t.INTEGER | t.STRING | t.COLLECTION | t.OBJECT


def switch(e: Emitter, node: n.Switch) -> None:
    subject = e.value(node.subject)
    code = (
        subject.code
        if subject.type.within(_PLAIN_SUBJECTS)
        else e.call("switch_key", subject.code)
    )
    is_bool = subject.type.within(t.BOOL | t.NULL)
    sections = _sections(node)
    parts = _split_at(_shared_labels(e, node), sections)
    bodies = [
        _whole_body(e, node, parts, place, ())
        for place, part in enumerate(parts)
        if isinstance(part.entries[0], n.Case)
    ]
    has_other_labels = len(parts) > len(sections) and any(
        isinstance(each, n.Label) for part in parts for each in part.body
    )
    if has_other_labels or any(body is None for body in bodies):
        _with_label_loop(e, node, code, sections, is_bool)
    else:
        _with_match(e, node, code, sections, [body or [] for body in bodies], is_bool)
    e.emit(*e.comments.remark(node.closing))
    end_block(e, node)


def _sections(node: n.Switch) -> list[Section]:
    """Cases that share their statements are one section."""
    found: list[Section] = []
    for case in node.cases:
        if found and found[-1].body and not jumps.ends_in_a_jump(found[-1].body):
            if comments := _indented_comments(case):  # such as "falls through"
                span = case.span._replace(end=case.span.start)
                found[-1].body.append(n.Block(span, [], comments))
        if not found or found[-1].body:
            found.append(
                Section(str(case.value.value) if case.value else "default", [], [])
            )
        found[-1].entries.append(case)
        found[-1].body += case.body
    return found


def _shared_labels(e: Emitter, node: n.Switch) -> list[n.Stmt]:
    """Those in one case that another jumps to."""
    return [
        label
        for case in node.cases
        for label in case.body
        if isinstance(label, n.Label)
        and not all(
            e.facts.is_inside(source, case)
            for source in e.facts.jumped_to.get(label, ())
        )
    ]


def _split_at(labels: Sequence[n.Stmt], sections: Sequence[Section]) -> list[Section]:
    found = []
    for section in sections:
        found.append(Section(section.name, section.entries, []))
        for statement in section.body:
            if statement in labels:
                span = statement.span._replace(end=statement.span.start)
                remarks = n.Block(span, [], [*statement.leading, *statement.trailing])
                found.append(
                    Section("", [statement], [remarks] * bool(remarks.leading))
                )
            else:
                found[-1].body.append(statement)
    return found


def _whole_body(
    e: Emitter,
    node: n.Switch,
    sections: Sequence[Section],
    place: int,
    visited: tuple[int, ...],
) -> list[n.Stmt] | None:
    """A section's statements, followed by those that it falls or jumps into."""
    body = list(sections[place].body)
    has_ended = jumps.ends_in_a_jump(body) or _ends_in_exit(e, body)
    following = None if has_ended or place + 1 == len(sections) else place + 1
    if body and body[-1] in _case_jumps(e, node):
        following = _section_of(e, sections, body.pop())
    inside = [each for statement in body for each in n.walk(statement)]
    is_unique = any(isinstance(x, n.Label | n.Function | n.ClassDecl) for x in inside)
    if place in visited or (visited and is_unique):
        return None

    def copy_of(start: int) -> list[n.Stmt] | None:
        rest = _whole_body(e, node, sections, start, (*visited, place))
        lines = (x for statement in rest or () for x in n.walk(statement))
        size = sum(
            isinstance(x, n.Stmt) and not isinstance(x, n.Block | n.Break)
            for x in lines
        )
        return rest if size <= _MOST_REPEATED else None

    def expanded(statement: n.Stmt) -> n.Stmt:
        """With the statements of a case before a jump to it, which then only breaks."""
        if statement in leaps:
            if (rest := copy_of(_section_of(e, sections, statement))) is None:
                return statement
            leaps.remove(statement)
            ending = [] if jumps.ends_in_a_jump(rest) else [statement]
            return n.Block(
                statement.span._replace(end=statement.span.start), rest + ending
            )
        if not any(e.facts.is_inside(leap, statement) for leap in leaps):
            return statement
        if isinstance(statement, n.If):
            otherwise = statement.otherwise and expanded(statement.otherwise)
            return replace(
                statement, then=expanded(statement.then), otherwise=otherwise
            )
        if isinstance(statement, n.Block):
            return replace(statement, body=[*map(expanded, statement.body)])
        return statement

    leaps = [leap for leap in _case_jumps(e, node) if leap in inside]
    body = [*map(expanded, body)]
    rest = [] if following is None else copy_of(following)
    return None if leaps or rest is None else body + rest


def _ends_in_exit(e: Emitter, body: Sequence[n.Stmt]) -> bool:
    match body[-1:]:
        case [n.ExprStmt(value=n.Call(callee=n.Name(name="exit") as callee))]:
            return e.facts.symbol_of[callee].kind is SymbolKind.BUILTIN
    return False


def _case_jumps(e: Emitter, node: n.Switch) -> list[n.Stmt]:
    """The jumps from one section to another."""
    goals = [*node.cases, *_shared_labels(e, node)]
    return [leap for goal in goals for leap in e.facts.jumped_to.get(goal, ())]


def _section_of(e: Emitter, sections: Sequence[Section], leap: n.Stmt) -> int:
    goal = e.facts.jump_target[leap]
    return next(i for i, section in enumerate(sections) if goal in section.entries)


def _pattern(section: Section, is_bool: bool) -> cst.MatchPattern:
    values = [case.value for case in section.entries if isinstance(case, n.Case)]
    literals = [value.value for value in values if value]
    if len(literals) < len(values):
        return WILDCARD
    # `case True` would match by identity, but `true` and 1 are one case.
    plain = [
        int(each) if isinstance(each, bool) and not is_bool else each
        for each in literals
    ]
    return alternatives([literal_case(py.literal(each)) for each in plain])


def _case_comments(e: Emitter, section: Section) -> list[ir.Stmt]:
    comments = [c for case in section.entries for c in (*case.leading, *case.trailing)]
    return e.comments.remark(comments)


def _indented_comments(case: n.Node) -> list[n.Comment]:
    """Those above a `case` that are indented as part of the section before it."""
    return [each for each in case.leading if each.span.column > case.span.column]


def _with_match(
    e: Emitter,
    node: n.Switch,
    subject: Expr,
    sections: Sequence[Section],
    bodies: Sequence[list[n.Stmt]],
    is_bool: bool,
) -> None:
    breaks = [*e.facts.jumped_to.get(node, []), *_case_jumps(e, node)]
    branched = [jumps.without_jumps(body, breaks) for body in bodies]
    is_left_by_goto = any(goal is node for goal, _ in e.jump_aliases.values())
    needs_loop = is_left_by_goto or any(body is None for body in branched)
    with jumps.leavable(e, node, jumps.BREAK) if needs_loop else nullcontext():
        for case in (*node.cases, *_shared_labels(e, node)) if needs_loop else ():
            e.frame.targets[case, jumps.GOTO] = e.frame.targets[node, jumps.BREAK]
        cases = []
        following = [*sections[1:], None]
        for section, body, plain, after in zip(
            sections, bodies, branched, following, strict=True
        ):
            with e.capture(indent=2) as statements:
                e.emit(*_case_comments(e, section))
                gotos.sequence(e, body if plain is None else plain)
                if after:
                    e.emit(*e.comments.remark(_indented_comments(after.entries[0])))
            cases.append(ir.Case(_pattern(section, is_bool), statements))
        if len(cases) > 1 and cases[-1].takes_all and not cases[-1].body:
            cases.pop()
        e.emit(ir.Match(py.at_least(subject), cases))


def _with_label_loop(
    e: Emitter,
    node: n.Switch,
    subject: Expr,
    sections: Sequence[Section],
    is_bool: bool,
) -> None:
    parts: list[Section] = []
    heads: list[Section] = []
    for section in sections:
        labels = [
            each
            for each in section.body
            if isinstance(each, n.Label) and each in e.facts.jumped_to
        ]
        remarks = [
            c for case in section.entries for c in (*case.leading, *case.trailing)
        ]
        opening = n.Block(node.span._replace(end=node.span.start), [], remarks)
        heads.append(Section(section.name, section.entries, [opening]))
        parts += gotos.sections_of(e, section.body, labels, heads[-1])
    has_default = any(case.value is None for case in node.cases)
    if not has_default:
        parts.append(Section("end", [], []))

    def start(choose: Callable[[Section], None]) -> None:
        cases = []
        for head in heads if has_default else [*heads, parts[-1]]:
            with e.capture(indent=2) as body:
                choose(head)
            cases.append(
                ir.Case(_pattern(head, is_bool) if head.entries else WILDCARD, body)
            )
        e.emit(ir.Match(py.at_least(subject), cases))

    gotos.run_sections(e, node, parts, start, node)
