"""Which AddyScript type a Python value has."""

from __future__ import annotations

from addyrt._errors import ARGUMENT, ScriptError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _K = TypeVar("_K")
    _V = TypeVar("_V")

MIN_INT = -(2**31)
MAX_INT = 2**31 - 1
_MOST_KEYS = 2000

# By module and name, so that asking never imports one. Our own types say what they are
# in `__addy_kind__`; a class that says nothing is a script's class.
_STANDARD = {
    "builtins.NoneType": "void",
    "builtins.bool": "bool",
    "builtins.int": "int",
    "builtins.float": "float",
    "builtins.complex": "complex",
    "builtins.str": "string",
    "builtins.bytearray": "blob",
    "builtins.bytes": "blob",
    "builtins.tuple": "tuple",
    "builtins.list": "list",
    "builtins.set": "set",
    "builtins.frozenset": "set",
    "builtins.dict": "map",
    "builtins.function": "closure",
    "builtins.method": "closure",
    "builtins.builtin_function_or_method": "closure",
    "collections.deque": "queue",
    "datetime.datetime": "date",
    "datetime.timedelta": "duration",
    "decimal.Decimal": "decimal",
    "fractions.Fraction": "rational",
    "functools.partial": "closure",
    "types.SimpleNamespace": "object",
    # These stand for a value of one of Python's types above: see `native`.
    "datetime.date": "date",
    "numpy.bool": "bool",
    "numpy.bool_": "bool",
    "numpy.complexfloating": "complex",
    "numpy.datetime64": "date",
    "numpy.floating": "float",
    "numpy.integer": "int",
    "numpy.timedelta64": "duration",
}


class Memo(dict["_K", "_V"]):
    """A function's results, which are looked up without running any Python code."""

    def __init__(self, find: Callable[[_K], _V]) -> None:
        self._find = find

    def __missing__(self, key: _K) -> _V:
        if len(self) >= _MOST_KEYS:  # a hosted script makes its classes on each run
            self.clear()
        self[key] = found = self._find(key)
        return found


def _find_kind(cls: type) -> str:
    kinds = (
        vars(base).get("__addy_kind__")
        or _STANDARD.get(f"{base.__module__}.{base.__name__}")
        for base in cls.__mro__
    )
    return next(filter(None, kinds), "instance")


# `KINDS[type(value)]` is the fast way to ask, where int and long need not be told apart.
KINDS = Memo(_find_kind)


def kind_of(value: object) -> str:
    """A type name such as "list" or "void"; "instance" for a class, record or error."""
    kind = KINDS[type(value)]
    if kind == "int" and not MIN_INT <= value <= MAX_INT:  # type: ignore[operator]
        return "long"
    return kind


def require_string(value: object, role: str) -> str:
    """The argument itself, which must be a string."""
    if isinstance(value, str):
        return value
    raise ScriptError(f"{role} must be a string, not {kind_of(value)}", ARGUMENT)


def is_foreign(cls: type) -> bool:
    """Whether `native` changes the values of a class."""
    if cls.__module__ == "numpy":
        return KINDS[cls] != "instance"
    return KINDS[cls] == "date" and not hasattr(cls, "hour")


def native(value: Any) -> Any:
    """Python's own value for a numpy scalar or a `datetime.date`; any other as it is."""
    if not is_foreign(cls := type(value)):
        return value
    if cls.__module__ != "numpy":
        from datetime import datetime

        return datetime(value.year, value.month, value.day)
    if KINDS[cls] in ("date", "duration"):  # finer units would give a plain int
        value = value.astype(f"{cls.__name__}[us]")
    return float(value) if KINDS[cls] == "float" else value.item()
