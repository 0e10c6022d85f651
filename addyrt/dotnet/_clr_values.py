"""Converting values between a script and .NET."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._signatures import parameters_of
from addyrt._text import to_text
from addyrt.dotnet import _arguments as arguments
from addyrt.dotnet._clr import clr_culture, find_type, named_type, system
from addyrt.dotnet._culture_info import CultureInfo, as_culture
from addyrt.dotnet._dates import from_ticks, to_ticks
from addyrt.dotnet._decimals import from_decimal
from addyrt.dotnet._encoding import Encoding, unmarked
from addyrt.dotnet._format_info import DateTimeFormatInfo, NumberFormatInfo
from addyrt.dotnet._guid import Guid, IntPtr
from addyrt.dotnet._resource import Resource
from addyrt.dotnet._streams import Stream
from addyrt.dotnet._text_io import TextReader, TextWriter

# The .NET type that a value has when the parameter takes any object.
OWN_TYPES = {
    **{"bool": "Boolean", "int": "Int32", "long": "Int64", "float": "Double"},
    **{"decimal": "Decimal", "string": "String", "blob": "Byte[]"},
    **{"date": "DateTime", "duration": "TimeSpan"},
}
# The built-in resources that .NET has a copy of.
COPIED: dict[type, str] = {
    **{Guid: "Guid", IntPtr: "IntPtr", Encoding: "Text.Encoding"},
    **{Stream: "IO.Stream", TextReader: "IO.TextReader", TextWriter: "IO.TextWriter"},
    CultureInfo: "Globalization.CultureInfo",
    NumberFormatInfo: "Globalization.NumberFormatInfo",
    DateTimeFormatInfo: "Globalization.DateTimeFormatInfo",
}
# What a closure raised, kept while .NET unwinds its own frames.
raised = threading.local()


class Wrapped(Resource):
    """A resource that stands for a .NET object."""

    def __init__(self, target: Any) -> None:
        self._target = target
        self._type = system().Object.GetType(target)
        self._full_name = self._type.FullName


class _Held:
    """A script's own value, while .NET holds it as an object."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __str__(self) -> str:
        return to_text(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Held) and bool(addyrt.equals(self.value, other.value))

    def __hash__(self) -> int:
        return hash(addyrt.hash_code(self.value))


def short_name(clr_type: Any) -> str:
    """A type's name below `System`, without its type arguments."""
    return f"{clr_type.Namespace}.{clr_type.Name}".removeprefix("System.")


def own_type_name(value: Any) -> str | None:
    copied = (name for cls, name in COPIED.items() if isinstance(value, cls))
    return OWN_TYPES.get(kind_of(value)) or next(copied, None)


def underlying(clr_type: Any) -> Any:
    """The type without `ref` or `?`."""
    if clr_type.IsByRef:
        clr_type = clr_type.GetElementType()
    return system().Nullable.GetUnderlyingType(clr_type) or clr_type


def item_type(clr_type: Any) -> Any:
    """The type of the items, if an array can be passed for this type; else None."""
    if clr_type.IsArray:
        return clr_type.GetElementType()
    listed = list(clr_type.GetGenericArguments()) or [named_type("System.Object")]
    if clr_type.IsInterface and not listed[0].Name.startswith(("Span", "ReadOnlySpan")):
        if clr_type.IsAssignableFrom(listed[0].MakeArrayType()):
            return listed[0]
    return None


def is_delegate(clr_type: Any) -> bool:
    return bool(clr_type.IsSubclassOf(named_type("System.MulticastDelegate")))


def _invariant() -> Any:
    return system().Globalization.CultureInfo.InvariantCulture


def _clr_decimal(value: Any) -> Any:
    text = to_text(addyrt.to_decimal(value)).replace(",", ".")
    return system().Decimal.Parse(text, _invariant())


def _clr_integer(name: str) -> Callable[[Any], Any]:
    return lambda value: getattr(system(), name)(arguments.as_integer(value, name))


_TO_CLR: dict[str, Callable[[Any], Any]] = {
    **{name: _clr_integer(name) for name in arguments.RANGES},
    "Boolean": arguments.as_bool,
    "Single": lambda value: system().Single(arguments.as_double(value)),
    "Double": lambda value: system().Double(arguments.as_double(value)),
    "Decimal": _clr_decimal,
    "String": lambda value: str(to_text(value)),
    "Char": lambda value: system().Char(arguments.as_char(value)),
    "Byte[]": lambda v: system().Array[system().Byte](bytes(arguments.as_bytes(v))),
    "DateTime": lambda v: system().DateTime(to_ticks(addyrt.to_date(v) - datetime.min)),
    "TimeSpan": lambda value: system().TimeSpan(to_ticks(addyrt.to_duration(value))),
    "Guid": lambda value: system().Guid.Parse(str(Guid(value))),
    "IntPtr": lambda value: system().IntPtr(system().Int64(int(value or 0))),
}


def _clr_encoding(own: Encoding) -> Any:
    text, has_mark = system().Text, bool(own.get_preamble())
    if own.web_name == "utf-8":
        return text.UTF8Encoding(has_mark)
    if own.web_name.startswith("utf-16"):
        return text.UnicodeEncoding(own.web_name.endswith("BE"), has_mark)
    if provider := find_type("System.Text.CodePagesEncodingProvider", (), ()):
        text.Encoding.RegisterProvider(provider.GetProperty("Instance").GetValue(None))
    return text.Encoding.GetEncoding(own.code_page)


def _clr_twin(own: Any) -> Any:
    from addyrt.dotnet._clr_streams import clr_twin

    return clr_twin(own)


# These take only the built-in resource itself.
_COPIERS: dict[str, Callable[[Any], Any]] = {
    "Text.Encoding": _clr_encoding,
    **dict.fromkeys(("IO.Stream", "IO.TextReader", "IO.TextWriter"), _clr_twin),
    "Globalization.CultureInfo": lambda own: clr_culture(as_culture(own)),
    "Globalization.NumberFormatInfo": lambda o: clr_culture(as_culture(o)).NumberFormat,
    "Globalization.DateTimeFormatInfo": lambda o: clr_culture(
        as_culture(o)
    ).DateTimeFormat,
}


def own_type(value: Any) -> Any:
    """The .NET type of a value, or of the copy that .NET would get; None if it has none."""
    if isinstance(value, Wrapped):
        return value._type
    if hasattr(type(value), "_for_bridge"):
        return find_type(value._for_bridge()[0], (), ())
    name = own_type_name(value)
    return named_type(f"System.{name}") if name else None


def _copy(value: Any) -> Any:
    if name := own_type_name(value):
        return (_TO_CLR.get(name) or _COPIERS[name])(value)
    from addyrt.dotnet._clr_calls import call

    full_name, given = value._for_bridge()
    return call(full_name, own_type(value).GetConstructors(), None, given)._target


def boxed(values: list[Any]) -> Any:
    """An `object[]` of values that are converted already."""
    return system().Array[system().Object](values)


def _array(items: list[Any], of_type: Any) -> Any:
    array = system().Array.CreateInstance(of_type, len(items))
    converted = boxed([to_clr(item, of_type) for item in items])
    system().Array.Copy(converted, array, len(items))
    return array


def _enum(value: Any, clr_type: Any) -> Any:
    enum = system().Enum
    if not isinstance(value, str):
        return enum.ToObject(clr_type, system().Int64(arguments.as_integer(value)))
    if not set(value.split(", ")) <= set(enum.GetNames(clr_type)):
        raise ScriptError(f"{clr_type.Name} has no member {value!r}", ARGUMENT)
    return enum.Parse(clr_type, value)


def _delegate(closure: Any, clr_type: Any) -> Any:
    """A delegate of any type that packs its arguments and passes them to the closure."""
    signature, tree = clr_type.GetMethod("Invoke"), system().Linq.Expressions.Expression
    types = [parameter.ParameterType for parameter in signature.GetParameters()]
    result_type, any_value = signature.ReturnType, named_type("System.Object")
    has_result = result_type.Name != "Void"
    declared = parameters_of(closure)
    wanted = len(types) if any(p.variadic for p in declared) else len(declared)

    def run(values: Any) -> Any:
        try:
            result = closure(*list(map(to_script, values, types))[:wanted])
            return to_clr(result, result_type) if has_result else None
        except BaseException as error:
            raised.error = error
            raise

    runner = system().Func[system().Array[system().Object], system().Object](run)
    parameters = [tree.Parameter(each) for each in types]
    as_objects = [tree.Convert(parameter, any_value) for parameter in parameters]
    packed = tree.NewArrayInit(any_value, system().Array[tree](as_objects))
    body = tree.Invoke(tree.Constant(runner), system().Array[tree]([packed]))
    listed = system().Array[system().Linq.Expressions.ParameterExpression](parameters)
    body = tree.Convert(body, result_type) if has_result else body
    return tree.Lambda(clr_type, body, listed).Compile()


class _Delegates(dict[tuple[Any, Any], Any]):
    """One delegate for a closure, so that an event handler can be removed again."""

    def __missing__(self, key: tuple[Any, Any]) -> Any:
        self[key] = made = _delegate(*key)
        return made


_HANDLERS = _Delegates()


def to_clr(value: Any, declared: Any) -> Any:
    """A script's value as an argument of a .NET type."""
    clr_type = underlying(declared)
    name = short_name(clr_type)
    if isinstance(value, Wrapped) and clr_type.IsAssignableFrom(value._type):
        return value._target
    if value is None and name != "String":
        if not declared.IsValueType or declared.Name == "Nullable`1":
            return None
    if name in _TO_CLR:
        return _TO_CLR[name](value)
    if clr_type.IsEnum:
        return _enum(value, clr_type)
    if is_delegate(clr_type) and KINDS[type(value)] == "closure":
        is_handler = clr_type.GetMethod("Invoke").ReturnType.Name == "Void"
        return _HANDLERS[value, clr_type] if is_handler else _delegate(value, clr_type)
    if (own := own_type(value)) is not None and clr_type.IsAssignableFrom(own):
        return _copy(value)
    if name == "Object":
        return _Held(value)
    if (of_type := item_type(clr_type)) is not None:
        return _array(list(arguments.as_items(value)), of_type)
    raise arguments.wrong_type(value, clr_type.FullName)


def items_of(target: Any, of_type: Any = None) -> Iterator[Any]:
    """The items of a .NET sequence, as the script's values."""
    cursor = system().Collections.IEnumerable(target).GetEnumerator()
    while cursor.MoveNext():
        yield to_script(cursor.Current, of_type)


def entries_of(target: Any) -> Iterator[tuple[Any, Any]]:
    """The keys and values of a .NET dictionary, as the script's values."""
    cursor = system().Collections.IDictionary(target).GetEnumerator()
    while cursor.MoveNext():
        yield to_script(cursor.Key), to_script(cursor.Value)


def _tuple(target: Any) -> tuple[Any, ...]:
    fields = system().Runtime.CompilerServices.ITuple(target)
    return tuple(to_script(fields[place]) for place in range(fields.Length))


def _script_decimal(target: Any) -> Any:
    return from_decimal(Decimal(target.ToString(_invariant())))


_TO_SCRIPT: dict[str, Callable[[Any], Any]] = {
    "Decimal": _script_decimal,
    "DateTime": lambda target: datetime.min + from_ticks(target.Ticks),
    "TimeSpan": lambda target: from_ticks(target.Ticks),
    "Guid": lambda target: Guid(target.ToString()),
    "IntPtr": lambda target: IntPtr(target.ToInt64()),
    "DBNull": lambda target: None,
    "Byte[]": bytearray,
    "Char[]": "".join,
    "Collections.Generic.Dictionary`2": lambda t: addyrt.make_map(*entries_of(t)),
    "Collections.Generic.List`1": lambda target: list(items_of(target)),
    "Collections.Generic.HashSet`1": lambda target: addyrt.Set(items_of(target)),
    "Collections.Generic.Queue`1": lambda target: deque(items_of(target)),
    "Collections.Generic.Stack`1": lambda target: addyrt.Stack(items_of(target)),
}


def to_script(value: Any, declared: Any = None) -> Any:
    """A .NET value as the script's. `declared` tells a small long from an int."""
    if type(value) is int and declared is not None:
        return arguments.from_integer(value, underlying(declared).Name)
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, _Held):
        return value.value
    value = getattr(value, "__implementation__", value)
    clr_type = system().Object.GetType(value)
    name = short_name(clr_type)
    if name in _TO_SCRIPT:
        return _TO_SCRIPT[name](value)
    if clr_type.IsEnum:
        return value.ToString()
    if isinstance(value, system().Text.Encoding):
        plain = unmarked(value.CodePage)
        return (
            Encoding.get_encoding(value.CodePage) if len(value.GetPreamble()) else plain
        )
    if clr_type.IsArray:
        return list(items_of(value, clr_type.GetElementType()))
    if name.startswith(("Tuple`", "ValueTuple`")):
        return _tuple(value)
    from addyrt.dotnet._clr_objects import wrap

    return wrap(value)
