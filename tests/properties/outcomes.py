"""Running a form or a fallback, and telling when an assumption excuses a difference."""

import copy
import importlib
import importlib.util
import math
from collections.abc import Iterable
from datetime import datetime
from functools import cache
from typing import Any, NamedTuple

import addyrt
from addyrt._errors import OUT_OF_RANGE, OVERFLOW
from addyrt._kinds import kind_of
from transpiler.library import names
from transpiler.library.rows import Assumption

NAMESPACE = {
    **{name: getattr(addyrt, name) for name in addyrt.__all__},
    **{name: importlib.import_module(name) for name in names.MODULES},
    **{n: getattr(importlib.import_module(m), n) for n, m in names.MEMBERS.items()},
    **{
        name: importlib.import_module(f"addyrt.{name}")
        for name in names.RUNTIME_PACKAGES
        if importlib.util.find_spec(f"addyrt.{name}")
    },
}


class Outcome(NamedTuple):
    value: Any
    error: str  # AddyScript's name for it
    operands: dict[str, Any]  # as they are afterwards


def run(action, operands):
    """Apply a function to a copy of the operands."""
    copies = copy.deepcopy(operands)
    try:
        return Outcome(action(copies), "", copies)
    except Exception as error:
        return Outcome(None, addyrt.catch(error).name, copies)


@cache
def native_action(template, is_statement, replaced=frozenset()):
    """`replaced` has the names that the row's table takes from `addyrt.legacy`."""
    names = NAMESPACE | {name: getattr(NAMESPACE["legacy"], name) for name in replaced}
    code = compile(template, "<form>", "exec" if is_statement else "eval")
    return lambda operands: eval(code, names | operands)


def picture(value, *, keeps_long):
    """All that a script can tell about a value, in a form that compares strictly."""
    kind = kind_of(value)
    if kind in ("int", "long"):
        return kind if keeps_long else "integer", int(value)
    if kind == "complex":  # nothing shows the sign of a part that is zero
        return kind, repr(value + 0j)
    if kind in ("object", "instance"):
        return type(value), picture(vars(value), keeps_long=keeps_long)
    if kind in ("map", "tuple", "list", "set", "queue", "stack"):
        items = value.items() if kind == "map" else value
        return kind, [picture(item, keeps_long=keeps_long) for item in items]
    if type(value).__repr__ is object.__repr__:  # which shows an address
        items = value if isinstance(value, Iterable) else ()
        parts = [picture(item, keeps_long=keeps_long) for item in items]
        return type(value), addyrt.to_text(value), parts
    return kind, repr(value)


def _is_odd_float(value):
    return isinstance(value, float) and not math.isfinite(value)


def _has_large_integer(values):
    return any(isinstance(value, int) and abs(value) > 2**53 for value in values)


def _out_of_float_range(values, fallback):
    result = fallback.value
    if isinstance(result, complex):
        is_real = not any(isinstance(value, complex) for value in values)
        return is_real or _is_odd_float(result.real) or _has_large_integer(values)
    is_odd = _is_odd_float(result) or fallback.error == OVERFLOW
    is_log_in_base_zero = values == [1, 0] and result == 0
    return is_odd or is_log_in_base_zero or _has_large_integer(values)


def _odd_text(values, fallback):
    return any(
        value.year < 1000 if isinstance(value, datetime) else "ß" in str(value)
        for value in values
    )


# Whether the operands, and what the fallback made of them, break each assumption.
BREACHES = {
    Assumption.FLOAT_RANGE: _out_of_float_range,
    Assumption.FLOAT_COMPARISON: lambda values, _: _has_large_integer(values),
    Assumption.INT_SIZE: lambda _, fallback: fallback.error in (OVERFLOW, OUT_OF_RANGE),
    Assumption.CASE: _odd_text,
    Assumption.YEAR: _odd_text,
    Assumption.EQUALS: lambda values, _: len(set(map(type, values))) > 1,
    Assumption.NOT_NULL: lambda values, _: any(value is None for value in values),
}
