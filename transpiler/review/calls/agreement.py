"""Whether a value from the Python is the one that the evaluator gave.

The translation may choose another form for a value: `set` for a `Set`, a list for a stack,
a dataclass for an anonymous object. Two numbers agree only if they are of one type.
"""

from collections.abc import Sequence
from typing import Any

import addyrt
from addyrt._kinds import KINDS
from transpiler.reference import Interpreter
from transpiler.review.calls.twins import twins

_OBJECTS = ("object", "instance")
_SEQUENCES = ("list", "tuple", "queue", "stack", "set")


def agree(script: Any, python: Any) -> bool:
    return _Comparison().agree(script, python)


class _Comparison:
    def __init__(self) -> None:
        # Pairs that are being compared, or have been. Holding them keeps their ids.
        self._met: dict[tuple[int, int], object] = {}

    def agree(self, script: Any, python: Any) -> bool:
        if (pair := (id(script), id(python))) in self._met:
            return True
        if not _have_like_forms(script, python):
            return False
        kind = _kind(script)
        if kind not in (*_OBJECTS, *_SEQUENCES, "map"):
            is_nan = script != script and python != python
            return kind == "closure" or is_nan or bool(script == python)
        self._met[pair] = script, python
        if kind in _OBJECTS:
            return self._objects(script, python)
        if kind == "map":
            return self._all(list(script.items()), list(python.items()))
        if isinstance(python, set | frozenset):
            return len(script) == len(python) and all(
                any(agree(ours, theirs) for theirs in python) for ours in script
            )
        is_turned = kind == "stack" and _kind(python) == "list"
        return self._all(list(script), python[::-1] if is_turned else list(python))

    def _all(self, script: Sequence[Any], python: Sequence[Any]) -> bool:
        return len(script) == len(python) and all(map(self.agree, script, python))

    def _objects(self, script: Any, python: Any) -> bool:
        if isinstance(script, addyrt.Ref):
            return isinstance(python, addyrt.Ref) and self.agree(
                script.value, python.value
            )
        is_instance = _kind(script) == "instance"
        if is_instance and not twins([type(script).__name__], [type(python).__name__]):
            return False
        if isinstance(script, addyrt.ScriptError):
            if not isinstance(python, addyrt.ScriptError) or script.name != python.name:
                return False
        fields = Interpreter.fields(script) if hasattr(script, "__dict__") else {}
        stored = [*getattr(python, "__dict__", ()), *getattr(python, "__slots__", ())]
        names = twins(fields, stored)
        for name, value in fields.items():
            twin = getattr(python, names.get(name, ""), None)
            # An edit is free to keep a class's private data in another way.
            is_hidden = names.get(name, "_").startswith("_")
            is_other = name not in names or not _have_like_forms(value, twin)
            if not (is_instance and is_hidden and is_other or self.agree(value, twin)):
                return False
        return True


def _kind(value: object) -> str:
    kind = KINDS[type(value)]
    if kind == "instance" and callable(value):
        return "closure"
    return "int" if kind == "long" else kind


def _have_like_forms(script: object, python: object) -> bool:
    kinds = _kind(script), _kind(python)
    return kinds[0] == kinds[1] or kinds in (
        ("tuple", "list"),
        ("stack", "list"),
        ("object", "instance"),
    )
