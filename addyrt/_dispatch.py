"""Finding a built-in member for a value whose type is known only when the script runs."""

from __future__ import annotations

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._kinds import KINDS, is_foreign, native
from addyrt._spelling import snake_case

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _F = TypeVar("_F", bound=Callable[..., Any])

# The modules that implement each kind's members. They load when one is first missed.
_HOMES = {
    "int": ("_iteration",),
    "long": ("_iteration",),
    "rational": ("_maths",),
    "complex": ("_maths",),
    "string": ("_strings", "_regex", "_iteration"),
    "blob": ("_blobs", "_iteration"),
    "date": ("_dates",),
    "duration": ("_durations",),
    "tuple": ("_sequences", "_iteration"),
    "list": ("_sequences", "_iteration", "_sorting"),
    "set": ("_sets", "_sequences", "_iteration"),
    "queue": ("_queues", "_sequences", "_iteration"),
    "stack": ("_queues", "_sequences", "_iteration"),
    "map": ("_maps", "_sequences", "_iteration"),
    "closure": ("_closures",),
}
_HAVE_OWN_MEMBERS = ("instance", "object", "resource")
_SNAKE_CASE: dict[str, str] = {}
_OMITTED: Any = object()

# By AddyScript name, then by kind.
METHODS: dict[str, dict[str, Callable[..., Any]]] = {}
PROPERTIES: dict[str, dict[str, Callable[[Any], Any]]] = {}


def load_members(kind: str) -> None:
    """Make sure that the tables hold every member of this kind."""
    for module in _HOMES.get(kind, ()):
        __import__(f"addyrt.{module}")


def own_member(receiver: object, name: str, missing: Any = None) -> Any:
    """The member that a script's class or object has under an AddyScript name."""
    if KINDS[type(receiver)] == "resource" and name[:1].islower():
        if getattr(type(receiver), "__addy_stand_in__", False):
            return missing  # only Python spells a .NET member in lower case
    found = getattr(receiver, name, missing)
    if found is not missing:
        return found
    if name not in _SNAKE_CASE:
        _SNAKE_CASE[name] = snake_case(name)
    return getattr(receiver, _SNAKE_CASE[name], missing)


def find_method(name: str, kind: str) -> Callable[..., Any] | None:
    """The function behind a built-in method, which takes the receiver first."""
    if not (name in METHODS and kind in METHODS[name]):
        load_members(kind)
    return METHODS[name].get(kind) if name in METHODS else None


def call_method(name: str, receiver: Any, args: Any, named: dict[str, Any]) -> Any:
    """`receiver.name(...)`, for the name of a built-in method."""
    kind = KINDS[type(receiver)]
    if kind in _HAVE_OWN_MEMBERS:
        if (found := own_member(receiver, name)) is not None:
            return found(*args, **named)
    elif function := find_method(name, kind):
        receiver = native(receiver)
        if not named:
            return function(receiver, *args)
        keywords = {snake_case(key): value for key, value in named.items()}
        return function(receiver, *args, **keywords)
    error = "MissingMethodException" if kind == "resource" else None
    raise ScriptError(f"a value of type {kind} has no method {name}", error)


def disguise(wrapper: Any, function: Any) -> Any:
    """Give a wrapper the name and docstring of the function that it wraps."""
    for attribute in ("__name__", "__qualname__", "__doc__", "__module__"):
        setattr(wrapper, attribute, getattr(function, attribute))
    wrapper.__wrapped__ = function
    return wrapper


def _remember(
    by_class: dict[type, Any], by_kind: dict[str, Any], receiver: object
) -> None:
    """Let the next value of this class go straight to its function."""
    cls = type(receiver)
    if KINDS[cls] in by_kind and not is_foreign(cls):
        by_class[cls] = by_kind[KINDS[cls]]


def method(name: str, *kinds: str) -> Callable[[_F], _F]:
    """Register a built-in method. The function that results takes any receiver."""
    by_kind = METHODS.setdefault(name, {})

    def register(function: _F) -> _F:
        by_kind.update(dict.fromkeys(kinds, function))
        by_class: dict[type, Any] = {}

        # Passing arguments on one by one takes half the time that `*args` does.
        def dispatch(
            receiver: Any,
            a: Any = _OMITTED,
            b: Any = _OMITTED,
            /,
            *more: Any,
            **named: Any,
        ) -> Any:
            if not named and (found := by_class.get(type(receiver))):
                if b is _OMITTED:
                    return found(receiver) if a is _OMITTED else found(receiver, a)
                return found(receiver, a, b, *more) if more else found(receiver, a, b)
            _remember(by_class, by_kind, receiver)
            args = [each for each in (a, b, *more) if each is not _OMITTED]
            return call_method(name, receiver, args, named)

        wrapped: _F = disguise(dispatch, function)
        return wrapped

    return register


def builtin_property(name: str, *kinds: str) -> Callable[[_F], _F]:
    """Register a built-in property. The function that results takes any receiver."""
    by_kind = PROPERTIES.setdefault(name, {})

    def register(function: _F) -> _F:
        by_kind.update(dict.fromkeys(kinds, function))
        by_class: dict[type, Any] = {}

        def dispatch(receiver: Any) -> Any:
            if found := by_class.get(type(receiver)):
                return found(receiver)
            _remember(by_class, by_kind, receiver)
            return read_property(receiver, name)

        wrapped: _F = disguise(dispatch, function)
        return wrapped

    return register


def read_property(receiver: Any, name: str) -> Any:
    """`receiver.name`, for the name of a built-in property."""
    kind = KINDS[type(receiver)]
    if kind in _HAVE_OWN_MEMBERS:
        if (
            found := own_member(receiver, name, missing=NotImplemented)
        ) is NotImplemented:
            error = INVALID_OPERATION if kind == "resource" else None
            raise ScriptError(f"this object has no member {name}", error)
        return found
    load_members(kind)
    if function := PROPERTIES.get(name, {}).get(kind):
        return function(native(receiver))
    raise ScriptError(f"a value of type {kind} has no {name}", INVALID_OPERATION)
