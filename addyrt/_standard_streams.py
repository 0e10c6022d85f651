"""Making the standard streams behave alike on every system."""

from __future__ import annotations

import codecs
import io
import os
import sys

__all__ = ["prepare_console"]

_LENIENT = "addyrt.lenient"


def prepare_console() -> None:
    """Let the standard streams carry any text. A program calls it once, as it starts.

    Pipes and files get UTF-8, where Windows would use a code page that lacks most
    characters. Text that has CR LF is not written with a second CR.
    """
    for stream in sys.stdin, sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper) and not stream.closed:
            keeps = stream.isatty() and stream.encoding != "ascii"
            set_encoding(stream, stream.encoding if keeps else "utf-8")
            if os.linesep != "\n" and stream.writable() and "write" not in vars(stream):
                _write_line_ends_once(stream)


def set_encoding(stream: io.TextIOWrapper, encoding: str) -> None:
    """As in .NET, no character or byte is then an error."""
    codecs.register_error(_LENIENT, _substitute)
    try:
        if stream.writable():
            stream.reconfigure(encoding=encoding, errors=_LENIENT)
        else:
            stream.reconfigure(encoding=encoding, errors=_LENIENT, newline="")
    except io.UnsupportedOperation:  # some input is decoded already
        pass


def _substitute(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeDecodeError):
        # On Windows, what is not UTF-8 is most likely in the system's code page.
        codec = "mbcs" if sys.platform == "win32" else "utf-8"
        return error.object[error.start : error.end].decode(codec, "replace"), error.end
    assert isinstance(error, UnicodeEncodeError)
    # A script may build a character from its two UTF-16 halves.
    units = error.object[error.start : error.end].encode("utf-16", "surrogatepass")
    text = units.decode("utf-16", "replace")
    is_unicode = error.encoding.startswith("utf")
    return text.encode(error.encoding) if is_unicode else "?" * len(text), error.end


def _write_line_ends_once(stream: io.TextIOWrapper) -> None:
    """The stream puts a CR before each LF, so one that the text has there must go."""
    write, after_return = stream.write, False

    def write_text(text: str) -> int:
        nonlocal after_return
        rest = text.replace("\r\n", "\n")
        if after_return and text.startswith("\n"):  # its CR has been written already
            stream.flush()
            stream.buffer.write("\n".encode(stream.encoding))
            rest = rest[1:]
        write(rest)
        after_return = text.endswith("\r") if text else after_return
        return len(text)

    vars(stream)["write"] = write_text
