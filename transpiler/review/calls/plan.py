"""Deciding, without running anything, what of a script may be called."""

import ast
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.naming import module_file
from transpiler.program import Module, Unit
from transpiler.reference.coverage import scripts_of
from transpiler.review.calls.reach import (
    LOADING,
    Graph,
    PythonGraph,
    ScriptGraph,
    assigned_names,
    member_key,
)
from transpiler.review.calls.targets import Kind, Target, targets_in
from transpiler.review.calls.twins import (
    imported_modules,
    run_on_import,
    set_on_import,
    twins,
)
from transpiler.review.scripts import Program
from transpiler.syntax import nodes as n

_MOST_CONSTANTS = 60


class Approach(NamedTuple):
    """How a target is to be tried."""

    skipped: str  # why it is not
    constants: tuple[object, ...] = ()  # in the code that it reaches
    state: frozenset[str] = frozenset()  # the globals and static fields that it reaches


class Plan(NamedTuple):
    program: Program
    root: Path
    # The places of the top-level statements that importing the module runs.
    loaded: tuple[int, ...]
    targets: dict[Target, Approach]  # those of the libraries too, for their classes
    member_names: tuple[str, ...]  # of anonymous objects too
    fresh_lines: frozenset[str]  # of the translation, without their indentation
    has_stacks: bool

    @property
    def own(self) -> list[Target]:
        module = self.program.main.module
        return [x for x in self.targets if x.module == module and x.is_code]


class Job(NamedTuple):
    """For a worker."""

    plan: Plan
    targets: list[Target]
    seconds: float  # for each
    results: Path


def make_plan(program: Program, fresh: Mapping[str, Module], root: Path) -> Plan:
    """`fresh` has the translation of each script, by the name of its module."""
    units = program.parse()
    main, module = units[-1], fresh[program.main.module]
    body = main.tree.block.body
    loaded = tuple(range(len(body)))
    if module.is_entry:
        loaded = tuple(_outside_main(main, _parsed(module.code)))
    statements = [x for unit in units[:-1] for x in unit.tree.block.body]
    statements += (body[place] for place in loaded)
    graphs = ScriptGraph(statements), PythonGraph(modules_on_disk(module.name, root))
    targets = {
        target: _approach(target, *graphs)
        for unit in units
        if unit.module in fresh
        for target in targets_in(
            unit.tree, _parsed(fresh[unit.module].code), unit.module
        )
    }
    names = (
        node.name
        for unit in units
        for node in n.walk(unit.tree)
        if isinstance(node, n.Attribute | n.FieldValue)
    )
    members = tuple(dict.fromkeys(names))
    codes = [fresh[unit.module].code for unit in units if unit.module in fresh]
    lines = frozenset(line.strip() for code in codes for line in code.split("\n"))
    has_stacks = not {"push", "pop", "peek"}.isdisjoint(members)
    return Plan(program, root, loaded, targets, members, lines, has_stacks)


@cache
def _parsed(code: str | bytes) -> ast.Module:
    with warnings.catch_warnings(action="ignore"):
        return ast.parse(code)


def _outside_main(unit: Unit, python: ast.Module) -> Iterator[int]:
    """An entry script's declarations, and the first assignments of its constants."""
    body = unit.tree.block.body
    defined = [_defined_by(statement) for statement in body]
    unset = set(twins((x for names in defined for x in names), set_on_import(python)))
    imported = [f"{dotted}." for _, dotted in imported_modules(run_on_import(python))]
    for place, (statement, names) in enumerate(zip(body, defined, strict=True)):
        if isinstance(statement, n.Import) and statement in unit.imports:
            modules = tuple(f"{x.module}." for x in scripts_of(unit.imports[statement]))
            if any(each.startswith(modules) for each in imported):
                yield place
        elif names and unset.issuperset(names):
            unset.difference_update(names)
            yield place


def _defined_by(statement: n.Stmt) -> list[str]:
    match statement:
        case n.FunctionDecl(function=n.Function(name=name)) | n.ClassDecl(name=name):
            return [name]
        case n.VarDecl() | n.ExprStmt(value=n.Assign(op="", target=n.Name())):
            return list(assigned_names(statement))
    return []


def modules_on_disk(start: str, root: Path) -> dict[str, ast.Module]:
    """A module and those of OUT that it imports, whoever wrote them."""
    found, pending = {}, [start]
    for name in pending:  # grows
        if name in found or name.partition(".")[0] in ("", "addyrt"):
            continue
        # The worker reports a module that cannot be imported.
        with suppress(OSError, SyntaxError, ValueError, RecursionError):
            found[name] = tree = _parsed((root / module_file(name)).read_bytes())
            for _, dotted in imported_modules(ast.walk(tree)):
                pending += dotted, dotted.rpartition(".")[0]
    return found


def _approach(target: Target, script: ScriptGraph, python: Graph) -> Approach:
    in_script = _keys(target.kind, target.script_owner, target.script_name)
    in_python = _keys(target.kind, target.owner, target.name)
    if hazard := script.hazard([LOADING]) or python.hazard([LOADING]):
        return Approach(f"importing the module could reach {hazard}")
    if hazard := script.hazard(in_script) or python.hazard(in_python):
        return Approach(f"it could reach {hazard}")
    if not target.name:
        return Approach("importing the module does not give it under a public name")
    reached = script.reached(in_script)
    # Those of an edit come first, in case there are too many.
    pieces = [*python.reached(in_python).values(), *reached.values()]
    constants = dict.fromkeys(x for code in pieces for x in code.constants)
    state = frozenset(script.variables.intersection(reached))
    return Approach("", tuple(islice(constants, _MOST_CONSTANTS)), state)


def _keys(kind: Kind, owner: str, name: str) -> list[str]:
    if kind is Kind.FUNCTION:
        return [name]
    return [owner] if kind is Kind.NEW else [member_key(owner, name), owner]
