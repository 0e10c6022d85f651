"""Compiling generated modules so that their errors lead back to the script."""

from __future__ import annotations

import traceback
import warnings
from collections.abc import Callable
from functools import wraps
from itertools import count
from types import CodeType

# `dataclasses` looks for ClassVar in the module that a class names as its own.
from typing import Any, ClassVar  # noqa: F401

import addyrt
from transpiler.batch.loader import script_line
from transpiler.hosting.errors import EngineError, RunError, ScriptExitError
from transpiler.hosting.values import adopt
from transpiler.program import Module

# The `__name__` of generated code that runs without being in `sys.modules`.
MODULE_NAME = __name__

_SERIAL = count(1)


def new_file_name() -> str:
    """A name for generated code, by which its frames can be told from all others."""
    return f"<addy2py {next(_SERIAL)}>"


class Tracer:
    """Knows some generated modules. `path` is blamed when none of their lines is."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._by_file: dict[str, Module] = {}

    def follow(self, file: str, module: Module) -> None:
        self._by_file[file] = module

    def compile(self, module: Module) -> CodeType:
        file = new_file_name()
        self.follow(file, module)
        with warnings.catch_warnings(action="ignore"):
            return compile(module.code, file, "exec", dont_inherit=True)

    def explain(self, error: Exception | SystemExit) -> EngineError:
        path, line = self._path, None
        for frame, python_line in traceback.walk_tb(error.__traceback__):
            module = self._by_file.get(frame.f_code.co_filename)
            if module and module.script and (found := script_line(module, python_line)):
                path, line = module.script, found
        if isinstance(error, SystemExit):
            status = (
                error.code if isinstance(error.code, int) else int(bool(error.code))
            )
            return ScriptExitError(status, path, line)
        caught = addyrt.catch(error)
        return RunError(caught.name, addyrt.to_text(caught.message), path, line)

    def for_python(self, function: Any, name: str) -> Callable[..., Any]:
        """A script's function that takes Python's values and raises `EngineError`."""
        if not callable(function):
            raise LookupError(f"{name} is not a function")

        @wraps(function, updated=())
        def call(*args: Any, **named: Any) -> Any:
            try:
                if named:
                    named = {key: adopt(value) for key, value in named.items()}
                return function(*map(adopt, args), **named)
            except (Exception, SystemExit) as error:
                raise self.explain(error) from error

        return call
