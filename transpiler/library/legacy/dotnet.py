""".NET's values for which 0.9.9 has no type: `Byte[]`, `TimeSpan` and `Tuple`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Final

from addyrt._spelling import snake_case
from addyrt.legacy._resources import SPAN_PROPERTIES, TUPLE_PROPERTIES
from transpiler.library.containers import property_row, query_row
from transpiler.library.dotnet.overloads import DotnetRow
from transpiler.library.legacy.overlay import CURRENT, current
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# The parameter that takes a value's text, and those that take the texts of items.
_TEXT_PARAMETERS: Final = {
    "AppendLine": "value",
    "System::IO::File::WriteAllText": "text",
    "System::IO::File::AppendAllText": "text",
    "System::IO::File::WriteAllLines": "lines",
    "System::IO::File::AppendAllLines": "lines",
    "System::String::Join": "values",
}
_ARRAY_PARAMETERS: Final = ("lines", "values")
_SHOWN_OTHERWISE: Final = t.BOOL | t.COMPLEX | t.COLLECTION | t.OBJECT | t.INSTANCE


def _gives_bytes(row: DotnetRow) -> bool:
    is_call = row.role in (Role.METHOD, Role.STATIC)
    return is_call and (row.gives is t.BLOB or row.name.endswith("::GetBytes"))


def _takes_bytes(row: DotnetRow) -> bool:
    """A member that fills its `buffer` cannot be given a string."""
    return "Bytes" in row.signature and row.name not in ("Read", "NextBytes")


def _member_call(row: Row, call: Call, argument: Callable[[str], str]) -> str:
    """The call of a member, with the code that `argument` gives for each parameter."""
    given = [
        f"*{name}" if is_variadic else argument(name)
        for name, _, is_variadic in row.parameters
        if name in call.given
    ]
    function = row.fallback or f"self.{snake_case(row.name)}"
    return f"{function}({', '.join(given)})"


def _with_old_text(row: Row) -> Row:
    """The same member, given the text that 0.9.9 has for a bool and the like."""
    shown = _TEXT_PARAMETERS[row.name]
    is_array = shown in _ARRAY_PARAMETERS
    text = (
        f"list(map(legacy.plain_text, {shown}))"
        if is_array
        else f"legacy.plain_text({shown})"
    )

    def differs(call: Call) -> bool:
        value = call[shown]
        if not is_array:
            return value.may_be(_SHOWN_OTHERWISE)
        is_list = value.within(t.LIST) and call.rest is not None and not call.rest
        return is_list and call.world.items(value).may_be(_SHOWN_OTHERWISE)

    def template(call: Call) -> str:
        return _member_call(row, call, lambda name: text if name == shown else name)

    return replace(row, forms=[Form(template, when=differs), *row.forms])


def _with_byte_strings(row: DotnetRow) -> Row:
    """The same member, taking and giving strings that have a character per byte."""

    def argument(call: Call, name: str) -> str:
        is_text = name in row.byte_parameters and call[name].may_be(t.STRING)
        return f"legacy.as_bytes({name})" if is_text else name

    def template(call: Call) -> str:
        code = _member_call(row, call, lambda name: argument(call, name))
        return f"{code}.decode('latin-1')" if _gives_bytes(row) else code

    def result(call: Call) -> Type:
        found = row.result_of(call)
        return t.STRING if _gives_bytes(row) else found

    return replace(row, result=result, forms=[Form(template)])


def _reader(name: str) -> str:
    return f"legacy.dotnet_property({name!r})"


def _span_property(name: str) -> Row:
    row = current(Role.PROPERTY, name[0].lower() + name[1:], t.DURATION)
    forms = row.forms or [Form(f"{row.fallback}(self)", t.DURATION)]
    return replace(row, name=name, fallback=_reader(name), forms=forms)


def _tuple_property(place: int, name: str) -> Row:
    def is_there(call: Call) -> bool:
        return place < min(call.world.lengths(call["self"]) or {0})

    def item(call: Call) -> Type:
        return call.world.item_at(call["self"], place)

    form = Form(f"self[{place}]", when=is_there)
    return property_row(name, t.TUPLE, item, _reader(name), form)


def _span_method(name: str, signature: str, result: Type, template: str) -> Row:
    return query_row(name, t.DURATION, signature, result, "", Form(template))


ROWS = [
    *(
        _with_byte_strings(row)
        for row in CURRENT.rows
        if isinstance(row, DotnetRow) and (_gives_bytes(row) or _takes_bytes(row))
    ),
    *(_with_old_text(row) for row in CURRENT.rows if row.name in _TEXT_PARAMETERS),
    *map(_span_property, SPAN_PROPERTIES),
    _span_method("Add", "ts", t.DURATION, "self + ts"),
    _span_method("Subtract", "ts", t.DURATION, "self - ts"),
    _span_method("Negate", "", t.DURATION, "-self"),
    _span_method("Duration", "", t.DURATION, "abs(self)"),
    _span_method("ToString", "format=''", t.STRING, "to_text(self, format)"),
    _span_method("CompareTo", "value", t.INT, "compare_to(self, value)"),
    _span_method("Equals", "obj", t.BOOL, "self == obj"),
    *(_tuple_property(*each) for each in enumerate(TUPLE_PROPERTIES)),
    property_row("vaArgs", t.RESOURCE, t.BOOL, "legacy.is_variadic"),
]
