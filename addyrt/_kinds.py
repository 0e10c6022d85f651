"""Which AddyScript type a Python value has."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

MIN_INT = -(2**31)
MAX_INT = 2**31 - 1
_MOST_CLASSES = 2000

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


class _Kinds(dict[type, str]):
    def __missing__(self, cls: type) -> str:
        kinds = (
            vars(base).get("__addy_kind__")
            or _STANDARD.get(f"{base.__module__}.{base.__name__}")
            for base in cls.__mro__
        )
        if len(self) >= _MOST_CLASSES:  # a hosted script makes its classes on each run
            self.clear()
        self[cls] = kind = next(filter(None, kinds), "instance")
        return kind


# `KINDS[type(value)]` is the fast way to ask, where int and long need not be told apart.
KINDS = _Kinds()


def kind_of(value: object) -> str:
    """A type name such as "list" or "void"; "instance" for a class, record or error."""
    kind = KINDS[type(value)]
    if kind == "int" and not MIN_INT <= value <= MAX_INT:  # type: ignore[operator]
        return "long"
    return kind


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
