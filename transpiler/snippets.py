"""Running text among the globals of a program in progress: `eval`, `-e` and the REPL."""

from __future__ import annotations

import builtins
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, MutableMapping
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from addyrt import ScriptError
from addyrt._errors import ARGUMENT, PLAIN
from addyrt._signatures import parameters_of
from addyrt._spelling import to_python, to_script
from transpiler.analysis.resolve.desugar import as_function_call
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.codes.batch import BEYOND_PYTHON
from transpiler.diagnostics import Diagnostic
from transpiler.options import Options
from transpiler.program import Module, Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import translate_snippet

_EVAL_PATH = "<eval>"
_CACHED_TEXTS = 512


class Globals(MutableMapping[str, Any]):
    """A program's globals under `to_python` of their names in the script."""

    def __init__(
        self,
        namespace: dict[str, Any],
        names: Mapping[str, str],
        constants: Collection[str] = (),
    ) -> None:
        self._namespace = namespace
        self._names = {to_python(name): python for name, python in names.items()}
        self.fixed = {to_python(name): SymbolKind.CONSTANT for name in constants}

    def __getitem__(self, name: str) -> Any:
        return self._namespace[self._names[name]]

    def __setitem__(self, name: str, value: Any) -> None:
        # A new name must not replace one of the module's imports.
        self._namespace[self._names.setdefault(name, f"<{name}>")] = value

    def __delitem__(self, name: str) -> None:
        del self._namespace[self._names[name]]

    def __iter__(self) -> Iterator[str]:
        return (
            name for name, python in self._names.items() if python in self._namespace
        )

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def kinds(self, names: Collection[str]) -> dict[str, SymbolKind]:
        """What each of these script names is now, for those that exist."""
        present = [name for name in names if to_python(name) in self]
        return {name: self._kind(to_python(name)) for name in present}

    def takes_references(self, name: str) -> bool:
        value = self[to_python(name)]
        is_function = isinstance(value, FunctionType)
        return is_function and any(each.by_reference for each in parameters_of(value))

    def _kind(self, name: str) -> SymbolKind:
        value = self[name]
        if isinstance(value, type):
            return SymbolKind.CLASS
        is_declared = isinstance(value, FunctionType) and value.__qualname__ in (
            name,
            self._names[name],
        )
        return self.fixed.get(
            name, SymbolKind.FUNCTION if is_declared else SymbolKind.VARIABLE
        )


class _Attributes:
    """`Globals` as generated code uses them: by attribute, and by key for `addyrt`."""

    __slots__ = ("__addy_globals__",)

    def __init__(self, variables: Globals) -> None:
        object.__setattr__(self, "__addy_globals__", variables)

    def __getattribute__(self, name: str) -> Any:
        variables = object.__getattribute__(self, "__addy_globals__")
        if name == "__dict__":
            return variables
        try:
            return variables[name]
        except KeyError:
            raise AttributeError(f"{to_script(name)} is not defined") from None

    def __setattr__(self, name: str, value: Any) -> None:
        vars(self)[name] = value


@dataclass(frozen=True)
class Snippet:
    """Text that has been translated. With errors it has no module."""

    diagnostics: tuple[Diagnostic, ...]
    module: Module | None = None
    code: CodeType | None = None

    def run(self, variables: Globals, evaluate: Callable[[object], Any]) -> Any:
        """Give the value of the last statement, if that is an expression."""
        assert self.code
        namespace = {
            "__name__": __name__,  # `dataclasses` needs a module that exists
            "__builtins__": builtins,
            "__script__": _Attributes(variables),
            "__eval__": evaluate,
        }
        exec(self.code, namespace)
        return namespace.get("__result__")


def names_in(tree: n.Script) -> frozenset[str]:
    """Every name that could stand for a global."""
    found: set[str] = set()
    for node in n.walk(tree):
        if isinstance(node, n.Name | n.TypeOf | n.Function | n.ClassDecl):
            found.add(node.name)
        if isinstance(node, n.Path | n.New):
            found.add((node.parts if isinstance(node, n.Path) else node.path)[0])
        found.update(
            filter(
                None, (getattr(node, each, None) for each in ("type_name", "parent"))
            )
        )
    return frozenset(found)


def compile_snippet(
    source: Source,
    tree: n.Script,
    options: Options,
    existing: Mapping[str, SymbolKind],
    *,
    file: str = _EVAL_PATH,
    meets_references: bool = False,
) -> Snippet:
    """What the text's top level assigns becomes a global. `tree` is used up."""
    unit = Unit(source, tree, "snippet", dialect=options.dialect)
    translation = translate_snippet(
        unit, options, existing, meets_references=meets_references
    )
    if not translation.modules:
        return Snippet(tuple(translation.diagnostics))
    module = translation.modules[0]
    try:
        with warnings.catch_warnings(action="ignore"):
            code = compile(module.code, file, "exec", dont_inherit=True)
    except (SyntaxError, RecursionError, MemoryError) as error:
        reason = getattr(error, "msg", "it is nested too deeply")
        message = f"Python cannot compile the translation: {reason}"
        return Snippet((source.diagnose(BEYOND_PYTHON, tree.span, message),))
    return Snippet(tuple(translation.diagnostics), module, code)


def evaluator(
    namespace: dict[str, Any],
    names: Mapping[str, str],
    constants: Collection[str],
    settings: Mapping[str, Any],
) -> Callable[[str], Any]:
    return evaluator_for(Globals(namespace, names, constants), Options(**settings))


def evaluator_for(variables: Globals, options: Options) -> Callable[[Any], Any]:
    def evaluate(expression: Any) -> Any:
        if not isinstance(expression, str):
            raise ScriptError("eval needs a string", ARGUMENT)
        runnable, mentioned, fault = _read(expression, options.dialect)
        result = None
        if runnable:
            existing = tuple(sorted(variables.kinds(mentioned).items()))
            references = any(variables.takes_references(name) for name, _ in existing)
            snippet = _compiled(runnable, options, existing, references)
            if snippet.code is None:
                raise ScriptError(
                    next(each.message for each in snippet.diagnostics if each.is_error)
                )
            result = snippet.run(variables, evaluate)
        if fault:
            raise ScriptError(*fault)
        return result

    return evaluate


@lru_cache(maxsize=_CACHED_TEXTS)
def _read(
    text: str, dialect: str
) -> tuple[str, frozenset[str], tuple[str, str] | None]:
    """The part of the text that runs, the names in it, and the error that follows it."""
    source = Source(_EVAL_PATH, f"{text}\n;")
    tree, errors = parse(source, dialect)
    if not errors and tree.block.body:
        return source.text, names_in(tree), None
    if not errors:
        return "", frozenset(), ("there is nothing to evaluate", ARGUMENT)
    first = errors[0]
    offset = (
        sum(len(line) + 1 for line in source.lines[: first.line - 1]) + first.column - 1
    )
    is_return = source.text[:offset].rstrip().endswith("return")
    # The statements before a syntax error have already run when it is found.
    ends = [each.span.end for each in tree.block.body if each.span.end <= offset]
    for end in reversed(ends):
        tree, errors = parse(Source(_EVAL_PATH, source.text[:end]), dialect)
        if not errors:
            return (
                source.text[:end],
                names_in(tree),
                (first.message, PLAIN if is_return else ARGUMENT),
            )
    return "", frozenset(), (first.message, PLAIN if is_return else ARGUMENT)


@lru_cache(maxsize=_CACHED_TEXTS)
def _compiled(
    text: str,
    options: Options,
    existing: tuple[tuple[str, SymbolKind], ...],
    references: bool,
) -> Snippet:
    source = Source(_EVAL_PATH, text)
    tree, _ = parse(source, options.dialect)
    span = tree.block.span
    tree.block = n.Block(span, [n.ExprStmt(span, as_function_call(tree.block, span))])
    return compile_snippet(
        source, tree, options, dict(existing), meets_references=references
    )
