"""The rows of `equals`, `compareTo` and `hashCode`, which every value has."""

from transpiler.library.bounds import INT_RANGE
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types.lattice import (
    ANY,
    BOOL,
    DATE,
    DECIMAL,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    STRING,
    Type,
)

_HASH_CODE = INT.between(*INT_RANGE)
_SIGNED = (INTEGER | DECIMAL, FLOAT, BOOL, DATE, DURATION)  # they give -1, 0 or 1


def _equals(call: Call) -> Type:
    if call["self"].may_be(STRING):
        call.world.show(call["other"])
    call.world.compare(call["self"], call["other"])
    return BOOL


def _compare_to(call: Call) -> Type:
    a, b = call["self"], call["other"]
    call.world.compare(a, b)
    if any(map((a | b).within, _SIGNED)):
        return INT.between(-1, 1)
    # Values of different types are ordered by their text.
    for value, other in ((a, b), (b, a)):
        if value.kinds != other.kinds:
            call.world.show(value)
    return _HASH_CODE


def _are_characters(call: Call) -> bool:
    texts = (call["self"] | call["other"]).texts or [0]
    return all((len(x) if isinstance(x, str) else x) == 1 for x in texts)


def _hashes(call: Call) -> Type:
    for value in call.args.values():
        call.world.compare(value, value)
    return _HASH_CODE


ROWS = [
    Row(
        Role.METHOD,
        "equals",
        "other",
        _equals,
        "equals",
        [Form("self == other", kinds, kinds) for kinds in (*_SIGNED, STRING)],
        receiver=ANY,
    ),
    Row(
        Role.METHOD,
        "compareTo",
        "other",
        _compare_to,
        "compare_to",
        [Form("ord(self) - ord(other)", STRING, STRING, when=_are_characters)],
        receiver=ANY,
    ),
    Row(Role.METHOD, "hashCode", "", _hashes, "hash_code", receiver=ANY),
    Row(Role.FUNCTION, "hash", "first, *more", _hashes, "hash_of"),
]
