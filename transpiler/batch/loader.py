"""Running generated modules from memory, and tracing their errors back to the script."""

from __future__ import annotations

import linecache
import sys
import traceback
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

import addyrt

if TYPE_CHECKING:
    from transpiler.program import Module


class Location(NamedTuple):
    path: str
    line: int


class MemoryProgram(MetaPathFinder, Loader):
    """Lets Python import the modules of a translation, though they are in no file.

    Programs that are installed at the same time need distinct module names, which
    `Options.package` can give them.
    """

    def __init__(self, modules: Iterable[Module]) -> None:
        self._modules = {module.name: module for module in modules}
        self._by_file = {_file_name(each): each for each in self._modules.values()}
        self._packages = {
            name.rsplit(".", depth)[0]
            for name in self._modules
            for depth in range(1, name.count(".") + 1)
        }

    @contextmanager
    def installed(self) -> Iterator[None]:
        """Make the modules importable, and afterwards put back what they hid."""
        names = ["__main__", *self._modules, *self._packages]
        hidden = {name: sys.modules[name] for name in names if name in sys.modules}
        for name in names[1:]:
            sys.modules.pop(name, None)
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            for name in names:
                sys.modules.pop(name, None)
            sys.modules.update(hidden)

    def run_as_main(self, name: str) -> None:
        """Run one module as Python runs a file."""
        main = ModuleType("__main__")
        with self.installed():
            # Under its own name too, or a library that imports it would run it again.
            sys.modules["__main__"] = sys.modules[name] = main
            self._execute(self._modules[name], main)

    def locate(self, error: BaseException) -> Location | None:
        """The innermost statement of a script that an error passed through."""
        for frame, python_line in reversed(
            list(traceback.walk_tb(error.__traceback__))
        ):
            module = self._by_file.get(frame.f_code.co_filename)
            if module and module.script and (line := script_line(module, python_line)):
                return Location(module.script, line)
        return None

    def describe(self, error: Exception, default_path: str) -> str:
        """An uncaught error as `path:line: Name: message`, in the script's terms."""
        location = self.locate(error)
        place = f"{location.path}:{location.line}" if location else default_path
        caught = addyrt.catch(error)
        return f"{place}: {caught.name}: {caught.message}"

    def find_spec(
        self,
        name: str,
        path: Sequence[str] | None = None,
        target: ModuleType | None = None,
    ) -> ModuleSpec | None:
        if name not in self._modules and name not in self._packages:
            return None
        return ModuleSpec(name, self, is_package=name in self._packages)

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in self._modules:
            self._execute(self._modules[module.__name__], module)

    @staticmethod
    def _execute(module: Module, target: ModuleType) -> None:
        file = target.__file__ = _file_name(module)
        # With this, tracebacks and debuggers can show the lines.
        linecache.cache[file] = (0, None, module.code.splitlines(True), file)
        exec(compile(module.code, file, "exec", dont_inherit=True), vars(target))


def script_line(module: Module, python_line: int) -> int | None:
    """The first line of the innermost statement that a line of Python came from."""
    around = [
        link for link in module.links if link.python[0] <= python_line <= link.python[1]
    ]
    if not around:
        return None
    return min(reversed(around), key=lambda it: it.python[1] - it.python[0]).script[0]


def _file_name(module: Module) -> str:
    return f"<addy2py>/{module.name.replace('.', '/')}.py"
