"""Reading, writing and calling a member by its name, with no more rights than an outsider."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import addyrt
from addyrt._closures import COMMON_METHODS
from addyrt._dispatch import call_method, read_property
from addyrt._errors import ScriptError, catch
from addyrt._kinds import KINDS
from addyrt._spelling import to_python

if TYPE_CHECKING:
    from addyrt.reflection._members import MemberInfo, MethodInfo
    from addyrt.reflection._types import TypeInfo

# The static methods of built-in types, and the functions that stand for them.
BUILTIN_STATICS = {
    "complex": {"of": "complex_of"},
    "date": {"of": "make_date"},
    "duration": {"of": "make_duration"},
    "blob": {
        "of": "make_blob",
        "fromHexString": "from_hex_string",
        "fromBase64String": "from_base64_string",
    },
    "queue": {"of": "queue_of"},
    "stack": {"of": "stack_of"},
}


class _EmptyArgumentError(Exception):
    """The one failure that has a name of its own after `crossing`."""


@contextmanager
def crossing() -> Iterator[None]:
    """An error that passes through reflection keeps nothing but its message."""
    try:
        yield
    except _EmptyArgumentError as error:
        raise ScriptError(str(error), "ScriptError") from None
    except Exception as error:
        message = addyrt.to_text(catch(error).message)
        raise ScriptError(message, "RuntimeError") from error


def require_public(member: MemberInfo | None, description: str) -> None:
    """Refuse a member or accessor that is missing or hidden."""
    if member is None or member.scope != "Public":
        state = "missing" if member is None else member.scope.lower()
        raise ScriptError(f"{description} is {state}")


def _resolve(asked: MemberInfo, target: Any) -> tuple[Any, TypeInfo, Any]:
    """The Python object to use, its type, and its member of that name if it declares one."""
    owner = asked.holder if target is None else addyrt.type_of(target)
    member = owner.find(asked.name)
    if member is not None:
        require_public(member, member.full_name)
        if member._is_static:
            return member.holder.python_class, owner, member
    if target is None:
        raise ScriptError(f"{asked.full_name} is not static, so it needs a target")
    return target, owner, member


def _python_name(owner: TypeInfo, name: str) -> str:
    member = owner.find(name)
    return member._python_name if member else to_python(name)


def _get(place: Any, owner: TypeInfo, name: str) -> Any:
    if name == "type":
        return addyrt.type_of(place)
    if KINDS[type(place)] in ("instance", "object", "resource"):
        return getattr(place, _python_name(owner, name))
    return read_property(place, name)


def read(asked: MemberInfo, target: Any) -> Any:
    """`target.name`."""
    place, owner, member = _resolve(asked, target)
    if hasattr(member, "reader"):
        require_public(member.reader, f"the reader of {asked.name}")
    return _get(place, owner, asked.name)


def write(asked: MemberInfo, target: Any, value: Any) -> None:
    """`target.name = value`."""
    place, owner, member = _resolve(asked, target)
    if hasattr(member, "writer"):
        require_public(member.writer, f"the writer of {asked.name}")
    elif member and (asked.name not in owner.fields or "Final" in member.modifier):
        raise ScriptError(f"{member.full_name} cannot be assigned")
    setattr(place, _python_name(owner, asked.name), value)


def check_indexer(target: Any, accessor: str) -> None:
    """Refuse an indexer whose "reader" or "writer" is missing or hidden."""
    indexers = (each.indexer for each in addyrt.type_of(target).lineage())
    if indexer := next(filter(None, indexers), None):
        require_public(getattr(indexer, accessor), f"the {accessor} of the indexer")


def call_checked(method: MethodInfo | None, function: Any, args: Sequence[Any]) -> Any:
    """Call a function with arguments that are values and not variables."""
    parameters = list(getattr(method, "parameters", {}).values())[: len(args)]
    for parameter, value in zip(parameters, args, strict=False):
        if not (parameter.can_be_empty or parameter.va_list) and addyrt.is_empty(value):
            raise _EmptyArgumentError(f"{parameter.name} must not be empty")
    if name := next((p.name for p in parameters if p.by_ref), None):
        raise ScriptError(f"reflection cannot pass {name} by reference")
    return function(*args)


def _callable(place: Any, owner: TypeInfo, name: str) -> Any:
    """What `place.name(...)` calls. Some methods have another form in Python."""
    if name in COMMON_METHODS:
        return addyrt.bound_method(place, name)
    if static := BUILTIN_STATICS.get(owner.name, {}).get(name):
        return getattr(addyrt, static)
    if KINDS[type(place)] not in ("instance", "object", "resource"):
        return lambda *args: call_method(name, place, args, {})
    verb, _, subject = name.removeprefix("__").partition("_")
    if verb in ("add", "remove") and subject in owner.events:
        return getattr(_get(place, owner, subject), verb)
    if name.startswith("__") and subject in owner.properties:
        if verb == "read":
            return lambda: _get(place, owner, subject)
        if verb == "write":
            return lambda value: setattr(place, _python_name(owner, subject), value)
    if name == "iterator" and name in owner.methods:
        return lambda: None  # only a loop gets its items
    return _get(place, owner, name)


def call(asked: MemberInfo, target: Any, args: Sequence[Any]) -> Any:
    """`target.name(*args)`."""
    place, owner, member = _resolve(asked, target)
    return call_checked(member, _callable(place, owner, asked.name), args)
