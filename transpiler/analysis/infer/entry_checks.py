"""The parameters that a script which nothing imports may check on entry: `assert n >= 0`.

A check is worth its line only where it keeps repeated or looped division or indexing plain.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.ref_arguments import parameter_for
from transpiler.analysis.resolve.symbols import Scope, Symbol
from transpiler.analysis.resolve.targets import quotient_operands
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.python import SPECIAL_METHODS

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

_Declaration = n.FunctionDecl | n.Method | n.Constructor
_ORDERINGS = ("<", "<=", ">", ">=")
_FEWEST_OPERANDS = 3  # outside loops


def checked_parameters(facts: Facts) -> dict[Symbol, list[n.Expr]]:
    """The candidates, each with the operands and indexes that depend on it."""
    found = {}
    declarations: list[tuple[_Declaration, Unit]] = [
        *facts.nodes(n.FunctionDecl),
        *facts.nodes(n.Method),
        *facts.nodes(n.Constructor),
    ]
    for decl, unit in declarations:
        scope = facts.scope_of[decl.function]
        if (
            unit not in facts.entries
            or not scope.parameters
            or getattr(decl, "scope", "") == "private"
        ):
            continue
        if scope.owner and (
            scope.owner.parent
            or scope.owner.subclasses
            or decl.function.name in SPECIAL_METHODS
        ):
            continue
        operands = list(_operands(facts, decl.function))
        for symbol in filter(_is_plain, scope.parameters if operands else ()):
            derived = _derived(facts, scope, symbol)
            affected = [each for each in operands if _mentions(facts, each, derived)]
            repeats = _is_recursive(facts, decl) or any(
                isinstance(outer, n.LOOPS)
                for each in affected
                for outer in facts.ancestors(each)
            )
            is_worth_it = len(affected) >= (1 if repeats else _FEWEST_OPERANDS)
            if is_worth_it and not _tests_its_sign(facts, symbol):
                found[symbol] = affected
    for symbol in list(found):
        _check_callers_too(facts, symbol, found)
    return found


def _check_callers_too(
    facts: Facts, checked: Symbol, found: dict[Symbol, list[n.Expr]]
) -> None:
    """A function that hands its own parameter on can only meet the check by making it."""
    assert checked.scope
    function = checked.scope.function
    decl = facts.parent_of[function]
    for use in facts.symbol_of[decl].reads if isinstance(decl, n.FunctionDecl) else ():
        call, caller = facts.parent_of[use.node], use.scope
        is_function = isinstance(facts.parent_of.get(caller.function), n.FunctionDecl)
        if not (
            isinstance(call, n.Call) and is_function and caller.unit in facts.entries
        ):
            continue
        given = [
            item.value
            for item in call.args
            if parameter_for(function, call.args, item) is checked.parameter
        ]
        for symbol in filter(_is_plain, caller.parameters):
            is_handed_on = any(_mentions(facts, each, {symbol}) for each in given)
            if (
                is_handed_on
                and symbol not in found
                and not _tests_its_sign(facts, symbol)
            ):
                found[symbol] = given
                _check_callers_too(facts, symbol, found)


def keeps_its_sign(solver: Solver, symbol: Symbol) -> bool:
    """Whether every call passes the check, and that settles the sign of an operand."""
    given = solver.parameter_cell(symbol).type
    operands = solver.entry_checks[symbol]
    return _is_natural(given) and any(_gains(solver, each) for each in operands)


def least_value(solver: Solver, symbol: Symbol) -> int:
    """What the check asks for. The step of a `range` must not be zero."""
    is_step = any(_is_step(solver.facts, each) for each in solver.entry_checks[symbol])
    return int(is_step and solver.parameter_cell(symbol).type.low > 0)


def _is_step(facts: Facts, operand: n.Expr) -> bool:
    user = facts.parent_of[operand]
    return user in getattr(facts.parent_of.get(user), "steps", ())


def _gains(solver: Solver, operand: n.Expr) -> bool:
    user = solver.facts.parent_of[operand]
    if _is_step(solver.facts, operand):
        step = solver.types.get(operand, t.NEVER)
        return _is_natural(step) and step.low > 0
    if isinstance(user, n.Index) and not solver.types.get(user.owner, t.ANY).within(
        t.INDEXED
    ):
        return False
    return _is_natural(solver.types.get(operand, t.NEVER))


def _is_natural(value: t.Type) -> bool:
    return value.within(t.INTEGER) and value.low >= 0


def _is_plain(symbol: Symbol) -> bool:
    parameter = symbol.parameter
    return parameter is not None and not parameter.variadic


def _is_recursive(facts: Facts, decl: _Declaration) -> bool:
    if isinstance(decl, n.Constructor):
        return False
    scope = facts.scope_of[decl.function]
    if isinstance(decl, n.Method):
        return any(
            isinstance(x, n.Attribute) and x.name == decl.name for x in n.walk(decl)
        )
    return any(use.scope is scope for use in facts.symbol_of[decl].reads)


def _operands(facts: Facts, function: n.Function) -> Iterator[n.Expr]:
    """Those whose sign decides between Python's `//`, `%`, index or `range`, and more."""
    for node in n.walk(function):
        match node, facts.parent_of.get(node):
            case n.Binary(op="%"), n.Binary(op="==" | "!=", right=n.Literal(value=0)):
                pass
            case (
                n.Binary(op="%", left=a, right=b) | n.Assign(op="%", target=a, value=b)
            ), _:
                yield from (a, b)
            case n.Cast(type_name="int" | "long", value=value), _:
                yield from quotient_operands(value) or ()
            case n.Index(index=index), _:
                yield index
            case n.For(steps=[n.Assign(op="+" | "-", value=step)]), _:
                yield step
            case n.Slice(lower=lower, upper=upper), _:
                yield from filter(None, (lower, upper))


def _mentions(facts: Facts, node: n.Node, symbols: set[Symbol]) -> bool:
    """Whether arithmetic alone leads from one of the variables to the value."""
    if isinstance(node, n.Binary | n.Cast):
        return any(_mentions(facts, child, symbols) for child in n.children(node))
    return isinstance(node, n.Name) and facts.symbol_of.get(node) in symbols


def _derived(facts: Facts, scope: Scope, parameter: Symbol) -> set[Symbol]:
    """The parameter, and the locals that are computed from it."""
    found = {parameter}
    for symbol in scope.symbols.values():
        for use in symbol.writes:
            store = facts.parent_of.get(use.node)
            if isinstance(store, n.Assign | n.Declarator) and store.value:
                if _mentions(facts, store.value, found):
                    found.add(symbol)
    return found


def _tests_its_sign(facts: Facts, symbol: Symbol) -> bool:
    """Then the function is meant for negative numbers too, or its own guard suffices."""
    for use in symbol.reads:
        match facts.parent_of[use.node]:
            case n.Binary(op=op, left=n.Literal()) | n.Binary(op=op, right=n.Literal()):
                if op in _ORDERINGS:
                    return True
            case n.Item() as item:
                match facts.parent_of[item]:
                    case n.Call(callee=n.Name(name="abs" | "sign")):
                        return True
    return False
