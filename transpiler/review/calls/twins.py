"""The names of a Python module, and which of them stands for one of a script."""

import ast
import builtins
import keyword
import re
from collections.abc import Collection, Iterable, Iterator
from unicodedata import normalize


def twins(script_names: Iterable[str], python_names: Iterable[str]) -> dict[str, str]:
    """Names are respelt only in case and underscores, and a kept spelling comes first."""
    wanted, free = dict.fromkeys(script_names), dict.fromkeys(python_names)
    found = {name: name for name in wanted if name in free}
    by_letters: dict[str, list[str]] = {}
    for name in sorted(free.keys() - found.keys(), key=lambda it: (len(it), it)):
        by_letters.setdefault(_letters(name), []).append(name)
    for name in wanted:
        if name not in found and (candidates := by_letters.get(_letters(name))):
            found[name] = candidates.pop(0)
    return found


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", normalize("NFKC", name)).casefold()


def free_name(wish: str, taken: Collection[str], joint: str = "") -> str:
    name, number = wish, 1
    while name in taken or keyword.iskeyword(name) or hasattr(builtins, name):
        number += 1
        name = f"{wish}{joint}{number}"
    return name


def is_entry_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and ast.unparse(statement.test) in (
        "__name__ == '__main__'",
        "'__main__' == __name__",
    )


def run_on_import(module: ast.Module) -> Iterator[ast.AST]:
    """The nodes outside functions, classes and the entry guard. A definition is one."""
    pending: list[ast.AST] = [each for each in module.body if not is_entry_guard(each)]
    for node in pending:  # grows
        yield node
        is_declared_only = isinstance(node, ast.AnnAssign) and node.value is None
        if not (isinstance(node, ast.FunctionDef | ast.ClassDef) or is_declared_only):
            pending += ast.iter_child_nodes(node)


def set_on_import(module: ast.Module) -> Iterator[str]:
    """The names and attributes to which importing a module gives a value."""
    for node in run_on_import(module):
        match node:
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                yield name
            case ast.Name(id=name, ctx=ast.Store()):
                yield name
            case ast.Attribute(attr=name, ctx=ast.Store()):
                yield name


def imported_modules(nodes: Iterable[ast.AST]) -> Iterator[tuple[str, str]]:
    """Each name that is imported, with the dotted name of what it stands for."""
    for node in nodes:
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield alias.asname or alias.name.partition(".")[0], alias.name
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                source = "." * node.level + (node.module or "")
                yield alias.asname or alias.name, f"{source}.{alias.name}"
