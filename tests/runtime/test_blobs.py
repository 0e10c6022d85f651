"""Blobs, `pack` and `unpack`."""

import math

import pytest

import addyrt as rt

RANGE, ARGUMENT = "ArgumentOutOfRangeException", "ArgumentException"
FORMAT, OVERFLOW = "FormatException", "OverflowException"


def outcome(function, *args):
    try:
        return function(*args)
    except rt.ScriptError as error:
        return error.name


@pytest.mark.parametrize(
    "function, args, result",
    [
        (rt.to_blob, ("é\ud800",), b"\xc3\xa9\xef\xbf\xbd"),
        (rt.to_blob, ([1],), "InvalidCastException"),
        (rt.make_blob, ("2",), b"\0\0"),
        (rt.make_blob, (-1,), OVERFLOW),
        (rt.from_hex_string, ("0aFF",), b"\n\xff"),
        (rt.from_hex_string, ("0a FF",), FORMAT),
        (rt.from_base64_string, ("YW\n Jj",), b"abc"),
        (rt.from_base64_string, ("YQ",), FORMAT),
        (rt.from_base64_string, ("Y*==",), FORMAT),
        (rt.to_hex_string, (b"\n\xff",), "0AFF"),
        (rt.to_base64_string, (b"a",), "YQ=="),
        (rt.index_of, (b"aba", 256 + 97, 1), 2),
        (rt.last_index_of, (b"aba", 97), 2),
        (rt.last_index_of, (b"aba", 97, -2), 0),
        (rt.last_index_of, (b"aba", 97, 3), RANGE),
        (rt.last_index_of, (b"", 1), -1),
        (rt.fill_blob, (bytearray(4), 0, 3, 2), RANGE),
        (rt.copy_to, (b"abc", bytearray(2)), ARGUMENT),
        (rt.copy_to, (b"abc", "abc"), ARGUMENT),
        (rt.pack, (">hB 2x?", -2, 257, 1), b"\xff\xfe\x01\0\0\x01"),
        (rt.pack, ("!bi", -1, 1), b"\xff\x01\0\0\0"),
        (rt.pack, ("3s3p", 12, "abcd"), b"12\0\x02ab"),
        (rt.pack, ("3s", "é"), b"\xc3\xa9\0"),
        (rt.pack, ("I", -1), OVERFLOW),
        (rt.pack, ("c", "A"), FORMAT),
        (rt.pack, ("=i", 1), FORMAT),
        (rt.pack, ("i2", 1), FORMAT),
        (rt.pack, ("2i", 1), ARGUMENT),
        (rt.pack, ("P", 7), "InvalidCastException"),
        (rt.unpack, ("pB", b"\x02hi!?"), ("hi", 33)),
        (rt.unpack, ("x2si", b"_a\0\x01\x01"), ("a", 257)),
        (rt.unpack, ("B", "a"), ARGUMENT),
    ],
)
def test_function(function, args, result):
    assert outcome(function, *args) == result


def test_changes_are_in_place():
    blob = rt.make_blob(4)
    rt.fill_blob(blob, 256 + 7, -2)
    rt.copy_to(b"ab", blob)
    rt.copy_to(blob, blob, 0, 1, 2)
    rt.resize_blob(blob, 5)
    assert blob == b"aab\x07\0"
    rt.resize_blob(blob, 1)
    assert blob == b"a"


def test_round_trips():
    long, single, pointer = rt.unpack("LeP", rt.pack("Leq", 1, -1e300, 7))
    assert (type(long), single) == (rt.Long, -math.inf)
    assert rt.pack("P", pointer) == rt.pack("q", 7)
