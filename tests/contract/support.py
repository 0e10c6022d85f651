"""Converting a library with its stub and callers, and importing it in this process."""

import ast
from contextlib import contextmanager
from importlib import import_module

from transpiler.batch.loader import MemoryProgram
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import translate


class Converted:
    """`lib.add`, and a `main.add` that imports it if there is a `caller`."""

    def __init__(self, library, caller=None, stub=None):
        units = [_unit("lib", library)]
        units[0].stub = None if stub is None else Source("lib.pyi", stub)
        if caller is not None:
            units.append(main := _unit("main", f"import lib;\n{caller}"))
            imports = (x for x in main.tree.block.body if isinstance(x, n.Import))
            main.imports = dict.fromkeys(imports, units[0])
        result = translate(units, Options(), formatted=False)
        self.modules = {module.name: module for module in result.modules}
        self.diagnostics = result.diagnostics

    @property
    def code(self):
        return self.modules["lib"].code

    def notes(self, code):
        return [each for each in self.diagnostics if each.code == code]

    def signature(self, name):
        """As in `(a: int) -> str`."""
        functions = (
            x for x in ast.walk(ast.parse(self.code)) if isinstance(x, ast.FunctionDef)
        )
        *_, found = (each for each in functions if each.name == name)
        return f"({ast.unparse(found.args)}) -> {ast.unparse(found.returns)}"

    @contextmanager
    def imported(self, name="lib"):
        with MemoryProgram(self.modules.values()).installed():
            yield import_module(name)

    def evaluate(self, python):
        """Statements may come first, each followed by a semicolon."""
        statements, _, expression = python.rpartition("; ")
        with self.imported() as module:
            names = {**vars(module), "lib": module}
            exec(statements, names)
            return eval(expression, names)


def _unit(name, text):
    source = Source(f"{name}.add", text)
    tree, errors = parse(source, Options().dialect)
    assert not errors, errors[0]
    return Unit(source, tree, name, relative_path=source.path)
