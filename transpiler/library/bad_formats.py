"""Whether a format may be one that a value does not take."""

from datetime import datetime, timedelta

from addyrt import ScriptError, to_text
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Whether a format fails depends on the kind of value alone.
_SAMPLES = (
    (t.INTEGER, 1),
    (t.ANY_FLOAT, 1.5),
    (t.COMPLEX, 1.5j),
    (t.DATE, datetime(2000, 1, 1)),
    (t.DURATION, timedelta(1)),
)


def may_refuse_format(value: Type, format: str) -> bool:
    """For the kinds that are known. Of other values nothing is supposed."""
    try:
        for kind, sample in _SAMPLES:
            if value.has(kind):
                to_text(sample, format)
    except ScriptError:
        return True
    return False
