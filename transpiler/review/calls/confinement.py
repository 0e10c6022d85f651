"""Importing the modules of OUT afresh, and a net under the calls that go into them."""

import inspect
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

_MEMORY = 2 * 1024**3
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT
_OUTSIDE = (
    "os.",
    "shutil.",
    "subprocess.",
    "socket.",
    "ctypes.",
    "winreg.",
    "_winapi.",
)
_USED_BY_IMPORT = ("os.listdir", "os.scandir")
_is_confined = False


class ReachedOutside(BaseException):
    """A call tried what no reading of its code foresaw. No script can catch this."""


def prepare_process() -> None:
    sys.addaudithook(_audit)
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # there is a lower limit already
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))


@contextmanager
def confined() -> Iterator[None]:
    """Stops accidents, such as a write to a generated path. It is no sandbox."""
    global _is_confined
    _is_confined = True
    try:
        yield
    finally:
        _is_confined = False


def _audit(event: str, args: tuple[Any, ...]) -> None:
    if _is_confined:
        if event == "open" and args[2] & _WRITING:
            raise ReachedOutside("it tried to write a file")
        if event.startswith(_OUTSIDE) and event not in _USED_BY_IMPORT:
            raise ReachedOutside(f"it tried to use `{event}`")


class _Loader(SourceFileLoader):
    _code: CodeType | None = None

    def get_code(self, fullname: str) -> CodeType:
        self._code = self._code or self.source_to_code(
            self.get_data(self.path), self.path
        )
        return self._code


class FreshImports(MetaPathFinder):
    """Finds the modules below a root, and compiles each once, from its source.

    The root is not on the import path, so both sides have the one installed `addyrt`.
    """

    def __init__(self, root: Path, names: Sequence[str]) -> None:
        self.files: dict[str, _Loader] = {}
        self._root = root
        self._names = dict.fromkeys(name.partition(".")[0] for name in names)
        sys.meta_path.insert(0, self)

    def modules(self) -> list[ModuleType]:
        return [sys.modules[name] for name in self._names if name in sys.modules]

    def forget(self) -> None:
        for name in self._names:
            sys.modules.pop(name, None)

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: object = None
    ) -> ModuleSpec | None:
        top = name.partition(".")[0]
        is_foreign = top == "addyrt" or top in sys.stdlib_module_names
        if is_foreign or (path and top not in self._names):
            return None
        spec = PathFinder.find_spec(name, path or [str(self._root)])
        if spec:
            self._names[name] = None
        if spec and isinstance(spec.loader, SourceFileLoader):
            file = spec.loader.path
            spec.loader = self.files.setdefault(file, _Loader(name, file))
        return spec


def data_in(modules: Iterable[ModuleType]) -> Iterator[object]:
    """Their globals, their classes' static fields, and what their closures hold."""
    for module in modules:
        pending = [vars(module)]
        for names in pending:  # grows
            for name, value in names.items():
                if name.startswith(("__", "_abc_")) or isinstance(value, ModuleType):
                    continue
                is_own = getattr(value, "__module__", None) == module.__name__
                if isinstance(value, type) and is_own and names is pending[0]:
                    pending.append(dict(vars(value)))
                elif isinstance(value, FunctionType) and is_own and value.__closure__:
                    yield from inspect.getclosurevars(value).nonlocals.values()
                elif not (callable(value) or hasattr(type(value), "__get__")):
                    yield value
