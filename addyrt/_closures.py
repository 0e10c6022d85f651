"""Functions as values: `bind`, methods read without a call, and their text."""

from __future__ import annotations

import addyrt
from addyrt._dispatch import find_method, method, own_member
from addyrt._errors import (
    ARGUMENT,
    INVALID_OPERATION,
    WRONG_ARGUMENT_COUNT,
    ScriptError,
)
from addyrt._kinds import KINDS, kind_of, native
from addyrt._signatures import NO_DEFAULT, Parameter, parameters_of
from addyrt._spelling import to_python

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["bind", "bound_method"]

# The methods that every value has, and the functions that stand for them.
COMMON_METHODS = {
    "equals": "equals",
    "hashCode": "hash_code",
    "compareTo": "compare_to",
    "toString": "to_string",
    "clone": "clone",
    "dispose": "dispose",
}
_QUOTES = {"string": '"', "date": "`"}


class _Closure:
    """A function with other parameters than its own, some of which have fixed values."""

    __addy_kind__ = "closure"

    def __init__(
        self, function: Any, parameters: list[Parameter], fixed: dict[str, Any]
    ) -> None:
        self.function = function
        self.inner = parameters_of(function)
        self.fixed = fixed
        self.__addy_parameters__ = parameters

    def __call__(self, /, *args: Any, **named: Any) -> Any:
        values = _assign(self.__addy_parameters__, args, named) | self.fixed
        passed = []
        for parameter in self.inner:
            value = values.get(parameter.name, parameter.default)
            if not parameter.variadic:
                passed.append(value)
            elif value is not NO_DEFAULT:
                passed += value if isinstance(value, list | tuple) else [value]
        return self.function(*passed)

    def __str__(self) -> str:
        return closure_text(self)


def _assign(
    parameters: list[Parameter], args: tuple[Any, ...], named: dict[str, Any]
) -> dict[str, Any]:
    """The value that a call gives each parameter, by its Python name."""
    single = [parameter for parameter in parameters if not parameter.variadic]
    values = {p.name: value for p, value in zip(single, args, strict=False)}
    if surplus := args[len(single) :]:
        if len(single) == len(parameters):
            message = f"{len(args)} arguments are too many for this function"
            raise ScriptError(message, WRONG_ARGUMENT_COUNT)
        values[parameters[-1].name] = surplus
    for keyword, value in named.items():
        name = next((p.name for p in parameters if keyword in (p.name, p.spelling)), "")
        if not name or name in values:
            raise ScriptError(f"no free parameter is named {keyword}", ARGUMENT)
        values[name] = value
    needed = [parameter for parameter in single if parameter.default is NO_DEFAULT]
    for parameter in needed:
        if parameter.name not in values:
            error = WRONG_ARGUMENT_COUNT if len(values) < len(needed) else ARGUMENT
            raise ScriptError(f"no argument is given for {parameter.spelling}", error)
    return values


@method("bind", "closure")
def bind(function: Any, parameter_name: Any, default_value: Any) -> Any:
    """A function like this one with a parameter fixed, wherever it stands.

    If there is no parameter of that name, an optional one is added, which is ignored.
    """
    if not isinstance(parameter_name, str):
        raise ScriptError("bind needs the name of a parameter", ARGUMENT)
    parameters = list(parameters_of(function))
    for parameter in parameters:
        if parameter.spelling == parameter_name:
            parameters.remove(parameter)
            return _Closure(function, parameters, {parameter.name: default_value})
    added = Parameter(to_python(parameter_name), parameter_name, default_value)
    parameters.insert(sum(not parameter.variadic for parameter in parameters), added)
    return _Closure(function, parameters, {})


def bound_method(receiver: Any, name: str) -> Callable[..., Any]:
    """A built-in method of a value, or an object's own member of that name."""
    kind = KINDS[type(receiver)]
    if name in COMMON_METHODS:
        function = getattr(addyrt, COMMON_METHODS[name])
    elif kind in ("instance", "object", "resource"):
        member: Callable[..., Any] = own_member(receiver, name, NotImplemented)
        if member is NotImplemented:
            raise ScriptError(f"this object has no member {name}")
        return member
    elif not (function := find_method(name, kind)):
        message = f"a value of type {kind_of(receiver)} has no {name}"
        raise ScriptError(message, INVALID_OPERATION)
    first, *others = parameters_of(function)
    return _Closure(function, others, {first.name: native(receiver)})


def _parameter_text(parameter: Parameter) -> str:
    mark = ".." if parameter.variadic else "&" if parameter.by_reference else ""
    text = f"{mark}{parameter.spelling}{'!' if parameter.required else ''}"
    if parameter.default is NO_DEFAULT:
        return text
    # These mark an omitted argument, in a built-in function and in a script's.
    is_mark = type(parameter.default) is object or parameter.default is ...
    default = None if is_mark else parameter.default
    quote = _QUOTES.get(KINDS[type(default)], "")
    return f"{text} = {quote}{addyrt.to_text(default)}{quote}"


def closure_text(function: Any) -> str:
    """A function as a script prints it: its parameter list."""
    return f"<closure ({', '.join(map(_parameter_text, parameters_of(function)))})>"
