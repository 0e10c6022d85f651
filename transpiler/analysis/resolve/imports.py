"""The imports of a script, and the programs that imports make of many scripts."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from transpiler.syntax import nodes as n

_T = TypeVar("_T", bound=Hashable)


def may_import(text: str) -> bool:
    """A test that spares most scripts a search. Escapes can hide a word from it."""
    return "import" in text or ("eval" in text and "\\" in text)


def script_imports(tree: n.Script, dialect: str) -> list[n.Import]:
    """Every import that may name a script, also in the literal argument of `eval`.

    An import inside a string is a new node, with the span of that string.
    """
    # A run that finds nothing changed needs the rest of this module, but no parser.
    from transpiler.source import Source
    from transpiler.syntax import nodes as n
    from transpiler.syntax.parser import parse

    found = []
    for node in n.walk(tree):
        match node:
            case n.Import(alias=None):
                found.append(node)
            case n.Call(
                callee=n.Name(name="eval"),
                args=[n.Item(value=n.Literal(value=str(text), span=span))],
            ) if may_import(text):
                inner, _ = parse(Source("eval", f"{text}\n;"), dialect)
                paths = [each.path for each in script_imports(inner, dialect)]
                found += [n.Import(span, path, None) for path in paths]
    return found


def imports_first(
    scripts: Iterable[_T], imports: Callable[[_T], Iterable[_T]]
) -> list[_T]:
    """Scripts and all they import, each after its imports unless they form a cycle."""
    order: list[_T] = []
    seen: set[_T] = set()
    for start in scripts:
        if start in seen:
            continue
        seen.add(start)
        trail = [(start, iter(imports(start)))]
        while trail:
            for library in trail[-1][1]:
                if library not in seen:
                    seen.add(library)
                    trail.append((library, iter(imports(library))))
                    break
            else:
                order.append(trail.pop()[0])
    return order


def importers_of(
    scripts: Sequence[_T], imports: Callable[[_T], Iterable[_T]]
) -> dict[_T, list[_T]]:
    """The scripts that import each script directly."""
    importers: dict[_T, list[_T]] = {script: [] for script in scripts}
    for script in scripts:
        for library in imports(script):
            importers[library].append(script)
    return importers


def split_programs(
    scripts: Sequence[_T], imports: Callable[[_T], Iterable[_T]]
) -> list[list[_T]]:
    """Group scripts that imports connect. Each group keeps the order given."""
    importers = importers_of(scripts, imports)
    programs: list[list[_T]] = []
    program_of: dict[_T, list[_T]] = {}
    for script in scripts:
        if script not in program_of:
            programs.append([])
            members = imports_first([script], lambda s: [*imports(s), *importers[s]])
            program_of.update(dict.fromkeys(members, programs[-1]))
        program_of[script].append(script)
    return programs
