"""What a run of a script did, and reading that from an interpreter's output."""

import codecs
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.review.runs.files import Changes

KEY_PROMPT = "Press any key before exit"
# The start of the interpreter's two forms of error, which may follow an unended line.
_ERROR_START = re.compile(r'(?:AddyScript|System|Microsoft)(?:\.\w+)+(?:: "| : )')
_SCRIPT_ERROR = re.compile(
    r'[\w.]+: "(?P<message>.*)" in .* at line (?P<line>\d+), column (?P<column>\d+)',
    re.DOTALL,
)
_DOTNET_ERROR = re.compile(r"[\w.]+\.(?P<name>\w+) : (?P<message>.*)", re.DOTALL)
# The last line of standard error after `addy2py --run` or `--interpret`.
_OWN_ERROR = re.compile(r"(?im)^.+\.add(?::\d+)?: (?P<name>[^:\n]+): (?P<message>.*)\Z")
_THROW_OF_TEXT = re.compile(r"""throw\s*(new\b|[$@]*['"])""")
_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",  # what `>` writes in Windows PowerShell
    codecs.BOM_UTF16_BE: "utf-16",
}


class Uncaught(NamedTuple):
    """An error that ended a run. The interpreter does not always tell its name."""

    name: str = ""
    message: str = ""
    is_thrown: bool = False  # the script wrote the message, and not the engine

    def __str__(self) -> str:
        message = self.message.partition("\n")[0][:200]
        return ": ".join(filter(None, (self.name, message))) or "an error"


@dataclass(frozen=True)
class Behaviour:
    origin: str  # for messages: "main.out" or "the interpreter"
    printed: str
    status: int
    error: Uncaught | None = None
    # A status of 2 on record can be `exit(2)` as well as an error.
    may_have_raised: bool = False
    changes: Changes | None = None  # None if that is not known
    clock: str = ""  # the fixed time, if it used that or the seeded chance


def split_report(seen: Behaviour, script: str, actual: str = "") -> Behaviour:
    """Take the interpreter's report of an uncaught error out of the output.

    Where the report could start at several places, the Python's output settles it.
    """
    if not seen.printed.rstrip().endswith(f"\n{KEY_PROMPT}"):
        return seen
    text = seen.printed.rstrip().removesuffix(KEY_PROMPT).rstrip("\n")
    starts = [match.start() for match in _ERROR_START.finditer(text)]
    if len(actual) in starts:
        start = len(actual)
    else:
        start = starts[-1] if starts else text.rfind("\n") + 1
    error = seen.error or _read_report(text[start:], script)
    # Waiting for a key fails without a console, so the status says nothing.
    return replace(seen, printed=text[:start], status=UNCAUGHT_ERROR, error=error)


def _read_report(report: str, script: str) -> Uncaught:
    if match := _DOTNET_ERROR.fullmatch(report):
        return Uncaught(match["name"], match["message"])
    if not (match := _SCRIPT_ERROR.fullmatch(report)):
        return Uncaught()
    lines = dict(enumerate(script.split("\n"), 1))
    at = lines.get(int(match["line"]), "")[int(match["column"]) - 1 :]
    is_quoted = any(f"{q}{match['message']}{q}" in script for q in "'\"")
    return Uncaught("", match["message"], is_quoted or bool(_THROW_OF_TEXT.match(at)))


def own_report(status: int, errors: str) -> Uncaught | None:
    """The uncaught error, if the interpreter is addy2py itself."""
    match = _OWN_ERROR.search(errors.rstrip()) if status == UNCAUGHT_ERROR else None
    return Uncaught(match["name"], match["message"]) if match else None


def decode_output(data: bytes, encoding: str = "") -> str:
    """Text without a byte-order mark, and with the line ends of Unix."""
    marked = (name for mark, name in _MARKS.items() if data.startswith(mark))
    try:
        text = data.decode(next(marked, "utf-8"))
    except UnicodeDecodeError:
        text = data.decode(encoding or "cp1252", "replace")
    return text.replace("\r\n", "\n")
