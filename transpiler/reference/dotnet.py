""".NET's names and objects: the stand-ins of `addyrt.dotnet`, or else the bridge."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import addyrt
from addyrt import ScriptError
from addyrt._errors import INVALID_OPERATION, PLAIN
from addyrt._spelling import snake_case, to_python
from transpiler.library.dotnet import TYPE_NAMES
from transpiler.library.dotnet.overloads import out_places
from transpiler.library.rows import Role, Row
from transpiler.options import LEGACY_DIALECT
from transpiler.reference.functions import Function, native, parameter, row_parameters
from transpiler.reference.machine import Machine
from transpiler.syntax import nodes as n

_FRAMEWORK_ROOTS = ("System", "Microsoft")
# In 0.9.9 a `TimeSpan` keeps its .NET methods.
SPAN_METHODS: dict[str, Callable[..., Any]] = {
    "Add": operator.add,
    "Subtract": operator.sub,
    "Negate": operator.neg,
    "Duration": abs,
    "ToString": lambda span, format="": addyrt.to_text(span, format),
    "CompareTo": lambda span, other: addyrt.compare_to(span, other),
    "Equals": operator.eq,
}
_TAKE_TEXT = "AppendLine WriteAllText AppendAllText WriteAllLines AppendAllLines Join"


class _Overloaded(Function):
    """A .NET method. Which arguments are `out` depends on how many there are."""

    def __init__(self, function: Any, outs: Callable[[int], Sequence[int]]) -> None:
        anything = [parameter("arguments", variadic=True)]
        super().__init__(anything, native(anything, function).body)
        self.function, self.outs = function, outs

    def overload(self, count: int) -> Function:
        if not (outs := self.outs(count)):
            return self
        parameters = [
            parameter(f"{at}", by_reference=at in outs) for at in range(count)
        ]
        return native(parameters, self.function)


def import_name(m: Machine, node: n.Import) -> None:
    if node.path[0] not in _FRAMEWORK_ROOTS and not m.options.assemblies:
        raise ScriptError(f"no script {'/'.join(node.path)}.add was found")
    m.dotnet_imports.append(node)


def _full_names(m: Machine, parts: list[str]) -> list[str]:
    """What a name may stand for, after the imports that have run."""
    found = [parts]
    for each in m.dotnet_imports:
        if parts[0] == (each.alias or each.path[-1]):
            found.append([*each.path, *parts[1:]])
        if not each.alias:
            found.append([*each.path, *parts])
    return ["::".join(each) for each in found]


def _row(m: Machine, roles: tuple[Role, ...], parts: list[str]) -> Row | None:
    table = m.library.table
    rows = (table.find(role, name) for name in _full_names(m, parts) for role in roles)
    return next(filter(None, rows), None)


def _foreign_type(m: Machine, parts: list[str]) -> Any:
    from addyrt import dotnet

    written, *imported = _full_names(m, parts)
    known = [name for name in (written, *imported) if name in TYPE_NAMES]
    aliased = [i for i in m.dotnet_imports if parts[0] == (i.alias or i.path[-1])]
    if known or aliased:
        written = known[0] if known else "::".join([*aliased[0].path, *parts[1:]])
    name, assemblies = written.replace("::", "."), m.options.assemblies
    namespaces = [".".join(each.path) for each in m.dotnet_imports if not each.alias]
    if name.partition(".")[0] in _FRAMEWORK_ROOTS or namespaces or assemblies:
        return dotnet.clr_type(name, namespaces, assemblies)
    if len(parts) == 1:
        raise ScriptError(f"there is no class {name}")
    return dotnet.com_type(name)


def _function(m: Machine, row: Row, function: Any) -> Function:
    if row.name[0].islower():  # `date::of`
        return native(row_parameters(row), function)
    if m.frame.unit.dialect == LEGACY_DIALECT:
        function = _with_old_values(row, function)
    return _Overloaded(function, partial(out_places, row))


def _bridged(name: str, function: Any) -> Function:
    """Its signature is not known here, but `Try` methods have their `out` last."""
    return _Overloaded(function, lambda count: [count - 1] * name.startswith("Try"))


def _with_old_values(row: Row, function: Any) -> Callable[..., Any]:
    """0.9.9 has strings for `Byte[]`, and its own text for bools and collections."""
    from addyrt import legacy

    def old(name: str, value: Any) -> Any:
        if name in getattr(row, "byte_parameters", ()) and isinstance(value, str):
            return legacy.as_bytes(value)
        if row.name.rpartition("::")[2] not in _TAKE_TEXT.split():
            return value
        if name in ("lines", "values") and isinstance(value, list):
            return [legacy.plain_text(each) for each in value]
        return legacy.plain_text(value) if name in ("value", "text") else value

    def call(*args: Any) -> Any:
        names = [each.name for each in row.parameters]
        result = function(*map(old, names, args), *args[len(names) :])
        return result.decode("latin-1") if isinstance(result, bytearray) else result

    return call


def constructor(m: Machine, parts: list[str]) -> Function:
    if row := _row(m, (Role.CONSTRUCTOR,), parts):
        return _function(m, row, m.helper(row.fallback))
    hosted = m.from_host(parts[0]) if len(parts) == 1 else None
    return _bridged("new", hosted or _foreign_type(m, parts))


def read_static(m: Machine, parts: list[str], *, calls: bool = False) -> Any:
    """`date::of`, `Math::PI`, `File::Exists`."""
    row = _row(m, (Role.STATIC, Role.CONSTANT), parts)
    if row and row.role is Role.STATIC:
        return _function(m, row, m.helper(row.fallback))
    if row:
        return m.library.resolve(row.fallback)
    found = _attribute(_foreign_type(m, parts[:-1]), parts[-1], PLAIN)
    return _bridged(parts[-1], found) if calls else found


def write_static(m: Machine, parts: list[str], value: Any) -> None:
    if row := _row(m, (Role.CONSTANT,), parts):
        owner, _, name = row.fallback.rpartition(".")
        if not owner.startswith("dotnet."):
            raise ScriptError(f"{row.name} cannot be assigned")
        setattr(m.helper(owner), name, value)
    else:
        setattr(_foreign_type(m, parts[:-1]), to_python(parts[-1]), value)


def _attribute(owner: Any, name: str, error: str) -> Any:
    try:
        return getattr(owner, to_python(snake_case(name)))
    except AttributeError:
        message = f"this .NET object has no member {name}"
        raise ScriptError(message, error) from None


def read(m: Machine, owner: Any, name: str) -> Any:
    return _attribute(owner, name, INVALID_OPERATION)


def method(m: Machine, owner: Any, name: str) -> Function:
    function = _attribute(owner, name, "MissingMethodException")
    classes = {f"dotnet.{cls.__name__}" for cls in type(owner).__mro__}
    rows = (
        row
        for row in m.library.table.named(Role.METHOD, name)
        if any(getattr(each, "python", "") in classes for each in row.receiver.refs)
    )
    row = next(rows, None)
    return _function(m, row, function) if row else _bridged(name, function)


def extern(m: Machine, node: n.FunctionDecl, parameters: list[Any]) -> Function:
    from addyrt import dotnet

    def setting(notes: Any, attribute: str, key: str) -> Any:
        fields = (f for note in notes if note.name == attribute for f in note.fields)
        return next((m.evaluate(f.value) for f in fields if f.name == key), None)

    declare = dotnet.extern(
        setting(node.annotations, "LibImport", "value"),
        setting(node.annotations, "LibImport", "procName") or node.function.name,
        setting(node.annotations, "LibImport", "returnType"),
        [setting(p.annotations, "Type", "value") for p in node.function.parameters],
    )
    function: Any = declare(lambda *arguments: None)
    defaults = [each.default for each in parameters]
    return native(parameters, lambda *given: function(*given, *defaults[len(given) :]))
