"""What the text of a Python module defines and uses, whoever wrote it."""

import ast
import warnings
from dataclasses import dataclass, field
from typing import NamedTuple

MEMBER = "."  # in place of a module's name: a member of some class
OWN = ""  # likewise: a name that the module itself must bind


class Use(NamedTuple):
    home: str  # a module's name, MEMBER or OWN
    name: str  # empty for the module itself
    line: int
    is_call: bool = False


class Signature(NamedTuple):
    required: int
    is_ref: tuple[bool, ...]  # for each positional parameter

    def replaces(self, other: "Signature") -> bool:
        """Whether the calls that were written for the other suit this one."""
        same_kinds = self.is_ref[: len(other.is_ref)] == other.is_ref
        return same_kinds and self.required <= other.required


@dataclass
class Outline:
    names: set[str] = field(default_factory=set)  # bound in any scope
    members: set[str] = field(default_factory=set)
    signatures: list[tuple[str, Signature]] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    @property
    def imports(self) -> set[str]:
        """The dotted name of each module that it imports, and of what it takes from one."""
        return {
            f"{use.home}.{use.name}" if use.name else use.home
            for use in self.uses
            if use.home not in (MEMBER, OWN)
        }


def compile_error(code: bytes) -> Exception | None:
    """Why Python would refuse a module. No such module may reach the user."""
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(code, "module", "exec", dont_inherit=True)
    except (SyntaxError, RecursionError, MemoryError) as error:
        return error
    except ValueError as error:
        return SyntaxError(str(error))
    return None


def outline_of(code: bytes) -> Outline:
    """Empty for a text that Python refuses."""
    found = Outline()
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = list(ast.walk(ast.parse(code)))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return found
    origins = _add_imports(nodes, found)
    callees = {node.func for node in nodes if isinstance(node, ast.Call)}
    for node in nodes:
        _add_definition(node, found)
        if isinstance(node, ast.Name | ast.Attribute) and isinstance(
            node.ctx, ast.Load
        ):
            found.uses += (
                Use(home, name, node.lineno, node in callees)
                for home, name in _meanings(node, origins)
            )
    return found


def _add_imports(nodes: list[ast.AST], found: Outline) -> dict[str, tuple[str, str]]:
    """Gives the module, and the name in it, that each imported spelling stands for."""
    origins = {}
    for node in nodes:
        if not isinstance(node, ast.Import | ast.ImportFrom):
            continue
        for alias in node.names:
            spelling = alias.asname or alias.name
            found.names.add(spelling.partition(".")[0])
            if isinstance(node, ast.Import):
                origins[spelling] = alias.name, ""
            elif node.module and not node.level:
                origins[spelling] = node.module, alias.name
                found.uses.append(Use(node.module, "", node.lineno))
            else:
                continue
            found.uses.append(Use(*origins[spelling], alias.lineno))
    return origins


def _meanings(
    node: ast.Name | ast.Attribute, origins: dict[str, tuple[str, str]]
) -> list[tuple[str, str]]:
    if isinstance(node, ast.Name):
        return [(OWN, node.id), *filter(None, [origins.get(node.id)])]
    if owner := origins.get(_dotted(node.value)):
        return [(MEMBER, node.attr), (".".join(filter(None, owner)), node.attr)]
    return [(MEMBER, node.attr)]


def _dotted(node: ast.expr) -> str:
    parts = []
    while isinstance(node, ast.Attribute):
        parts.append(node.attr)
        node = node.value
    return ".".join([node.id, *reversed(parts)]) if isinstance(node, ast.Name) else ""


def _add_definition(node: ast.AST, found: Outline) -> None:
    match node:
        case ast.FunctionDef(name=name):
            found.names.add(name)
            found.signatures.append((name, _signature(node.args)))
        case ast.ClassDef(name=name):
            found.names.add(name)
            found.members.update(filter(None, map(_declared, node.body)))
        case ast.Attribute(attr=name, ctx=ast.Store()):
            found.members.add(name)
        case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
            found.names.add(name)
        case _ if isinstance(bound := getattr(node, "name", None), str):
            if not isinstance(node, ast.alias):
                found.names.add(bound)  # by `except`, a pattern or `async def`


def _declared(statement: ast.stmt) -> str:
    match statement:
        case ast.FunctionDef(name=name) | ast.AnnAssign(target=ast.Name(id=name)):
            return name
        case ast.Assign(targets=[ast.Name(id=name)]):
            return name
    return ""


def _signature(arguments: ast.arguments) -> Signature:
    positional = [*arguments.posonlyargs, *arguments.args]
    hints = (each.annotation for each in positional)
    types = (hint.value if isinstance(hint, ast.Subscript) else hint for hint in hints)
    is_ref = tuple(each is not None and _dotted(each).endswith("Ref") for each in types)
    return Signature(len(positional) - len(arguments.defaults), is_ref)
