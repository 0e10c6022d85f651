"""Choosing among overloads by the arguments' types, and making the call."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, NamedTuple

from addyrt._errors import ScriptError
from addyrt._kinds import kind_of
from addyrt._refs import Ref
from addyrt.dotnet import _clr_values as values
from addyrt.dotnet._arguments import RANGES, is_sequence
from addyrt.dotnet._clr import any_values, named_type, share_culture, system

# From the narrowest up.
_NUMBERS = [*RANGES, "Single", "Double", "Decimal"]


class _Fit(IntEnum):
    """How well an argument suits a parameter. Lower is better."""

    EXACT = 0
    RELATED = 10  # plus the number of steps, for a wider number
    OBJECT = 30
    NARROWER = 40  # plus the number of steps
    PARSED = 60
    TEXT = 70
    DOUBTFUL = 80  # its conversion raises the right error


class _Choice(NamedTuple):
    fit: int
    method: Any
    parameters: list[Any]
    arguments: list[Any]  # with those of a `params` array gathered in a list


def _number_fit(own: str, wanted: str) -> int:
    steps = _NUMBERS.index(wanted) - _NUMBERS.index(own)
    if steps < 0:
        return _Fit.NARROWER - steps
    loses_values = wanted.startswith(("U", "Single"))
    return _Fit.RELATED + steps + (len(_NUMBERS) if loses_values else 0)


def _scalar_fit(value: Any, wanted: str) -> int | None:
    kind = kind_of(value)
    own = "Double" if kind == "rational" else values.OWN_TYPES.get(kind, "")
    if wanted in _NUMBERS and own in _NUMBERS:
        return _number_fit(own, wanted)
    if wanted == "String":
        return _Fit.RELATED if value is None else _Fit.TEXT
    if kind == "string" and wanted in ("Char", "Char[]"):
        return _Fit.NARROWER if len(value) == 1 or wanted != "Char" else _Fit.TEXT
    if wanted in (*_NUMBERS, "Boolean", "DateTime", "TimeSpan", "Guid"):
        return _Fit.PARSED if kind == "string" else _Fit.DOUBTFUL
    return _Fit.PARSED if wanted == "IntPtr" and kind in ("void", "int") else None


def _fit(value: Any, declared: Any) -> int | None:
    if isinstance(value, Ref):
        return _Fit.EXACT if declared.IsByRef else _fit(value.value, declared)
    clr_type = values.underlying(declared)
    wanted, own_type = values.short_name(clr_type), values.own_type(value)
    if wanted == "Object":
        return _Fit.OBJECT
    if own_type is not None and clr_type.IsAssignableFrom(own_type):
        return _Fit.EXACT if clr_type.Equals(own_type) else _Fit.RELATED
    if value is None and (not declared.IsValueType or declared.Name == "Nullable`1"):
        return _Fit.RELATED + (wanted != "String")
    if clr_type.IsEnum and isinstance(value, str):
        is_member = value.partition(",")[0] in system().Enum.GetNames(clr_type)
        return _Fit.RELATED if is_member else _Fit.DOUBTFUL
    if clr_type.IsEnum:
        return _Fit.PARSED if isinstance(value, int) else None
    if values.is_delegate(clr_type):
        return _Fit.EXACT if kind_of(value) == "closure" else None
    if is_sequence(value) and not isinstance(value, values.Wrapped):
        if (of_type := values.item_type(clr_type)) is not None:
            fits = [_fit(item, of_type) for item in value]
            worst = max(filter(None, fits), default=0)
            return None if None in fits else _Fit.RELATED + worst // 5
    return _scalar_fit(value, wanted)


def _is_variadic(parameters: list[Any]) -> bool:
    marker = named_type("System.ParamArrayAttribute")
    return bool(parameters and parameters[-1].IsDefined(marker, False))


def _choices(method: Any, arguments: Sequence[Any]) -> Iterator[_Choice]:
    """The ways in which a method can take the arguments."""
    if method.IsGenericMethodDefinition:
        try:
            method = method.MakeGenericMethod(
                any_values(len(method.GetGenericArguments()))
            )
        except system().ArgumentException:  # it cannot take just any type
            return
    parameters = list(method.GetParameters())
    layouts = [(0, list(arguments))]
    if _is_variadic(parameters) and len(arguments) >= (last := len(parameters) - 1):
        layouts.append((_Fit.OBJECT, [*arguments[:last], list(arguments[last:])]))
    for penalty, given in layouts:
        omitted = parameters[len(given) :]
        if len(given) <= len(parameters) and all(p.IsOptional for p in omitted):
            pairs = zip(given, parameters, strict=False)
            fits = [_fit(value, parameter.ParameterType) for value, parameter in pairs]
            if None not in fits:
                fit = penalty + len(omitted) + sum(filter(None, fits))
                yield _Choice(fit, method, parameters, given)


@contextmanager
def named_errors() -> Iterator[None]:
    """Turn a .NET exception into a script's error with the name of its type."""
    share_culture()
    try:
        yield
    except BaseException as error:
        if own := vars(values.raised).pop("error", None):
            raise own from None
        cause: Any = error
        if not isinstance(error, system().Exception):
            raise
        while type(cause).__name__ == "TargetInvocationException":
            cause = cause.InnerException
        raise ScriptError(cause.Message, type(cause).__name__) from None


def _argument(value: Any, parameter: Any) -> Any:
    if parameter.IsOut and parameter.ParameterType.IsByRef:
        return None
    given = value.value if isinstance(value, Ref) else value
    return values.to_clr(given, parameter.ParameterType)


def call(name: str, methods: Iterable[Any], target: Any, given: Sequence[Any]) -> Any:
    """Call the method or constructor that suits the arguments best."""
    choices = [choice for method in methods for choice in _choices(method, given)]
    if not choices:
        kinds = ", ".join(kind_of(a.value if isinstance(a, Ref) else a) for a in given)
        raise ScriptError(f"no {name} takes ({kinds})", "MissingMethodException")
    _, method, parameters, arguments = min(choices, key=lambda choice: choice.fit)
    with named_errors():
        converted = list(map(_argument, arguments, parameters))
        defaults = [system().Type.Missing] * (len(parameters) - len(converted))
        passed = values.boxed(converted + defaults)
        if method.IsConstructor:
            result = values.to_script(method.Invoke(passed))
        else:
            result = values.to_script(method.Invoke(target, passed), method.ReturnType)
        for place, argument in enumerate(arguments):
            _write_back(argument, passed[place], parameters[place].ParameterType)
        return result


def _write_back(argument: Any, passed: Any, declared: Any) -> None:
    if isinstance(argument, Ref) and declared.IsByRef:
        argument.value, argument.taken = values.to_script(passed, declared), True
        return
    blob = argument.value if isinstance(argument, Ref) else argument
    if isinstance(blob, bytearray) and declared.Name == "Byte[]":
        blob[:] = bytes(passed)
