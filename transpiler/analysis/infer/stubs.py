"""Reading the `.pyi` beside a script, which declares types under their Python names."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import TypeVar

from addyrt._spelling import snake_case
from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.heap import concrete_family, instances
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo, Member, MemberKind
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.codes.contracts import BAD_STUB
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type
from transpiler.types.python import KINDS_BY_PYTHON_NAME, SPECIAL_METHODS

_T = TypeVar("_T")


@dataclass
class Declarations:
    types: dict[Opening, Type] = field(default_factory=dict)
    # What has a declaration, with the declaration's text.
    texts: dict[Opening, str] = field(default_factory=dict)
    fields: dict[Member, Opening] = field(default_factory=dict)
    variables: dict[Symbol, Opening] = field(default_factory=dict)


class _MisfitError(Exception):
    def __init__(
        self, node: ast.stmt | ast.expr | ast.arg, message: str, fix: str
    ) -> None:
        self.node, self.message, self.fix = node, message, fix


def read_stubs(facts: Facts) -> Declarations:
    found = Declarations()
    for unit in facts.units:
        if unit.stub:
            _Reader(facts, unit, found).read()
    return found


def _plain(name: str) -> str:
    """A name without what translation may change: its case, and underscores at its ends."""
    return snake_case(name).strip("_")


def _named(
    choices: Mapping[str, _T], name: str, node: ast.stmt | ast.arg, where: str
) -> _T:
    for same in (str, snake_case, _plain):
        for spelling, choice in choices.items():
            if same(spelling) == same(name):
                return choice
    similar = get_close_matches(name, map(_plain, choices), 1)
    fix = f"did you mean `{similar[0]}`?" if similar else "remove it from the stub"
    raise _MisfitError(node, f"{where} has no `{name}`", fix)


class _Reader:
    def __init__(self, facts: Facts, unit: Unit, found: Declarations) -> None:
        self._facts, self._unit, self._found = facts, unit, found
        self._symbols = facts.script_scope[unit].symbols
        self._aliases: dict[str, ast.expr] = {}

    def read(self) -> None:
        assert self._unit.stub
        try:
            tree = ast.parse(self._unit.stub.text)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            line, column = (
                getattr(error, "lineno", 1) or 1,
                getattr(error, "offset", 1) or 1,
            )
            message = f"the stub is not valid Python: {getattr(error, 'msg', error)}"
            span = n.Span(0, 0, line, column, line, column + 1)
            return self._report(span, message, "correct it, or remove the file")
        self._statements(tree.body, None)

    def _report(self, span: n.Span, message: str, fix: str) -> None:
        assert self._unit.stub
        error = self._unit.stub.diagnose(BAD_STUB, span, message, fix)
        self._facts.diagnostics[self._unit].append(error)

    def _statements(self, body: Iterable[ast.stmt], cls: ClassInfo | None) -> None:
        for statement in body:
            try:
                self._statement(statement, cls)
            except _MisfitError as misfit:
                at = misfit.node
                end = at.end_lineno or at.lineno, (at.end_col_offset or 0) + 1
                span = n.Span(0, 0, at.lineno, at.col_offset + 1, *end)
                self._report(span, misfit.message, misfit.fix)

    def _statement(self, node: ast.stmt, cls: ClassInfo | None) -> None:
        match node:
            case ast.FunctionDef():
                self._function(node, cls)
            case ast.ClassDef(name=name) if not cls:
                own = {
                    x.name: x
                    for x in self._facts.classes.values()
                    if x.unit is self._unit
                }
                self._statements(node.body, _named(own, name, node, "the script"))
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if not cls:
                self._aliases[name] = value
            case ast.AnnAssign(target=ast.Name(id=name), annotation=note, value=value):
                if value and _head(note) == "TypeAlias":
                    self._aliases[name] = value
                else:
                    self._data(node, name, note, cls)
            case ast.Import() | ast.ImportFrom() | ast.Pass() | ast.Assign():
                pass
            case ast.Expr(value=ast.Constant()):
                pass
            case _:
                fix = "a stub has imports, aliases, functions, classes and annotated names"
                raise _MisfitError(node, "this statement declares no type", fix)

    def _function(self, node: ast.FunctionDef, cls: ClassInfo | None) -> None:
        declared = [*node.args.posonlyargs, *node.args.args, *node.args.kwonlyargs]
        declared += filter(None, [node.args.vararg])
        if cls:
            declared = [each for each in declared if each.arg not in ("self", "cls")]
            members = _members(cls)
            if node.name != "__init__" and node.name not in (
                "__getitem__",
                "__setitem__",
            ):
                member = _named(members, node.name, node, f"`{cls.name}`")
                if member.kind is MemberKind.FIELD and node.returns and not declared:
                    return self._data(node, node.name, node.returns, cls)
                if member.kind is MemberKind.FIELD:
                    return None  # the setter of a property that is a plain attribute
            parameters = _parameters_of(cls, node, members)
        else:
            functions = {
                decl.function.name: decl.function.parameters
                for decl, unit in self._facts.nodes(n.FunctionDecl)
                if unit is self._unit
            }
            parameters = _named(functions, node.name, node, "the script")
        by_name = {parameter.name: parameter for parameter in parameters}
        for each in declared:
            parameter = _named(by_name, each.arg, each, f"`{node.name}`")
            if each.annotation:
                self._declare(Opening(parameter), each.annotation)

    def _data(
        self, node: ast.stmt, name: str, note: ast.expr, cls: ClassInfo | None
    ) -> None:
        if cls:
            member = _named(_members(cls), name, node, f"`{cls.name}`")
            member = (
                cls.members.get(f"__{member.name}", member)
                if member.function
                else member
            )
            if member.kind is not MemberKind.FIELD:
                fix = "declare it with `def`, or declare the field that it reads"
                raise _MisfitError(node, f"`{name}` is not a field", fix)
            holder = member.node or cls.members[member.name.removeprefix("__")].node
            assert holder
            opening = self._found.fields[member.original] = Opening(holder)
        else:
            variables = {
                x: s for x, s in self._symbols.items() if s.is_value and s.writes
            }
            symbol = _named(variables, name, node, "the script")
            opening = self._found.variables[symbol] = Opening(symbol.writes[0].node)
        if _head(note) != "Final" or isinstance(note, ast.Subscript):
            self._declare(opening, note)

    def _declare(self, opening: Opening, note: ast.expr) -> None:
        self._add(opening, note, ())
        self._found.texts[opening] = ast.unparse(note)

    def _add(self, opening: Opening, note: ast.expr, aliases: tuple[str, ...]) -> None:
        """Join one annotation into what is declared. `aliases` are those being expanded."""
        name, parts = _head(note), _parts(note)
        match note:
            case ast.Constant(value=str(text)):
                try:
                    quoted = ast.parse(text, mode="eval").body
                except (SyntaxError, ValueError):
                    raise _not_a_type(note) from None
                for each in ast.walk(quoted):
                    ast.copy_location(each, note)
                return self._add(opening, quoted, aliases)
            case ast.BinOp(op=ast.BitOr(), left=left, right=right):
                name, parts = "Union", [left, right]
            case ast.Call() if _head(note.func) == "TypeVar":
                name = "Any"
        if name in aliases:
            kind = t.ANY
        elif name in self._aliases:
            return self._add(opening, self._aliases[name], (*aliases, name))
        elif name in ("Union", "Optional", "ClassVar", "Final", "Ref") and parts:
            for part in parts:
                self._add(opening, part, aliases)
            kind = t.NULL if name == "Optional" else t.NEVER
        elif classes := self._classes(name):
            kind = instances(classes)
        elif name in KINDS_BY_PYTHON_NAME:
            kind = KINDS_BY_PYTHON_NAME[name]
            for role, inner in _inner_parts(note, kind, parts):
                self._add(opening.inner(kind, role), inner, aliases)
        else:
            raise _not_a_type(note)
        self._found.types[opening] = self._found.types.get(opening, t.NEVER) | kind

    def _classes(self, name: str) -> list[ClassInfo]:
        facts = self._facts
        if name == "ScriptError":
            return concrete_family(facts.builtin_classes["Exception"])
        return [
            each
            for cls in facts.classes.values()
            if cls.name == name
            and cls.unit
            and facts.import_graph.loads(self._unit, cls.unit)
            for each in concrete_family(cls)
        ]


def _members(cls: ClassInfo) -> dict[str, Member]:
    found = {
        SPECIAL_METHODS.get(name, name): each for name, each in cls.members.items()
    }
    synonyms = {"__str__": "toString", "__eq__": "=="}
    return {
        x: cls.members[name] for x, name in synonyms.items() if name in cls.members
    } | found


def _parameters_of(
    cls: ClassInfo, node: ast.FunctionDef, members: Mapping[str, Member]
) -> list[n.Parameter]:
    if node.name == "__init__":
        if cls.constructor:
            return cls.constructor.function.parameters
        return (cls.decl and cls.decl.record_parameters) or []
    if node.name in ("__getitem__", "__setitem__") and INDEXER in members:
        member, writes = members[INDEXER], node.name == "__setitem__"
    else:
        member = _named(members, node.name, node, f"`{cls.name}`")
        writes = any(_head(each) == "setter" for each in node.decorator_list)
    function = member.writer if writes else member.function
    return function.parameters if function else []


def _head(note: ast.expr) -> str:
    """`Decimal` for `decimal.Decimal`, and `list` for `list[int]`."""
    match note:
        case ast.Subscript(value=value):
            return _head(value)
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name
        case ast.Constant(value=None):
            return "None"
    return ""


def _parts(note: ast.expr) -> list[ast.expr]:
    if not isinstance(note, ast.Subscript):
        return []
    return note.slice.elts if isinstance(note.slice, ast.Tuple) else [note.slice]


def _inner_parts(
    note: ast.expr, kind: Type, parts: list[ast.expr]
) -> list[tuple[str, ast.expr]]:
    """The arguments of a generic type, each under the name that inference gives it."""
    anything: ast.expr = ast.Name("Any")
    match t.families(kind), parts:
        case ["map"], [] | [_, _]:
            return list(zip(("keys", "items"), parts or [anything] * 2, strict=True))
        case ["tuple"], [items, ast.Constant(value=dots)] if dots is ...:
            return [("items", items)]
        case ["tuple"], [_, *_]:
            return [(str(place), part) for place, part in enumerate(parts)]
        case ["closure"], [ast.List(elts=given), result]:
            return [
                *((str(i), part) for i, part in enumerate(given)),
                ("result", result),
            ]
        case ["closure"], [ast.Constant(value=dots), result] if dots is ...:
            return [("...", anything), ("result", result)]
        case _, [] | [_] if kind.within(t.SEQUENCE):
            return [("items", parts[0] if parts else anything)]
        case _, []:
            return []
    fix = "write it as in `list[int]`, `dict[str, int]` or `Callable[[int], str]`"
    raise _MisfitError(note, f"`{ast.unparse(note)}` has the wrong arguments", fix)


def _not_a_type(note: ast.expr) -> _MisfitError:
    fix = (
        "use a built-in type such as `list[int]`, a class that the script has, or `Any`"
    )
    return _MisfitError(
        note, f"no AddyScript value has the type `{ast.unparse(note)}`", fix
    )
