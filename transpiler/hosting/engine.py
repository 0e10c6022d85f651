"""The entry point for applications that keep scripts and formulas as text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Any

from transpiler.batch.discovery import check_paths
from transpiler.batch.settings import Settings, UsageError
from transpiler.hosting import building
from transpiler.hosting.compiled import Formula, Runner, Script
from transpiler.hosting.session import Session
from transpiler.hosting.values import Host
from transpiler.options import Options

_SCRIPT, _FORMULA = "<script>", "<formula>"
_HOST_MODULE = "addy2py_host"  # what generated code calls a host that is no module
_CACHED_TEXTS = 256


class Engine:
    """Translates AddyScript and runs it in this process. It is not a sandbox.

    `host` has the functions and classes that no script defines: a mapping, a module or
    any other object. Bindings go by their names in the script. A `name` stands for the
    script's path: errors show it, and its folder is searched after `import_paths`.
    """

    def __init__(
        self,
        options: Options | None = None,
        *,
        host: object = None,
        import_paths: Iterable[str | PathLike[str]] | str | PathLike[str] = (),
    ) -> None:
        options = options or Options()
        if isinstance(import_paths, str | PathLike):
            import_paths = [import_paths]
        if host is not None:
            options = replace(options, host_module=options.host_module or _HOST_MODULE)
        paths = tuple(map(Path, import_paths))
        self._settings = Settings(import_paths=paths, options=options)
        check_paths(self._settings)
        if host is None and options.host_module:
            host = _import_host(options.host_module)
        self._host = None if host is None else Host(host)
        self._cached = lru_cache(_CACHED_TEXTS)(self._runner)

    def execute(
        self,
        source: str,
        bindings: Mapping[str, Any] | None = None,
        *,
        name: str = _SCRIPT,
    ) -> dict[str, Any]:
        """Run a script, and give the final values of its bindings."""
        values = bindings or {}
        return Script(self._cached(source, tuple(values), name, None)).run(**values)

    def evaluate(
        self,
        expression: str,
        bindings: Mapping[str, Any] | None = None,
        *,
        name: str = _FORMULA,
    ) -> Any:
        """The value of an expression. Statements may come before it."""
        values = bindings or {}
        runner = self._cached(expression, tuple(values), name, building.keep_last_value)
        return Formula(runner)(**values)

    def compile(
        self, source: str, bindings: Iterable[str] = (), *, name: str = _SCRIPT
    ) -> Script:
        """Translate a script for many runs. A binding is `NAME` or `NAME:TYPE`."""
        return Script(self._runner(source, bindings, name, None))

    def compile_formula(
        self, expression: str, bindings: Iterable[str] = (), *, name: str = _FORMULA
    ) -> Formula:
        """Translate an expression for many evaluations."""
        return Formula(
            self._runner(expression, bindings, name, building.keep_last_value)
        )

    def function(
        self,
        source: str,
        function_name: str,
        bindings: Mapping[str, Any] | None = None,
        *,
        name: str = _SCRIPT,
    ) -> Callable[..., Any]:
        """Run a script once, and give one of its functions. Calls share its globals."""
        values, rewrite = bindings or {}, building.keep_function(function_name)
        runner = self._runner(source, values, name, rewrite)
        return runner.tracer.for_python(Formula(runner)(**values), function_name)

    def session(self, bindings: Mapping[str, Any] | None = None) -> Session:
        """Start a session, in which each text sees what earlier ones defined."""
        return Session(self._settings, self._host, bindings or {})

    def _runner(
        self,
        text: str,
        bindings: Iterable[str],
        name: str,
        rewrite: building.Rewrite | None,
    ) -> Runner:
        if rewrite is building.keep_last_value:
            text = building.formula_text(text, self._settings.options.dialect)
        given = [bindings] if isinstance(bindings, str) else bindings
        # The options' bindings come first, and may hold the type of one that is given.
        declared = {b.partition(":")[0]: b for b in self._settings.options.bindings}
        for binding in given:
            if ":" in binding or binding not in declared:
                declared[binding.partition(":")[0]] = binding
        options = replace(self._settings.options, bindings=tuple(declared.values()))
        settings = replace(self._settings, options=options)
        return Runner(
            building.build(text, name, settings, rewrite), options, self._host
        )


def _import_host(name: str) -> object:
    try:
        return import_module(name)
    except ImportError as error:
        raise UsageError(f"cannot import the host module {name}: {error}") from error
