"""Scripts and formulas that are translated once and run many times."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from addyrt._hosting import ModuleCopies
from addyrt._spelling import snake_case
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.codes.base import Rank
from transpiler.codes.notes import UNDEFINED_NAME
from transpiler.diagnostics import Diagnostic
from transpiler.hosting.errors import CompileError
from transpiler.hosting.tracing import MODULE_NAME, Tracer
from transpiler.hosting.values import Host, converter
from transpiler.options import Options
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import laid_out


class Runner:
    """Calls the `main` of a translation, whose last binding is the engine's own."""

    def __init__(
        self,
        conversion: Conversion,
        options: Options,
        host: Host | None,
    ) -> None:
        entry = conversion.scripts[0]
        self.python = conversion.code or ""
        self.line_length = options.line_length
        self.diagnostics = tuple(conversion.diagnostics)
        self.tracer = Tracer(entry.path)
        self._entry = entry.module_name
        self._codes = {m.name: self.tracer.compile(m) for m in conversion.modules}
        self._given = {}
        if host:
            self._given[options.host_module] = _supplied(conversion, options, host)
        pairs = [binding.partition(":")[::2] for binding in options.bindings]
        self.names = [name for name, _ in pairs]
        keywords = _keywords(self.python)
        self._inputs = [
            (name, keyword, converter(name, declared))
            for (name, declared), keyword in zip(pairs, keywords, strict=False)
        ]
        self._preset = {keywords[-1]: _unchanged}
        self._is_reusable = len(self._codes) == 1 and not _has_globals(self.python)
        self._main: Callable[..., Any] | None = None

    def run(self, bindings: Mapping[str, Any]) -> Any:
        """The final values of the bindings, by their Python names."""
        if len(bindings) != len(self._inputs):
            raise self._mismatch(bindings)
        arguments = self._preset.copy()
        for name, keyword, convert in self._inputs:
            if name not in bindings:
                raise self._mismatch(bindings)
            arguments[keyword] = convert(bindings[name])
        try:
            return (self._main or self._load())(**arguments)
        except (Exception, SystemExit) as error:
            raise self.tracer.explain(error) from error

    def _load(self) -> Callable[..., Any]:
        module = ModuleCopies(self._codes, self._given, MODULE_NAME).load(self._entry)
        main: Callable[..., Any] = module.main
        if self._is_reusable:
            self._main = main
        return main

    def _mismatch(self, bindings: Mapping[str, Any]) -> TypeError:
        wanted, given = (", ".join(each) or "none" for each in (self.names, bindings))
        return TypeError(
            f"the script's bindings are {wanted}, but it was given {given}"
        )


class _Compiled:
    def __init__(self, runner: Runner) -> None:
        self._runner = runner

    @property
    def python(self) -> str:
        """The generated code."""
        return laid_out(self._runner.python, self._runner.line_length)

    @property
    def diagnostics(self) -> Sequence[Diagnostic]:
        """The translator's warnings and notes."""
        return self._runner.diagnostics


class Script(_Compiled):
    """What `Engine.compile` gives. No run sees the state of another."""

    def run(self, /, **bindings: Any) -> dict[str, Any]:
        """Run with a value for each binding, and give their final values."""
        final = self._runner.run(bindings)
        return dict(zip(self._runner.names, final.values(), strict=False))


class Formula(_Compiled):
    """What `Engine.compile_formula` gives. Call it with a value for each binding."""

    def __call__(self, /, **bindings: Any) -> Any:
        value = self._runner.run(bindings).popitem()[1]
        return None if value is _unchanged else value  # after an early `return`


def _unchanged(value: Any) -> Any:
    return value


def _keywords(python: str) -> list[str]:
    """The Python names of the bindings, in the order in which they were declared."""
    functions = (s for s in ast.parse(python).body if isinstance(s, ast.FunctionDef))
    main = next(each for each in functions if each.name == "main")
    return [parameter.arg for parameter in main.args.kwonlyargs]


def _has_globals(python: str) -> bool:
    """Whether a call of `main` can leave anything behind in its module."""
    return any(
        isinstance(node, ast.Global)
        or (isinstance(node, ast.Name) and node.id == "globals")
        for node in ast.walk(ast.parse(python))
    )


def _supplied(conversion: Conversion, options: Options, host: Host) -> SimpleNamespace:
    """The host module as the scripts import it."""
    members, missing = {}, []
    for script in conversion.scripts:
        for node in ast.walk(ast.parse(script.module.code if script.module else "")):
            if isinstance(node, ast.ImportFrom) and node.module == options.host_module:
                for name in (alias.name for alias in node.names):
                    try:
                        members[name] = host.find(name)
                    except KeyError:
                        missing.append(_undefined(script, name, options.dialect))
    if missing:
        raise CompileError(sorted(missing, key=lambda each: (each.path, each.line)))
    return SimpleNamespace(**members)


def _undefined(script: ScriptResult, python_name: str, dialect: str) -> Diagnostic:
    source = Source(script.path, script.text)
    tree, _ = parse(source, dialect)
    word = snake_case(python_name).rstrip("_")
    uses = (use for use in _names(tree) if snake_case(use[0]).rstrip("_") == word)
    name, span = next(uses, (python_name, tree.span))
    message = f"nothing defines `{name}`, and the host does not supply it"
    return replace(source.diagnose(UNDEFINED_NAME, span, message), rank=Rank.ERROR)


def _names(tree: n.Script) -> Iterator[tuple[str, n.Span]]:
    for node in n.walk(tree):
        if isinstance(node, n.Name):
            yield node.name, node.span
        elif isinstance(node, n.New):
            yield node.path[0], node.span
