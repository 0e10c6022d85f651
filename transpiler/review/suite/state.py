"""A value in a form that `==` can compare with a literal."""

from collections import deque
from typing import Any

import addyrt


def state(value: Any, around: tuple[int, ...] = ()) -> Any:
    """Each object becomes a dict of its fields, without their leading underscores."""
    if id(value) in around:
        return ...

    def inner(item: object) -> Any:
        return state(item, (*around, id(value)))

    if isinstance(value, addyrt.Ref):
        return inner(value.value)
    if isinstance(value, addyrt.Set | addyrt.Stack | deque):
        return list(map(inner, value))
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(inner, value))
    if isinstance(value, dict):
        return {key: inner(item) for key, item in value.items()}
    if callable(value):
        return "a function"
    if addyrt.is_object(value) and hasattr(value, "__dict__"):
        return {name.lstrip("_"): inner(item) for name, item in vars(value).items()}
    return value
