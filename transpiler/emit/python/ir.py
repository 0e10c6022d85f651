"""Python statements while they can still change. `lower.py` turns them into libcst."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import libcst as cst

from transpiler.emit.python import py, recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax.nodes import Span

_AUGMENTED: dict[str, cst.BaseAugOp] = {
    "+": cst.AddAssign(),
    "-": cst.SubtractAssign(),
    "*": cst.MultiplyAssign(),
    "/": cst.DivideAssign(),
    "//": cst.FloorDivideAssign(),
    "%": cst.ModuloAssign(),
    "**": cst.PowerAssign(),
    "<<": cst.LeftShiftAssign(),
    ">>": cst.RightShiftAssign(),
    "&": cst.BitAndAssign(),
    "|": cst.BitOrAssign(),
    "^": cst.BitXorAssign(),
}


@dataclass(eq=False, kw_only=True)
class Stmt:
    blank_before: bool = False
    origin: Span | None = None  # the statement of the script that it comes from

    @property
    def bodies(self) -> list[list[Stmt]]:
        return []


@dataclass(eq=False)
class Remark(Stmt):
    """Comment lines, each with its `#`. An empty one is a blank line."""

    lines: list[str]


@dataclass(eq=False)
class Simple(Stmt):
    node: cst.BaseSmallStatement
    trailing: str = ""


class ExactSum(Simple):
    """`total += x`, for a local whose sum does not depend on how it is rounded."""


@dataclass(eq=False)
class Compound(Stmt):
    body: list[Stmt]

    @property
    def bodies(self) -> list[list[Stmt]]:
        return [self.body]


@dataclass(eq=False)
class Group(Compound):
    """Statements that are filled in later, and stand directly in their block."""


@dataclass(eq=False)
class If(Compound):
    test: Expr
    otherwise: list[Stmt] = field(default_factory=list)

    @property
    def bodies(self) -> list[list[Stmt]]:
        return [self.body, self.otherwise]


@dataclass(eq=False)
class Loop(Compound):
    otherwise: list[Stmt] = field(default_factory=list, kw_only=True)

    @property
    def bodies(self) -> list[list[Stmt]]:
        return [self.body, self.otherwise]


@dataclass(eq=False)
class While(Loop):
    test: Expr = py.TRUE


@dataclass(eq=False)
class For(Loop):
    target: Expr
    source: Expr
    # Whether its variables end with it, and nothing could see it stop half way.
    is_self_contained: bool = False


@dataclass(eq=False)
class With(Compound):
    manager: Expr
    target: Expr | None = None


@dataclass(eq=False)
class Try(Compound):
    handler: list[Stmt] | None = None
    error: str = ""
    kind: Expr = py.name("Exception")
    cleanup: list[Stmt] | None = None

    @property
    def bodies(self) -> list[list[Stmt]]:
        return [
            each for each in (self.body, self.handler, self.cleanup) if each is not None
        ]


@dataclass(eq=False)
class Case:
    pattern: cst.MatchPattern
    body: list[Stmt]
    guard: Expr | None = None

    @property
    def takes_all(self) -> bool:
        return (
            isinstance(self.pattern, cst.MatchAs)
            and not self.pattern.pattern
            and not self.guard
        )


@dataclass(eq=False)
class Match(Stmt):
    subject: Expr
    cases: list[Case]

    @property
    def bodies(self) -> list[list[Stmt]]:
        return [case.body for case in self.cases]


@dataclass(eq=False)
class Def(Compound):
    name: str
    parameters: cst.Parameters
    returns: Expr | None
    decorators: list[Expr] = field(default_factory=list)


@dataclass(eq=False)
class Class(Compound):
    name: str
    bases: list[Expr | cst.Arg]
    decorators: list[Expr] = field(default_factory=list)


def _target(node: Expr) -> cst.BaseAssignTargetExpression:
    target = py.bare(node)
    assert isinstance(target, cst.BaseAssignTargetExpression)
    return target


def target(node: Expr) -> cst.AssignTarget:
    return cst.AssignTarget(_target(node))


def evaluate(value: Expr) -> Simple:
    return Simple(cst.Expr(py.at_least(value)))


def assign(target: Expr, value: Expr, annotation: Expr | None = None) -> Simple:
    if annotation:
        return Simple(
            cst.AnnAssign(
                _target(target), cst.Annotation(annotation), py.at_least(value)
            )
        )
    value = py.bare(value) if isinstance(target, cst.Tuple) else py.at_least(value)
    return Simple(cst.Assign([cst.AssignTarget(_target(target))], value))


def declare(target: Expr, annotation: Expr) -> Simple:
    return Simple(cst.AnnAssign(_target(target), cst.Annotation(annotation)))


def augment(target: Expr, symbol: str, value: Expr) -> Simple:
    value = py.at_least(py.without_parentheses(value))
    return Simple(cst.AugAssign(_target(target), _AUGMENTED[symbol], value))


def delete(target: Expr) -> Simple:
    assert isinstance(target, cst.BaseDelTargetExpression)
    return Simple(cst.Del(target))


def return_(value: Expr | None = None) -> Simple:
    return Simple(cst.Return(value and py.bare(value)))


def raise_(error: Expr | None = None, cause: Expr | None = None) -> Simple:
    return Simple(
        cst.Raise(error and py.at_least(error), cst.From(cause) if cause else None)
    )


def yield_(value: Expr, *, each: bool = False) -> Simple:
    return Simple(
        cst.Expr(cst.Yield(cst.From(py.at_least(value)) if each else py.bare(value)))
    )


def assert_(test: Expr) -> Simple:
    return Simple(cst.Assert(test))


def break_() -> Simple:
    return Simple(cst.Break())


def continue_() -> Simple:
    return Simple(cst.Continue())


def code_in(body: list[Stmt]) -> list[Stmt]:
    return [statement for statement in body if not isinstance(statement, Remark)]


def is_a(statement: Stmt | None, *kinds: type[cst.BaseSmallStatement]) -> bool:
    return isinstance(statement, Simple) and isinstance(statement.node, kinds)


def last_of(body: list[Stmt]) -> Stmt | None:
    return next((each for each in reversed(body) if not isinstance(each, Remark)), None)


def walk(body: list[Stmt], *, into: tuple[type, ...] = (Stmt,)) -> Iterator[Stmt]:
    """Statements in the order of the text, looking inside those of the given classes."""
    pending = body[::-1]
    while pending:
        yield (statement := pending.pop())
        if isinstance(statement, into):
            pending += [each for inner in statement.bodies for each in inner][::-1]


def own_jumps(loop_body: list[Stmt], kind: type[cst.BaseSmallStatement]) -> list[Stmt]:
    """The `break`s or `continue`s that belong to the loop with this body."""
    found = []
    for each in walk(loop_body, into=(If, With, Try, Match)):
        if isinstance(each, Loop):
            found += own_jumps(each.otherwise, kind)
        elif is_a(each, kind):
            found.append(each)
    return found


def never_falls_through(body: list[Stmt]) -> bool:
    last = last_of(body)
    while isinstance(last, If):
        if not never_falls_through(last.body):
            return False
        last = last_of(last.otherwise)
    match last:
        case Simple(node=cst.Expr(value=value)):
            return recognise.calls(value, "sys.exit")
        case While(test=test, body=inner):
            return py.is_name(test, "True") and not own_jumps(inner, cst.Break)
        case Match(cases=cases):
            return cases[-1].takes_all and all(map(never_falls_through, last.bodies))
        case With(body=inner):
            return never_falls_through(inner)
        case Try(body=inner, handler=handler, cleanup=cleanup):
            is_caught = handler is not None and not never_falls_through(handler)
            return (
                never_falls_through(inner) and not is_caught
            ) or never_falls_through(cleanup or [])
    return is_a(last, cst.Return, cst.Raise, cst.Break, cst.Continue)
