"""Finding the values that a script passes or stores against what a stub declares."""

from __future__ import annotations

from collections.abc import Iterator

from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import Targets, find_targets, targets_of
from transpiler.analysis.infer.rowcalls import type_of_literal
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.stubs import Declarations
from transpiler.analysis.resolve.classes import ClassInfo, MemberKind, classes_of
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.codes.contracts import CONTRADICTS_STUB, WIDER_THAN_STUB
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_DEEPEST = 4
_Offer = tuple[Opening | None, Type, n.Node, Unit]


def check_against_stubs(solver: Solver, declared: Declarations) -> None:
    offers = (*_arguments(solver), *_stores(solver, declared)) if declared.texts else ()
    for opening, value, node, unit in offers:
        if opening not in declared.texts:
            continue
        can_fit, misfit = _fit(solver, declared, opening, value)
        said = f"the stub declares `{declared.texts[opening]}`"
        if not can_fit:
            fix = "convert the value, or change the declaration"
            message = f"this is {misfit}, but {said}"
            solver.facts.report(unit, CONTRADICTS_STUB, node, message, fix)
        elif misfit:
            solver.facts.report(
                unit, WIDER_THAN_STUB, node, f"this may be {misfit}, but {said}"
            )


def _fit(
    solver: Solver, declared: Declarations, opening: Opening, value: Type
) -> tuple[bool, str]:
    """Whether some of the values fit, and a description of one that does not."""
    allowed = declared.types.get(opening, t.ANY)
    if allowed.is_unknown or not value or len(opening.path) > _DEEPEST:
        return True, ""
    allowed |= t.INTEGER | t.NAN if allowed.has(t.FLOAT) else t.NEVER
    allowed |= t.LONG if allowed.has(t.INT) else t.NEVER
    results = [(True, "")] * value.is_unknown
    for cls in sorted(classes_in(value), key=lambda each: each.name):
        results.append(
            (True, "") if cls in allowed.refs else (False, f"a `{cls.name}`")
        )
    for name in value.without(t.ANY | t.INSTANCE | t.NAN).kind_names:
        kind = t.BY_NAME[name]
        title = (
            "null"
            if kind is t.NULL or name == "void"
            else f"{'an' if name[0] in 'io' else 'a'} {name}"
        )
        result = (True, "") if allowed.has(kind) else (False, title)
        for part, inner in _parts(solver, declared, opening, kind, value.only(kind)):
            can_fit, misfit = _fit(solver, declared, opening.inner(kind, part), inner)
            if misfit and result[0]:
                result = can_fit, f"{title} with {misfit} in it"
        results.append(result)
    misfits = [misfit for _, misfit in results if misfit]
    return any(fits for fits, _ in results), next(iter(misfits), "")


def _parts(
    solver: Solver, declared: Declarations, opening: Opening, kind: Type, value: Type
) -> Iterator[tuple[str, Type]]:
    if kind.within(t.COLLECTION):
        yield "items", solver.items(value)
        yield "keys", solver.keys(value)
        place = 0
        while opening.inner(kind, str(place)) in declared.types:
            yield str(place), solver.item_at(value, place)
            place += 1


def _arguments(solver: Solver) -> Iterator[_Offer]:
    facts = solver.facts
    calls: list[tuple[n.Call | n.New | n.Constructor, Unit]]
    calls = [*facts.nodes(n.Call), *facts.nodes(n.New), *facts.nodes(n.Constructor)]
    for call, unit in calls:
        function = _callee(solver, call, unit)
        for item in call.args if function else ():
            if item.spread:
                break
            if function and (parameter := parameter_for(function, call.args, item)):
                if not (
                    parameter.variadic and facts.table(unit).traits.spreads_last_list
                ):
                    yield Opening(parameter), solver.types.get(
                        item.value, t.NEVER
                    ), item.value, unit
    for parameter, unit in facts.nodes(n.Parameter):
        if parameter.default:
            yield Opening(parameter), type_of_literal(
                parameter.default
            ), parameter, unit


def _callee(
    solver: Solver, call: n.Call | n.New | n.Constructor, unit: Unit
) -> n.Function | None:
    """The one function that a call can reach."""
    facts = solver.facts
    scope = facts.scope_around(call, unit)
    functions: list[n.Function | None] = []
    match call:
        case n.New():
            functions += map(_constructor, classes_of(facts, facts.symbol_of.get(call)))
        case n.Constructor(function=function):
            owner = facts.scope_of[function].owner
            functions.append(
                _constructor(owner.parent) if owner and owner.parent else None
            )
        case n.Call(callee=n.Name() as name) if name in facts.symbol_of:
            declarations = facts.symbol_of[name].declarations
            functions += (
                x.function for x in declarations if isinstance(x, n.FunctionDecl)
            )
        case n.Call(callee=n.Path(parts=parts) as path):
            members = (
                cls.find(parts[-1])
                for cls in classes_of(facts, facts.symbol_of.get(path))
            )
            functions += (member.function for member in members if member)
        case n.Call(callee=n.Attribute() as access):
            owners = solver.types.get(access.owner, t.ANY)
            found = targets_of(solver, scope, access, owners)
            if _is_sure(found):
                functions += {
                    m.original.function: None
                    for m in found.members
                    if m.kind is MemberKind.METHOD
                }
    return functions[0] if len(functions) == 1 else None


def _constructor(cls: ClassInfo) -> n.Function | None:
    if cls.constructor:
        return cls.constructor.function
    return cls.initialiser.function if cls.initialiser else None


def _is_sure(found: Targets) -> bool:
    is_mixed = found.is_unknown or found.rows or found.objects or found.undeclared
    return not is_mixed and len({member.original for member in found.members}) == 1


def _stores(solver: Solver, declared: Declarations) -> Iterator[_Offer]:
    facts, types = solver.facts, solver.types
    stores: list[tuple[n.Attribute | n.FieldValue, Unit, n.Node, Type]] = [
        (node, unit, node.owner, solver.stored[node])
        for node, unit in facts.nodes(n.Attribute)
        if node in solver.stored
    ]
    stores += (
        (node, unit, facts.parent_of[node], types.get(node.value, t.NEVER))
        for node, unit in facts.nodes(n.FieldValue)
    )
    for node, unit, owner, value in stores:
        scope = facts.scope_around(node, unit)
        found = find_targets(solver, scope, types.get(owner, t.ANY), node.name)
        if _is_sure(found):
            member = next(iter(found.members))
            opening = member.writer and Opening(member.writer.parameters[-1])
            yield opening or declared.fields.get(member.original), value, node, unit
    for member, opening in declared.fields.items():
        if member.initialiser and member.owner.unit:
            value = types.get(member.initialiser, t.NEVER)
            yield opening, value, member.initialiser, member.owner.unit
    for symbol, opening in declared.variables.items():
        for use in symbol.writes:
            yield opening, solver.stored.get(
                use.node, t.NEVER
            ), use.node, use.scope.unit
