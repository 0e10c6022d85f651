"""What the rows of the collections share: when Python treats items as AddyScript does."""

from collections.abc import Callable

from transpiler.library.rows import Call, Effect, Form, Role, Row, World
from transpiler.types.lattice import (
    BLOB,
    BOOL,
    CLOSURE,
    DATE,
    DURATION,
    FLOAT,
    INSTANCE,
    INTEGER,
    NAN,
    NULL,
    OBJECT,
    RESOURCE,
    SCALAR,
    SEQUENCE,
    STRING,
    TUPLE,
    Type,
)

SEQUENCE_OR_TEXT = SEQUENCE | STRING | BLOB
_OWN_CLONE = SCALAR | TUPLE | CLOSURE | RESOURCE
_HASHABLE = SCALAR.without(NAN) | TUPLE | OBJECT | INSTANCE
_MAX_NESTING = 4  # a tuple's type can contain itself

_Result = Type | Callable[[Call], Type]


def property_row(
    name: str, on: Type, result: _Result, fallback: str, *forms: Form
) -> Row:
    return Row(Role.PROPERTY, name, "", result, fallback, forms, on)


def query_row(
    name: str, on: Type, signature: str, result: _Result, fallback: str, *forms: Form
) -> Row:
    """A method that leaves its receiver as it is."""
    return Row(Role.METHOD, name, signature, result, fallback, forms, on)


def change_row(
    name: str, on: Type, signature: str, result: _Result, fallback: str, *forms: Form
) -> Row:
    """A method that changes its receiver."""
    return Row(
        Role.METHOD, name, signature, result, fallback, forms, on, Effect.MUTATES
    )


def items(call: Call) -> Type:
    """The receiver's items, or a map's values."""
    return call.world.items(call["self"])


def are_plain_keys(world: World, keys: Type, depth: int = _MAX_NESTING) -> bool:
    """Whether a plain dict takes these as keys and tells them apart as a map does."""
    if not keys:
        return True
    if not (depth and keys.within(_HASHABLE)):
        return False
    if keys.has(INSTANCE) and world.defines(keys.only(INSTANCE), "equals", "hashCode"):
        return False
    tuples = keys.only(TUPLE)
    return not tuples or are_plain_keys(world, world.items(tuples), depth - 1)


def are_own_clones(values: Type) -> bool:
    """Whether cloning gives each of these values back as it is."""
    return not values or values.within(_OWN_CLONE)


def searches_plainly(call: Call) -> bool:
    """Whether Python's `==` tells which of the receiver's items equal `value`."""
    # A null item equals only null, but null as the value also equals 0 and ''.
    stored, value = items(call).without(NULL), call["value"]
    both = stored | value
    if both.within(INSTANCE | OBJECT | NULL):
        return not call.world.defines(both, "equals", "record")
    return any(map(both.within, (INTEGER, STRING, FLOAT, BOOL, DATE, DURATION)))


def searching(result: Type) -> Callable[[Call], Type]:
    """The result of a method that compares the receiver's items with `value`."""

    def report(call: Call) -> Type:
        call.world.compare(items(call), call["value"])
        return result

    return report


def as_keys(call: Call, keys: Type) -> Type:
    """Report that values are hashed and compared with each other, and give them back."""
    call.world.compare(keys, keys)
    return keys


def emptied(call: Call) -> Type:
    call.world.shrink(call["self"])
    return NULL


def in_map(template: str, result: Callable[[Call], Type], *operands: Type) -> Form:
    """Helpers give a plain dict if they can, which cannot take every key later on."""

    def needs_map(call: Call) -> bool:
        return not are_plain_keys(call.world, call.world.keys(result(call)))

    return Form(f"Map({template})", *operands, when=needs_map)
