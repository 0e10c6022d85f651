"""Running a script's top level, `import` and `eval`."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from addyrt import ScriptError
from addyrt._errors import ARGUMENT, PLAIN
from transpiler.program import Unit
from transpiler.reference import dotnet
from transpiler.reference.closures import run_body
from transpiler.reference.machine import Machine, rule
from transpiler.reference.scopes import Frame, Sort, Variable
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import parse

SCRIPT_NAME = "__name"


def run_top_level(m: Machine, name: str) -> None:
    """Run the script of `m.top`, whose `__name` is given."""
    names = m.loaded[m.top.unit] = m.top.blocks[0]
    names[SCRIPT_NAME] = Variable(name, Sort.CONSTANT)
    run_body(m, m.top.unit.tree.block)


@rule(n.Import)
def _import(m: Machine, node: n.Import) -> None:
    """A library runs once, in a namespace of its own, whose names then become ours."""
    found = (to for at, to in m.frame.unit.imports.items() if at.path == node.path)
    library = None if node.alias else next(found, None)
    if library is None:
        return dotnet.import_name(m, node)
    importer, is_first = m.top, library not in m.loaded
    if is_first:
        m.top = Frame(library, m.library_for(library.dialect), [{}])
        try:
            with m.running(m.top):
                run_top_level(m, library.relative_path or library.source.path)
        except Exception:
            del m.loaded[library]
            raise
        finally:
            m.top = importer
    ours = importer.blocks[0]
    for name, variable in list(m.loaded[library].items()):
        if name not in ours or (is_first and name != SCRIPT_NAME):
            ours[name] = variable


@lru_cache(maxsize=256)
def _read(text: str, dialect: str) -> tuple[n.Script, ScriptError | None]:
    """The statements before the first syntax error, and that error."""
    source = Source("<eval>", f"{text}\n;")
    tree, errors = parse(source, dialect)
    if not errors:
        is_blank = not tree.block.body
        return tree, ScriptError("the text is blank", ARGUMENT) if is_blank else None
    first = errors[0]
    lines = source.lines[: first.line]
    before = "\n".join([*lines[:-1], lines[-1][: first.column - 1]])
    tree.block.body = [
        each
        for each in tree.block.body
        if each.span.end <= len(before)
        and not parse(Source("<eval>", before[: each.span.end]), dialect)[1]
    ]
    is_return = before.rstrip().endswith("return")
    return tree, ScriptError(first.message, PLAIN if is_return else ARGUMENT)


def evaluate_text(m: Machine, text: Any) -> Any:
    """`eval`: the body of a function of its own, with the value of its last statement."""
    if not isinstance(text, str):
        raise ScriptError("eval needs a string", ARGUMENT)
    caller, at = m.frame, m.at
    tree, error = _read(text, caller.unit.dialect)
    body = list(tree.block.body)
    if body and isinstance(last := body[-1], n.ExprStmt) and not error:
        body[-1] = n.Return(last.span, last.value)
    source = Source(caller.unit.source.path, text)
    unit = Unit(source, tree, "", caller.unit.imports, caller.unit.dialect)
    frame = Frame(unit, caller.library, [{}], holder=caller.holder, function=tree)
    try:
        with m.running(frame):
            result = run_body(m, n.Block(tree.span, body))
    finally:
        m.at = at  # the text has no lines in the script
    if error:
        raise ScriptError(error.message, error.name)
    return result
