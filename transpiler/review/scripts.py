"""The scripts of a conversion in a form that another process can parse again."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from transpiler.analysis.resolve.imports import imports_first, script_imports
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax.parser import parse

Position = tuple[int, int]  # the line and column at which a statement starts
Reached = dict[str, set[Position]]  # by the script's path


class Script(NamedTuple):
    path: str
    text: str
    module: str
    place: str
    dialect: str
    bindings: tuple[str, ...]
    imports: Mapping[str, str]  # from `a::b` to a path

    def parse(self) -> Unit:
        """Without its imports."""
        source = Source(self.path, self.text)
        tree, _ = parse(source, self.dialect)
        return Unit(
            source,
            tree,
            self.module,
            {},
            self.dialect,
            self.place,
            bindings=self.bindings,
        )


class Program(NamedTuple):
    """A script, after all that it imports."""

    scripts: tuple[Script, ...]
    options: Options

    @classmethod
    def of(cls, path: str, known: Mapping[str, Script], options: Options) -> "Program":
        paths = imports_first([path], lambda each: known[each].imports.values())
        return cls(tuple(known[each] for each in paths), options)

    @property
    def main(self) -> Script:
        return self.scripts[-1]

    def parse(self) -> list[Unit]:
        units = {script.path: script.parse() for script in self.scripts}
        for script, unit in zip(self.scripts, units.values(), strict=True):
            for node in script_imports(unit.tree, unit.dialect):
                if library := script.imports.get("::".join(node.path)):
                    unit.imports[node] = units[library]
        return list(units.values())


def merged(parts: Iterable[Reached]) -> Reached:
    total: Reached = {}
    for part in parts:
        for path, positions in part.items():
            total.setdefault(path, set()).update(positions)
    return total
