"""The parameters of a function, as a script sees them."""

from __future__ import annotations

from types import FunctionType, MethodType

from addyrt._spelling import to_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NO_DEFAULT: Any = object()
_HAS_VARIADIC = 0x04  # a flag of code objects


class Parameter:
    """`name` is the Python name and `spelling` the script's."""

    __slots__ = ("by_reference", "default", "name", "required", "spelling", "variadic")

    def __init__(self, name: str, spelling: str, default: Any = NO_DEFAULT) -> None:
        self.name = name
        self.spelling = spelling
        self.default = default
        self.by_reference = self.required = self.variadic = False


def _camel_case(name: str) -> str:
    first, *others = name.rstrip("_").split("_")
    return first + "".join(word.capitalize() for word in others)


def _declared(function: FunctionType) -> list[Parameter]:
    code = function.__code__
    is_builtin = (function.__module__ or "").rpartition(".")[0].endswith("addyrt")
    spell = _camel_case if is_builtin else to_script
    found = [Parameter(n, spell(n)) for n in code.co_varnames[: code.co_argcount]]
    for parameter, default in zip(
        reversed(found), reversed(function.__defaults__ or ()), strict=False
    ):
        parameter.default = default
    if code.co_flags & _HAS_VARIADIC:
        name = code.co_varnames[code.co_argcount + code.co_kwonlyargcount]
        found.append(Parameter(name, spell(name)))
        found[-1].variadic = True
    return found


def _inspected(function: Any) -> list[Parameter]:
    """For the other callables that Python code may pass."""
    import inspect

    try:
        listed = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        listed = inspect.signature(lambda *values: None).parameters.values()
    found = []
    for each in listed:
        if each.kind < each.KEYWORD_ONLY:
            default = NO_DEFAULT if each.default is each.empty else each.default
            found.append(Parameter(each.name, to_script(each.name), default))
            found[-1].variadic = each.kind is each.VAR_POSITIONAL
    return found


def parameters_of(function: Any) -> list[Parameter]:
    """The parameters that a call of this value fills. Callers must not change them."""
    if isinstance(function, MethodType):
        found = parameters_of(function.__func__)
        return found if found and found[0].variadic else found[1:]
    recorded: list[Parameter] | None = getattr(function, "__addy_parameters__", None)
    if recorded is not None:
        return recorded
    if not isinstance(function, FunctionType):
        return _inspected(function)
    wrapped = getattr(function, "__wrapped__", None)
    return parameters_of(wrapped) if wrapped else _declared(function)


def positional_count(callback: Any) -> int:
    """How many arguments have a parameter; a lone variadic one counts as one."""
    if type(callback) is FunctionType and not callback.__dict__:
        if count := callback.__code__.co_argcount:
            return count
    found = parameters_of(callback)
    return sum(not parameter.variadic for parameter in found) or len(found)
