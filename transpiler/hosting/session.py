"""Running one text after another among the same globals."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import addyrt
from addyrt._spelling import to_python, to_script
from transpiler.analysis.resolve.ref_arguments import has_reference_parameter
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.batch.reading import clean_text, read_script
from transpiler.batch.search import ImportSearch
from transpiler.batch.settings import Settings
from transpiler.hosting import entries
from transpiler.hosting.building import terminated
from transpiler.hosting.errors import CompileError
from transpiler.hosting.tracing import Tracer, new_file_name
from transpiler.hosting.values import Host, adopt
from transpiler.snippets import Globals, compile_snippet, evaluator_for, names_in
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import laid_out

_ENTRY = "<input>"
_END_MARK = "addyReachedEnd"


class Session:
    """What `Engine.session` gives. `session[name]` reads and sets its globals."""

    def __init__(
        self, settings: Settings, host: Host | None, bindings: Mapping[str, Any]
    ) -> None:
        self._settings = settings
        self._options = replace(settings.options, bindings=(), host_module="")
        self._host = host
        self._globals = Globals({}, {})
        self._evaluate = evaluator_for(self._globals, self._options)
        self._tracer = Tracer(_ENTRY)
        self._loaded: set[str] = set()  # the real paths of imported scripts
        self._namespaces: list[n.Import] = []  # imports of .NET names stay in force
        # A call is translated by what it calls, so these are declared again beside it.
        self._by_reference: dict[str, n.FunctionDecl] = {}
        self._python: list[str] = []
        for name, value in bindings.items():
            self[name] = value

    def __getitem__(self, name: str) -> Any:
        return self._globals[to_python(name)]

    def __setitem__(self, name: str, value: Any) -> None:
        self._globals[to_python(name)] = adopt(value)

    def __iter__(self) -> Iterator[str]:
        return map(to_script, self._globals)

    @property
    def python(self) -> str:
        """The Python for the latest text, made for reading."""
        texts = (laid_out(code, self._options.line_length) for code in self._python)
        return "\n".join(filter(None, map(entries.readable, texts)))

    def is_unfinished(self, text: str) -> bool:
        """Whether a text stops in the middle of a statement, so that more should follow."""
        return entries.is_unfinished(text, self._options.dialect)

    def execute(self, text: str, *, name: str = _ENTRY) -> Any:
        """Run statements, and give the value of the last if that is an expression."""
        self._python = []
        source, dialect = Source(name, clean_text(text)), self._options.dialect
        tree, errors = parse(source, dialect)
        if errors:
            if not entries.lacks_only_semicolon(source.text, dialect):
                raise CompileError(errors)
            tree, _ = parse(Source(name, terminated(source.text)), dialect)
        return self._run(source, tree, self._python)

    def function(self, name: str) -> Callable[..., Any]:
        """One of the session's functions, to call from Python."""
        function = self._globals.get(to_python(name))
        if callable(function):
            function = addyrt.culture(self._options.culture)(function)
        return self._tracer.for_python(function, name)

    def _run(self, source: Source, tree: n.Script, shown: list[str]) -> Any:
        """Run the statements between imports of scripts, and those scripts."""
        pending: list[n.Stmt] = []
        for statement in tree.block.body:
            if not isinstance(statement, n.Import):
                pending.append(statement)
                continue
            if not self._runs_to_end(source, pending, tree.span, shown):
                return None
            pending = []
            if library := self._find(statement, source):
                self._import(library, f"{'/'.join(statement.path)}.add")
            else:
                self._run_statements(source, [statement], tree.span, shown)
                self._namespaces.append(statement)
        if not _may_return(pending):
            return self._run_statements(source, pending, tree.span, shown)
        self._runs_to_end(source, pending, tree.span, shown)
        return None

    def _runs_to_end(
        self, source: Source, body: list[n.Stmt], span: n.Span, shown: list[str]
    ) -> bool:
        """Run statements, and tell whether no `return` cut them short."""
        if not _may_return(body):
            self._run_statements(source, body, span, shown)
            return True
        mark = n.Assign(
            span, n.Name(span, _END_MARK), "", n.Literal(span, "bool", True)
        )
        self[_END_MARK] = False
        try:
            ending = n.Block(span, [n.ExprStmt(span, mark)])
            self._run_statements(source, [*body, ending], span, shown)
            return bool(self[_END_MARK])
        finally:
            self._globals.pop(_END_MARK, None)

    def _find(self, node: n.Import, importer: Source) -> Path | None:
        if node.alias:
            return None
        folders = (*self._settings.import_paths, Path(importer.path).parent)
        found = ImportSearch().find(folders, node.path, None)
        return found.path if found else None

    def _import(self, path: Path, place: str) -> None:
        if (key := os.path.realpath(path)) in self._loaded:
            return
        text, problem = read_script(path, self._settings.encoding)
        source = Source(str(path), text)
        tree, errors = parse(source, self._options.dialect)
        if errors or (problem and problem.is_error):
            raise CompileError(filter(None, [problem, *errors]))
        _fix_script_name(tree, place)
        self._loaded.add(key)
        try:
            self._run(source, tree, [])
        except BaseException:
            self._loaded.remove(key)  # so that it can be corrected and imported again
            raise

    def _run_statements(
        self, source: Source, body: list[n.Stmt], span: n.Span, shown: list[str]
    ) -> Any:
        if not body:
            return None
        used = names_in(n.Script(span, n.Block(span, body), [])) - _declared(body)
        recalled = [each for name, each in self._by_reference.items() if name in used]
        body = [*deepcopy(recalled), *body]
        by_reference = {
            each.function.name: deepcopy(each)
            for each in body
            if isinstance(each, n.FunctionDecl)
            and has_reference_parameter(each.function)
        }
        imports = [n.Import(span, each.path, each.alias) for each in self._namespaces]
        tree = n.Script(span, n.Block(span, [*imports, *body]), [])
        mentioned, constants = names_in(tree), _constants(body)
        redeclared = self._globals.kinds(_declared(body))
        replaced = {k for k, kind in redeclared.items() if kind in _REPLACEABLE}
        self._take_from_host(mentioned - _declared(body))
        # All of them, so that no variable of the translator's own takes such a name.
        existing = self._globals.kinds(set(self) - replaced)
        file = new_file_name()
        snippet = compile_snippet(source, tree, self._options, existing, file=file)
        if snippet.module is None:
            raise CompileError(snippet.diagnostics)
        shown.append(snippet.module.code)
        for name in replaced:
            del self._globals[to_python(name)]
        self._tracer.follow(file, snippet.module)
        self._by_reference = {
            name: each
            for name, each in self._by_reference.items()
            if name not in replaced
        } | by_reference
        try:
            with addyrt.culture(self._options.culture):
                return snippet.run(self._globals, self._evaluate)
        except (Exception, SystemExit) as error:
            raise self._tracer.explain(error) from error
        finally:
            for name in self._globals.kinds(constants):
                self._globals.fixed[to_python(name)] = SymbolKind.CONSTANT

    def _take_from_host(self, names: frozenset[str]) -> None:
        for name in names:
            if self._host and to_python(name) not in self._globals:
                with suppress(KeyError):
                    self._globals[to_python(name)] = self._host.find(name)


# A later text may declare these again, to correct them.
_REPLACEABLE = (SymbolKind.FUNCTION, SymbolKind.CLASS)


def _may_return(body: list[n.Stmt]) -> bool:
    nodes = (node for each in body for node in n.walk(each, into_functions=False))
    return any(isinstance(node, n.Return) for node in nodes)


def _declared(body: list[n.Stmt]) -> set[str]:
    functions = {s.function.name for s in body if isinstance(s, n.FunctionDecl)}
    return functions | {s.name for s in body if isinstance(s, n.ClassDecl)}


def _constants(body: list[n.Stmt]) -> list[str]:
    declarations = (s for s in body if isinstance(s, n.VarDecl) and s.is_const)
    return [each.target.name for s in declarations for each in s.declarators]


def _fix_script_name(tree: n.Script, place: str) -> None:
    """Make `__name` a library's path at its top level, where it would be "main"."""

    def fixed(value: Any) -> Any:
        if isinstance(value, n.Name) and value.name == "__name":
            return n.Literal(value.span, "string", place)
        return [fixed(each) for each in value] if type(value) is list else value

    for node in list(n.walk(tree, into_functions=False)):
        for field in fields(node):
            setattr(node, field.name, fixed(getattr(node, field.name)))
