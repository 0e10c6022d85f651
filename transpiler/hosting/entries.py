"""The text of a console entry: whether it is finished, and its Python for reading."""

import re

from transpiler.hosting.building import last_expression, terminated
from transpiler.source import Source
from transpiler.syntax.parser import parse

# What could follow a verbatim string or a `try` block that a line has left open.
_CLOSERS = ("", "'", '"', "finally {}")
# Lines that only keep the session's globals in order.
_BOOKKEEPING = re.compile(
    r"^ *(?:(?:check_undeclared|forget)\(vars\(__script__\).*"
    r"|__script__\.(\w+) = \1|__result__ = __script__\.\w+)\n",
    re.MULTILINE,
)
_INTERNALS = re.compile(r"\b__script__\.|\b__result__ = ")
_IMPORT = re.compile(r"^from (\S+) import ([\w, ]+)\n", re.MULTILINE)


def is_unfinished(text: str, dialect: str) -> bool:
    """Whether more lines are needed: nothing is wrong, except that the text ends."""
    lines = text.count("\n") + 1

    def first_error(more: str) -> int | None:
        _, errors = parse(Source("", f"{text}\n{more}"), dialect)
        return errors[0].line if errors else None

    if first_error("") is None:
        return first_error(")") is None  # only an open comment can swallow that
    return any((first_error(closer) or lines + 1) > lines for closer in _CLOSERS)


def lacks_only_semicolon(text: str, dialect: str) -> bool:
    """Whether a `;` would end a simple statement, and not be the body of a loop."""
    tree, errors = parse(Source("", terminated(text)), dialect)
    if errors:
        return False
    if last_expression(tree):
        return True
    # An empty body can be a block instead.
    return bool(parse(Source("", f"{text}\n{{}}"), dialect)[1])


def readable(python: str) -> str:
    """An entry's code, with the session's globals as plain variables."""
    code = _INTERNALS.sub("", _BOOKKEEPING.sub("", python))
    body = _IMPORT.sub("", code)

    def used_only(line: re.Match[str]) -> str:
        names = [n for n in line[2].split(", ") if re.search(rf"\b{n}\b", body)]
        return f"from {line[1]} import {', '.join(names)}\n" if names else ""

    return re.sub(r"\n{4,}", "\n\n\n", _IMPORT.sub(used_only, code)).strip()
