"""What a call could reach, judged by names alone, in the scripts and in the Python.

A member's name stands for every member of that name, so this errs towards skipping.
"""

import ast
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from transpiler.review.calls.twins import (
    imported_modules,
    is_entry_guard,
    set_on_import,
)
from transpiler.syntax import nodes as n
from transpiler.types.lattice import BY_NAME

LOADING = "<loading>"  # the key of the code that runs on import
_EVERYTHING = "<everything>"
_REFLECTION = frozenset("invoke newInstance getValue setValue getItem setItem".split())
_BUILTIN_CLASSES = frozenset({*BY_NAME, "Exception", "Attribute"})
# The engine calls these without their names appearing.
_IMPLICIT = frozenset(
    """[] toString equals hashCode compareTo clone dispose contains iterator moveFirst
    hasNext moveNext""".split()
)
_HARMLESS_MODULES = frozenset(
    """__future__ abc addyrt array base64 bisect calendar cmath collections contextlib copy
    csv dataclasses datetime decimal enum fractions functools hashlib heapq html itertools
    json logging math numbers operator random re regex statistics string struct sys
    textwrap time types typing unicodedata uuid warnings""".split()
)
_HARMFUL_PARTS = {"addyrt.dotnet": ".NET", "addyrt.Evaluator": "`eval`"}
_DECLARING = (
    "addyrt.Evaluator",
    *(f"addyrt.dotnet.{name}" for name in ("clr_type", "com_type", "extern")),
)
_HARMFUL_BUILTINS = frozenset("open eval exec compile __import__ breakpoint".split())


@dataclass
class Code:
    """All that goes by one name: a global's, or `.name` for members."""

    mentions: set[str] = field(default_factory=set)
    hazard: str = ""  # completes "it could reach ..."
    constants: dict[object, None] = field(default_factory=dict)


class Graph(defaultdict[str, Code]):
    def __init__(self) -> None:
        super().__init__(Code)

    def reached(self, keys: Iterable[str]) -> dict[str, Code]:
        """The nearest first."""
        pending, found = list(keys), {}
        for key in pending:  # grows
            if key == _EVERYTHING:
                pending += [each for each in self if each not in found]
            elif key in self and key not in found:
                found[key] = self[key]
                pending += sorted(self[key].mentions)
        return found

    def hazard(self, keys: Iterable[str]) -> str:
        return next((x.hazard for x in self.reached(keys).values() if x.hazard), "")


def member_key(owner: str, name: str) -> str:
    return f"{owner}.{name}"


def _add_member(graph: Graph, owner: str, name: str, *, is_implicit: bool) -> Code:
    key = member_key(owner, name)
    graph[member_key("", name)].mentions.add(key)
    if is_implicit:
        graph[owner].mentions.add(key)
    return graph[key]


class ScriptGraph(Graph):
    def __init__(self, statements: Collection[n.Stmt]) -> None:
        super().__init__()
        self._classes = {x.name for x in statements if isinstance(x, n.ClassDecl)}
        self.variables: set[str] = set()  # the keys of globals and of static fields
        for statement in statements:
            self._add(statement)

    def _add(self, statement: n.Stmt) -> None:
        match statement:
            case n.FunctionDecl(function=function):
                self._scan(statement, self[function.name])
                if function.body is None:
                    self[function.name].hazard = f"native code (`{function.name}`)"
            case n.ClassDecl():
                self._add_class(statement)
            case n.ExprStmt(value=n.Assign(target=n.Name(name=name), value=n.Lambda())):
                self._scan(statement, self[name])
            case n.If(
                test=n.Binary(
                    op="==" | "===",
                    left=n.Name(name="__name"),
                    right=n.Literal(value="main"),
                ),
                otherwise=None,
            ):
                pass
            case _:
                self._scan(statement, self[LOADING])
                for name in assigned_names(statement):
                    self.variables.add(name)
                    self._scan(statement, self[name])

    def _add_class(self, decl: n.ClassDecl) -> None:
        self[decl.name].mentions.add(decl.parent or "")
        for member in decl.members:
            is_implicit = member.name in _IMPLICIT or isinstance(
                member, n.Field | n.Constructor | n.Operator
            )
            code = _add_member(self, decl.name, member.name, is_implicit=is_implicit)
            self._scan(member, code)
            if member.is_static and not isinstance(member, n.Method):
                self.variables.add(member_key(decl.name, member.name))
            if member.is_static and isinstance(member, n.Field):
                self._scan(member, self[LOADING])

    def _scan(self, top: n.Node, code: Code) -> None:
        for node in n.walk(top):
            match node:
                case n.Name(name="eval"):
                    code.hazard = code.hazard or "`eval`"
                case n.Name(name=name) | n.TypeOf(name=name):
                    code.mentions.add(name)
                case n.Attribute(name=name) | n.FieldValue(name=name):
                    code.mentions.add(member_key("", name))
                    if name in _REFLECTION:
                        code.mentions.add(_EVERYTHING)
                case n.PropertyPattern(path=path):
                    code.mentions.update(member_key("", name) for name in path)
                case n.Path(parts=[*owner, name]):
                    code.mentions.add(member_key("", name))
                    self._use_type(owner, code)
                case n.New(path=path):
                    self._use_type(path, code)
                case n.Literal(value=int(value) | float(value) | str(value)):
                    code.constants[value] = None

    def _use_type(self, path: list[str], code: Code) -> None:
        name = "::".join(path)
        code.mentions.add(name)
        if name not in self._classes and name not in _BUILTIN_CLASSES:
            code.hazard = code.hazard or f".NET (`{name}`)"


def assigned_names(statement: n.Stmt) -> Iterator[str]:
    for node in n.walk(statement, into_functions=False):
        if isinstance(node, n.Assign | n.Declarator):
            names = (x for x in n.walk(node.target) if isinstance(x, n.Name))
            yield from (each.name for each in names)


class PythonGraph(Graph):
    """Of the modules as they are in OUT, where an edit may have added anything."""

    def __init__(self, modules: Mapping[str, ast.Module]) -> None:
        super().__init__()
        self._modules = modules
        for module in modules.values():
            self._imports = dict(imported_modules(ast.walk(module)))
            for statement in module.body:
                self._add(statement)
        has_value = {name for each in modules.values() for name in set_on_import(each)}
        mentioned = {name for code in self.values() for name in code.mentions}
        for name in (_HARMFUL_BUILTINS & mentioned) - has_value:
            self[name].hazard = f"Python's `{name}`"
        # Whether any of it could reach outside the process.
        self.is_open = any(code.hazard for code in self.values())
        for module in modules.values():
            for name in sorted(set(_declared_globals(module)) - has_value):
                self[name].hazard = (
                    f"`{name}`, which has no value until the script runs"
                )

    def _add(self, statement: ast.stmt) -> None:
        match statement:
            case ast.FunctionDef(name=name):
                self._scan(statement, self[name])
                for decorator in statement.decorator_list:
                    if not self._is_declaration(decorator):
                        self._scan(decorator, self[LOADING])
            case ast.Assign(
                targets=[ast.Name(id=name)], value=value
            ) if self._is_declaration(value):
                self._scan(value, self[name])
            case ast.ClassDef(name=name):
                for base in statement.bases:
                    self._scan(base, self[name])
                for member in statement.body:
                    code = self[LOADING]
                    if isinstance(member, ast.FunctionDef):
                        is_implicit = member.name.startswith(("__", "op_", "to_string"))
                        code = _add_member(
                            self, name, member.name, is_implicit=is_implicit
                        )
                    self._scan(member, code)
            case ast.With(items=items, body=body):
                for item in items:
                    self._scan(item, self[LOADING])
                for each in body:
                    self._add(each)
            case ast.AnnAssign(value=None):
                pass
            case _:
                key = "__main__" if is_entry_guard(statement) else LOADING
                self._scan(statement, self[key])

    def _is_declaration(self, value: ast.expr) -> bool:
        """Such as `clr_type("System.Uri")`, which does nothing until its result is used."""
        callee = ast.unparse(value.func) if isinstance(value, ast.Call) else ""
        return self._imports.get(callee, "") in _DECLARING

    def _scan(self, top: ast.AST, code: Code) -> None:
        nodes = list(_without_annotations(top))
        own = _local_names(nodes) if isinstance(top, ast.FunctionDef) else set()
        constants = set()
        for node in nodes:
            match node:
                case ast.Attribute(value=ast.Name(id="os") as owner, attr="linesep"):
                    constants.add(owner)
                case ast.Attribute(value=ast.Name(id=owner_name), attr=name) if (
                    owner_name in self._imports
                ):
                    self._use_import(f"{self._imports[owner_name]}.{name}", code)
                    code.mentions.add(member_key("", name))
                case ast.Attribute(attr=name):
                    code.mentions.add(member_key("", name))
                case ast.Name(id=name) if name not in own and node not in constants:
                    code.mentions.add(name)
                    if name in self._imports:
                        self._use_import(self._imports[name], code)
                case ast.Constant(value=int(value) | float(value) | str(value)):
                    code.constants[value] = None

    def _use_import(self, dotted: str, code: Code) -> None:
        def is_below(package: str) -> bool:
            return f"{dotted}.".startswith(f"{package}.")

        if any(is_below(x) or x.startswith(f"{dotted}.") for x in self._modules):
            code.mentions.add(dotted.rpartition(".")[2])
        elif part := next(filter(is_below, _HARMFUL_PARTS), None):
            code.hazard = code.hazard or _HARMFUL_PARTS[part]
        elif dotted.partition(".")[0] not in _HARMLESS_MODULES:
            code.hazard = code.hazard or f"anything, through `{dotted}`"


def _without_annotations(top: ast.AST) -> Iterator[ast.AST]:
    pending = [top]
    for node in pending:  # grows
        yield node
        hints = getattr(node, "annotation", None), getattr(node, "returns", None)
        pending += (x for x in ast.iter_child_nodes(node) if x not in hints)


def _local_names(nodes: list[ast.AST]) -> set[str]:
    names = {node.arg for node in nodes if isinstance(node, ast.arg)}
    for node in nodes:
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names.difference(*(x.names for x in nodes if isinstance(x, ast.Global)))


def _declared_globals(module: ast.Module) -> Iterator[str]:
    for statement in module.body:
        match statement:
            case ast.AnnAssign(target=ast.Name(id=name), value=None):
                yield name
    for node in ast.walk(module):
        if isinstance(node, ast.Global):
            yield from node.names
