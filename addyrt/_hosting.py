"""Keeping one call of a hosted script from seeing the state of another."""

from __future__ import annotations

import builtins
import importlib
import sys
from functools import cache, wraps
from types import ModuleType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
    from types import CodeType
    from typing import Any, TypeVar

    _F = TypeVar("_F", bound=Callable[..., Any])

__all__ = ["isolated"]

_COPY_MARK = "__addy_copy__"


class _View(ModuleType):
    """A real module, to which copies can be added without changing it."""

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module(self.__name__), name)


class ModuleCopies:
    """Private copies of some modules, which import each other and not the originals.

    `given` has stand-ins for other modules. `name` replaces each copy's `__name__`.
    """

    def __init__(
        self,
        codes: Mapping[str, CodeType],
        given: Mapping[str, Any] | None = None,
        name: str = "",
    ) -> None:
        self._codes = codes
        self._name = name
        self._loaded = dict(given or {})
        self._builtins = {**vars(builtins), "__import__": self._import}

    def load(self, name: str) -> Any:
        """The copy of a module, which runs when it is first asked for."""
        if name in self._loaded:
            return self._loaded[name]
        if name not in self._codes and not self._is_package(name):
            return importlib.import_module(name)
        module = ModuleType(self._name or name) if name in self._codes else _View(name)
        self._loaded[name] = module
        package, _, last = name.rpartition(".")
        if package:
            setattr(self.load(package), last, module)
        if code := self._codes.get(name):
            vars(module).update(
                {_COPY_MARK: True},
                __builtins__=self._builtins,
                __file__=code.co_filename,
            )
            exec(code, vars(module))
        return module

    def _is_package(self, name: str) -> bool:
        return any(each.startswith(f"{name}.") for each in self._codes)

    def _import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        if name == "importlib" and fromlist:
            view = _View(name)
            vars(view)["import_module"] = self.load
            return view
        is_ours = name in self._codes or name in self._loaded or self._is_package(name)
        if level or not is_ours:
            return __import__(name, globals, locals, fromlist, level)
        module = self.load(name)
        for member in fromlist or ():
            if f"{name}.{member}" in self._codes:
                self.load(f"{name}.{member}")
        return module if fromlist else self.load(name.partition(".")[0])


def isolated(*modules: str) -> Callable[[_F], _F]:
    """Run each call on fresh copies of the function's module and of those named.

    No call then sees the globals of another, even on another thread.
    """

    def decorate(function: _F) -> _F:
        namespace = sys._getframe(1).f_globals
        if _COPY_MARK in namespace:
            return function
        spec = namespace.get("__spec__")
        home = spec.name if spec else function.__module__

        @cache
        def codes() -> dict[str, CodeType]:
            return {name: _code_of(name) for name in (home, *modules)}

        @wraps(function)
        def call(*args: Any, **named: Any) -> Any:
            copy = ModuleCopies(codes()).load(home)
            return getattr(copy, function.__name__)(*args, **named)

        decorated: Any = call
        return decorated  # type: ignore[no-any-return]

    return decorate


def _code_of(name: str) -> CodeType:
    from importlib.util import find_spec

    spec = find_spec(name)
    loader: Any = spec and spec.loader
    if not hasattr(loader, "get_code"):
        raise ImportError(f"the code of {name} cannot be read again", name=name)
    code: CodeType = loader.get_code(name)
    return code
