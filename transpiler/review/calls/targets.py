"""What there is to call: each public function and member, in both languages."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple, TypeVar, cast

from transpiler.analysis.typed.layout import is_lone_assignment
from transpiler.analysis.typed.python_names import SPECIAL_METHODS
from transpiler.review.calls.twins import run_on_import, twins
from transpiler.syntax import nodes as n

# For Python's special methods: a use in Python, and one in AddyScript.
_SYNTAX = {
    "__getitem__": ("{0}[{1}]", "|x, a| => x[a]"),
    "__setitem__": ("{0}[{1}] = {2}", "|x, a, b| => x[a] = b"),
    "__neg__": ("-{0}", "|x| => -x"),
    "__pos__": ("+{0}", "|x| => +x"),
    "__invert__": ("~{0}", "|x| => ~x"),
    "__iter__": (
        "list({0})",
        "|x| => { all = []; foreach (y in x) all.add(y); return all; }",
    ),
    "__contains__": ("{1} in {0}", ""),
    "__eq__": ("{0} == {1}", ""),
    "__ne__": ("{0} != {1}", ""),
    "__str__": ("str({0})", ""),
}
_STEPS = {"++": "|x| => ++x", "--": "|x| => --x"}
_STEPS |= {"post++": "|x| => x++", "post--": "|x| => x--"}
_OTHER_SPELLINGS = {"==": "__eq__", "!=": "__ne__", "toString": "__str__"}

_NO_CLASS = cast(ast.ClassDef, ast.parse("class _: pass").body[0])

_D = TypeVar("_D", ast.FunctionDef, ast.ClassDef)


class Kind(Enum):
    FUNCTION = auto()
    NEW = auto()
    METHOD = auto()
    READ = auto()
    WRITE = auto()


class Parameter(NamedTuple):
    name: str  # in the Python
    annotation: str | None  # of the fresh translation, for when an edit has removed it
    by_reference: bool = False
    is_variadic: bool = False
    is_optional: bool = False


@dataclass(frozen=True)
class Target:
    """Where there is an instance, it is the first of the values in a use."""

    kind: Kind
    module: str
    line: int  # in the script
    script_owner: str  # the class, if any
    script_name: str
    owner: str = ""
    name: str = ""  # empty if the Python has no public twin
    is_static: bool = False
    parameters: tuple[Parameter, ...] = ()
    outputs: int = 0  # the last `&` parameters, which the Python only returns
    python_form: str = ""  # for a use that is no call by name
    script_form: str = ""  # likewise, as a lambda
    is_code: bool = True  # and not a field, which is only set to prepare an instance
    is_action: bool = False  # it returns nothing
    may_drop_result: bool = False  # as in `=> total = 0`, which is meant as a statement
    conditions: tuple[str, ...] = ()  # of the asserts that open it
    attributes: tuple[str, ...] = ()  # those that it reads of its parameters

    @property
    def title(self) -> str:
        name = self.name or self.script_name
        if self.kind is Kind.NEW:
            return self.owner or self.script_owner
        owner = self.owner or self.script_owner
        suffix = ".setter" if self.kind is Kind.WRITE else ""
        return f"{owner}.{name}{suffix}" if owner else name

    @property
    def has_instance(self) -> bool:
        return self.kind not in (Kind.FUNCTION, Kind.NEW) and not self.is_static

    @property
    def is_statement(self) -> bool:
        return self.kind is Kind.WRITE or self.name == "__setitem__"

    def use(self, values: Sequence[str]) -> str:
        """The Python that uses it on these values."""
        if self.python_form:
            return self.python_form.format(*values)
        holder, *rest = values if self.has_instance else (self.owner, *values)
        named = f"{holder}.{self.name}" if holder else self.name
        if self.kind is Kind.READ:
            return named
        if self.kind is Kind.WRITE:
            return f"{named} = {rest[0]}"
        return f"{holder if self.kind is Kind.NEW else named}({', '.join(rest)})"


def targets_in(script: n.Script, python: ast.Module, module: str) -> Iterator[Target]:
    """`python` is the fresh translation."""
    functions, classes = dict(_functions(script)), _definitions(python, ast.ClassDef)
    definitions = _definitions(python, ast.FunctionDef)
    # Where a script has a `main` of its own, the one that runs its top level comes first.
    if any(getattr(node, "name", "") == "main_" for node in ast.walk(python)):
        definitions.pop("main", None)
    names = twins(functions, definitions)
    for name, function in functions.items():
        base = Target(Kind.FUNCTION, module, function.span.line, "", name)
        base = replace(base, may_drop_result=is_lone_assignment(function))
        twin = definitions.get(names.get(name, ""))
        yield _completed(base, twin, function.parameters)
    decls = [each for each in script.block.body if isinstance(each, n.ClassDecl)]
    names = twins((decl.name for decl in decls), classes)
    for decl in decls:
        yield from _Class(decl, classes.get(names.get(decl.name, "")), module).targets()


def _functions(script: n.Script) -> Iterator[tuple[str, n.Function]]:
    for statement in script.block.body:
        if isinstance(statement, n.FunctionDecl):
            yield statement.function.name, statement.function


def _definitions(holder: ast.Module | ast.ClassDef, kind: type[_D]) -> dict[str, _D]:
    """Of a property, its getter."""
    nodes = (
        list(run_on_import(holder)) if isinstance(holder, ast.Module) else holder.body
    )
    return {x.name: x for x in reversed(nodes) if isinstance(x, kind)}


def _completed(
    base: Target,
    twin: ast.FunctionDef | None,
    declared: Sequence[n.Parameter],
) -> Target:
    if twin is None:
        return base
    is_bound = base.owner and "staticmethod" not in map(
        ast.unparse, twin.decorator_list
    )
    arguments = [*twin.args.posonlyargs, *twin.args.args][1 if is_bound else 0 :]
    arguments += filter(None, [twin.args.vararg])
    parameters = tuple(
        Parameter(
            argument.arg,
            ast.unparse(argument.annotation) if argument.annotation else None,
            each.by_reference,
            argument is twin.args.vararg,
            each.default is not None,
        )
        for each, argument in zip(declared, arguments, strict=False)
    )
    own = {argument.arg for argument in arguments}
    attributes = (
        node.attr
        for node in ast.walk(twin)
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) in own
    )
    return replace(
        base,
        name=twin.name,
        parameters=parameters,
        outputs=sum(each.by_reference for each in declared[len(parameters) :]),
        is_action=isinstance(twin.returns, ast.Constant) and twin.returns.value is None,
        conditions=tuple(_entry_conditions(twin, own)),
        attributes=tuple(dict.fromkeys(attributes)),
    )


def _entry_conditions(function: ast.FunctionDef, parameters: set[str]) -> Iterator[str]:
    """An assert against None stands for the script's own error, and is not one of them."""
    body = function.body[ast.get_docstring(function) is not None :]
    for statement in takewhile(lambda each: isinstance(each, ast.Assert), body):
        assert isinstance(statement, ast.Assert)
        nodes = list(ast.walk(statement.test))
        names = {node.id for node in nodes if isinstance(node, ast.Name)}
        is_about_none = any(isinstance(node, ast.IsNot) for node in nodes)
        if names & parameters and not is_about_none:
            yield ast.unparse(statement.test)


class _Class:
    def __init__(
        self, decl: n.ClassDecl, twin: ast.ClassDef | None, module: str
    ) -> None:
        self._decl = decl
        self._twin = twin or _NO_CLASS
        self._methods = _definitions(self._twin, ast.FunctionDef)
        self._fields = dict(_field_annotations(self._twin))
        public = [x for x in (*self._methods, *self._fields) if not x.startswith("_")]
        self._members = [m for m in decl.members if _is_public(m)]
        self._names = twins((member.name for member in self._members), public)
        owner = twin.name if twin else ""
        self._base = Target(Kind.NEW, module, decl.span.line, decl.name, "", owner)

    def targets(self) -> Iterator[Target]:
        yield from self._constructor()
        for member in self._members:
            base = replace(
                self._base,
                line=member.span.line,
                script_name=member.name,
                is_static=member.is_static,
            )
            match member:
                case n.Method() | n.Operator() if member.name != "hashCode":
                    yield self._method(replace(base, kind=Kind.METHOD), member)
                case n.Property():
                    yield from self._property(base, member)
                case n.Field(is_final=False, is_static=False):
                    yield from self._field(base)

    def _constructor(self) -> Iterator[Target]:
        decl, base = self._decl, self._base
        own = next((m for m in decl.members if isinstance(m, n.Constructor)), None)
        if decl.modifier in ("abstract", "static") or (own and own.scope != "public"):
            return
        declared = own.function.parameters if own else decl.record_parameters or []
        base = replace(base, is_code=own is not None, name=base.owner and "__init__")
        if twin := self._methods.get("__init__"):
            yield _completed(base, twin, declared)
            return
        # A dataclass, or a class that inherits its constructor.
        names = twins((each.name for each in declared), self._fields)
        parameters = tuple(
            Parameter(
                names.get(each.name, each.name),
                self._fields.get(names.get(each.name, "")),
                is_variadic=each.variadic,
                is_optional=each.default is not None,
            )
            for each in declared
        )
        yield replace(base, parameters=parameters)

    def _method(self, base: Target, member: n.Method | n.Operator) -> Target:
        key, declared = member.name, member.function.parameters
        base = replace(base, may_drop_result=is_lone_assignment(member.function))
        script_form = ""
        if isinstance(member, n.Operator):
            if key in _STEPS:
                key, declared = "post" * len(declared) + key, []
            elif key in "+-" and not declared:
                key = f"unary {key}"
            script_form = _STEPS.get(key, f"|x, a| => x {key} a")
        spellings = (
            SPECIAL_METHODS.get(key),
            _OTHER_SPELLINGS.get(key),
            self._names.get(key),
        )
        twin = next((self._methods[x] for x in spellings if x in self._methods), None)
        if twin and twin.name.startswith("__"):
            python_form, special = _SYNTAX.get(twin.name, (f"{{0}} {key} {{1}}", ""))
            base, script_form = (
                replace(base, python_form=python_form),
                special or script_form,
            )
        return _completed(replace(base, script_form=script_form), twin, declared)

    def _property(self, base: Target, member: n.Property) -> Iterator[Target]:
        for kind, accessor in ((Kind.READ, member.reader), (Kind.WRITE, member.writer)):
            if not accessor or accessor.scope != "public":
                continue
            declared = accessor.function.parameters
            if member.name == "[]":
                name = "__getitem__" if kind is Kind.READ else "__setitem__"
                python_form, script_form = _SYNTAX[name]
                indexer = replace(
                    base,
                    kind=Kind.METHOD,
                    python_form=python_form,
                    script_form=script_form,
                )
                yield _completed(indexer, self._methods.get(name), declared)
            elif self._names.get(member.name) in self._methods:
                twin = self._accessor(self._names[member.name], kind)
                yield _completed(replace(base, kind=kind), twin, declared)
            elif kind is Kind.WRITE and not member.is_static:
                yield from self._field(base)  # it has become a plain attribute

    def _accessor(self, name: str, kind: Kind) -> ast.FunctionDef | None:
        for each in self._twin.body:
            if isinstance(each, ast.FunctionDef) and each.name == name:
                is_setter = f"{name}.setter" in map(ast.unparse, each.decorator_list)
                if is_setter == (kind is Kind.WRITE):
                    return each
        return None

    def _field(self, base: Target) -> Iterator[Target]:
        name = self._names.get(base.script_name, "")
        if annotation := self._fields.get(name):
            parameters = (Parameter(name, annotation),)
            yield replace(
                base, kind=Kind.WRITE, name=name, parameters=parameters, is_code=False
            )


def _is_public(member: n.Member) -> bool:
    is_open = member.scope == "public" or isinstance(member, n.Operator)
    return is_open and not member.is_abstract


def _field_annotations(cls: ast.ClassDef) -> Iterator[tuple[str, str]]:
    """Those that are written, and those that a scalar's literal implies."""
    constructor = _definitions(cls, ast.FunctionDef).get("__init__")
    for statement in (*(constructor.body if constructor else ()), *cls.body):
        match statement:
            case ast.AnnAssign(
                target=ast.Name(id=name) | ast.Attribute(attr=name), annotation=hint
            ):
                yield name, ast.unparse(hint)
            case ast.Assign(
                targets=[ast.Attribute(attr=name)], value=ast.Constant(value=value)
            ) if (value is not None):
                yield name, type(value).__name__
