"""Rows for blobs, `pack` and `unpack`."""

from collections.abc import Sequence
from typing import Final

from addyrt._errors import ScriptError
from addyrt._packing import read_layout, values_in
from transpiler.library.rows import Call, Effect, Form, Role, Row
from transpiler.types.lattice import (
    ANY,
    ANY_FLOAT,
    BLOB,
    BOOL,
    COUNT,
    INT,
    LONG,
    MAX_INT,
    MIN_INT,
    NEVER,
    NULL,
    POSITION,
    STRING,
    TUPLE,
    Type,
    join,
)

_UNPACKED: Final = {
    **dict.fromkeys("bhi", INT.between(MIN_INT, MAX_INT)),
    **dict.fromkeys("IqQ", LONG),
    **dict.fromkeys("fd", ANY_FLOAT),
    **dict.fromkeys("sp", STRING),
    "B": INT.between(0, 0xFF),
    "H": INT.between(0, 0xFFFF),
    "?": BOOL,
    "P": ANY,
}
_LONGEST_TYPED_TUPLE: Final = 32


def _packed(call: Call) -> Type:
    call.world.show(call["values"])  # for the codes `s` and `p`
    return BLOB


def _unpacked(call: Call) -> Type:
    format = call["format"]
    if not format:
        return NEVER
    if not isinstance(format.constant, str):
        return call.world.new(TUPLE, ANY)
    try:
        _, fields = read_layout(format.constant)
    except ScriptError:
        return call.world.new(TUPLE, ANY)
    counts = [(_UNPACKED[c], values_in(c, n)) for c, n in fields if c != "x"]
    if sum(count for _, count in counts) > _LONGEST_TYPED_TUPLE:
        return call.world.new(TUPLE, join(item for item, _ in counts))
    items = [item for item, count in counts for _ in range(count)]
    return call.world.new_tuple(items, tag="fields")


def _decoded(call: Call) -> Type:
    call.world.show(call["str"])
    return BLOB


def _finds_a_byte(call: Call) -> bool:
    value = call["value"]
    return not call.given & {"start", "length"} and 0 <= value.low and value.high < 256


def _method(
    name: str, signature: str, result: Type, fallback: str, forms: Sequence[Form] = ()
) -> Row:
    effect = Effect.MUTATES if result is NULL else Effect.NONE
    return Row(Role.METHOD, name, signature, result, fallback, forms, BLOB, effect)


ROWS: list[Row] = [
    Row(Role.CAST, "blob", "value", BLOB, "to_blob", [Form("value", BLOB)]),
    Row(Role.FUNCTION, "pack", "format, *values", _packed, "pack"),
    Row(Role.FUNCTION, "unpack", "format, bytes", _unpacked, "unpack"),
    Row(
        Role.STATIC,
        "blob::of",
        "length",
        BLOB,
        "make_blob",
        [Form("bytearray(length)", INT, when=lambda c: c["length"].low >= 0)],
    ),
    Row(Role.STATIC, "blob::fromHexString", "str", _decoded, "from_hex_string"),
    Row(Role.STATIC, "blob::fromBase64String", "str", _decoded, "from_base64_string"),
    Row(
        Role.PROPERTY,
        "length",
        "",
        COUNT,
        "length_of",
        [Form("len(self)", BLOB)],
        receiver=BLOB,
    ),
    Row(
        Role.PROPERTY,
        "empty",
        "",
        BOOL,
        "has_no_items",
        [Form("not self", BLOB)],
        receiver=BLOB,
    ),
    _method(
        "toHexString", "", STRING, "to_hex_string", [Form("self.hex().upper()", BLOB)]
    ),
    _method(
        "toBase64String",
        "",
        STRING,
        "to_base64_string",
        [Form("base64.b64encode(self).decode()", BLOB)],
    ),
    _method(
        "indexOf",
        "value, start=0, length=0",
        POSITION,
        "index_of",
        [Form("self.find(value)", BLOB, INT, when=_finds_a_byte)],
    ),
    _method(
        "lastIndexOf",
        "value, start=-1, length=0",
        POSITION,
        "last_index_of",
        [Form("self.rfind(value)", BLOB, INT, when=_finds_a_byte)],
    ),
    _method("fill", "fillByte, start=0, length=0", NULL, "fill_blob"),
    _method("copyTo", "other, srcIndex=0, destIndex=0, length=0", NULL, "copy_to"),
    _method("resize", "newSize", NULL, "resize_blob"),
]
