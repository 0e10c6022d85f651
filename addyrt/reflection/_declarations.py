"""Members that are described in a few words: "private static count", "move(x, y)"."""

from __future__ import annotations

import re

from addyrt._spelling import snake_case, to_python
from addyrt.reflection._members import (
    EventInfo,
    FieldInfo,
    MemberInfo,
    MethodInfo,
    PropertyInfo,
)

_DECLARATION = re.compile(
    r"""(?:(?P<scope>private|protected)\ )?
    (?P<modifiers>(?:(?:static|final|abstract)\ )*)
    (?:(?P<sort>property|read-only|event)\ )?
    (?P<name>[^\s()]+)
    (?:\((?P<parameters>[^()]*)\))?""",
    re.VERBOSE,
)


def usual_name(name: str) -> str:
    """The Python name of a declared member: in snake case, unless it is a constant."""
    return to_python(name if name.isupper() else snake_case(name))


def declared(text: str) -> MemberInfo:
    """The member that a declaration stands for."""
    if not (found := _DECLARATION.fullmatch(text)):
        raise ValueError(f"{text!r} is not the declaration of a member")
    name, sort = found["name"], found["sort"]
    details = {
        "scope": (found["scope"] or "public").capitalize(),
        "modifier": found["modifiers"].title().replace(" ", "") or "Default",
        "python_name": usual_name(name),
    }
    if sort == "read-only":
        return PropertyInfo(name, writer=None, automatic=False, **details)
    if sort == "property":
        return PropertyInfo(name, automatic=False, **details)
    if found["parameters"] is None:
        return FieldInfo(name, attributes=(), **details)
    parameters = found["parameters"].replace(",", " ").split()
    return (EventInfo if sort else MethodInfo)(name, parameters, **details)
