"""From a file's bytes to a script's text."""

import codecs
import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.results import about_file
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic

SIZE_LIMIT = 10 * 1024 * 1024

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Without a mark, the zero bytes of the first character, which is ASCII, tell.
_UNMARKED = {
    rb"[\t-~]\0\0\0": "utf-32-le",
    rb"\0\0\0[\t-~]": "utf-32-be",
    rb"[\t-~]\0": "utf-16-le",
    rb"\0[\t-~]": "utf-16-be",
}
_CONTROL = re.compile(r"[\0-\x06\x0e-\x19\x1c-\x1f]")
_NAME_THE_ENCODING = "name its encoding with --encoding, or save it as UTF-8"


class Text(NamedTuple):
    """A script's text, which is empty if the problem is an error."""

    text: str
    problem: Diagnostic | None = None


def read_script(path: Path, encoding: str) -> Text:
    try:
        with path.open("rb") as file:
            data = file.read(SIZE_LIMIT + 1)
    except OSError as error:
        message = f"cannot read the script: {error.strerror}"
        return Text("", about_file(codes.UNREADABLE, path, message))
    return decode_script(data, str(path), encoding)


def decode_script(data: bytes, path: str, encoding: str = "") -> Text:
    """Decode by a byte-order mark, else as UTF-8, else by `encoding`."""
    if len(data) > SIZE_LIMIT:
        message = "the script is larger than the limit of 10 MB"
        return Text("", about_file(codes.TOO_LARGE, path, message, "split it"))
    evident = evident_encoding(data)
    chosen = evident or encoding or "utf-8"
    try:
        text = data.decode(chosen)
    except UnicodeDecodeError as error:
        return _undecodable(data, path, error.start, evident or encoding)
    except UnicodeError as error:
        return Text("", about_file(codes.NOT_TEXT, path, str(error)))
    return _binary(path) if "\0" in text else Text(clean_text(text))


def clean_text(text: str) -> str:
    """Drop what editors add: marks, their own line ends and DOS's end-of-file byte."""
    return (
        text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    )


def evident_encoding(data: bytes) -> str | None:
    """The encoding that the bytes themselves show, if any."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    for start, encoding in _UNMARKED.items():
        if re.match(start, data):
            return encoding
    # One tree often mixes UTF-8 with a code page. ISO 2022 only looks like UTF-8.
    is_utf8 = data.decode(errors="ignore").encode() == data and b"\x1b" not in data
    return "utf-8" if is_utf8 else None


def _undecodable(data: bytes, path: str, offset: int, encoding: str) -> Text:
    """Guess if no encoding is known, else refuse; either way point at the byte."""
    byte = f"byte 0x{data[offset]:02X}"
    if not encoding:
        text = clean_text(_from_windows_1252(data))
        if _CONTROL.search(text):
            return _binary(path)
        message = f"{byte} is not UTF-8, so the script is read as Windows-1252"
        message += " (see --encoding)"
        problem = about_file(codes.GUESSED_ENCODING, path, message, _NAME_THE_ENCODING)
        before = _from_windows_1252(data[:offset])
    else:
        text = ""
        message = f"{byte} is not valid here in {encoding}"
        problem = about_file(codes.NOT_TEXT, path, message, _NAME_THE_ENCODING)
        before = data[:offset].decode(encoding, "replace")
    lines = clean_text(before).split("\n")
    return Text(text, replace(problem, line=len(lines), column=len(lines[-1]) + 1))


def _from_windows_1252(data: bytes) -> str:
    # Windows reads the five unassigned bytes as control characters; Python refuses them.
    table = {b: bytes([b]).decode("cp1252", "ignore") or b for b in range(0x80, 0xA0)}
    return data.decode("latin-1").translate(table)


def _binary(path: str) -> Text:
    message = "this is a binary file, not the text of a script"
    return Text("", about_file(codes.NOT_TEXT, path, message))
