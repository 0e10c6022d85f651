"""The tree as JSON or XML, with positions and comments.

The standard encoders recurse, and a chain such as `a + b + ...` is as deep as it is long,
so both formats are written from an explicit stack.
"""

import json
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields
from datetime import datetime
from decimal import Decimal
from xml.sax.saxutils import quoteattr

from transpiler.syntax import nodes as n

_Element = n.Node | n.Comment
_Scalar = str | int | float | None
# A value still to be written, and the text that goes before and after it.
_Pending = tuple[object, str, str]
# Finished or not, each with its indentation.
_Lines = Iterator[tuple[int, str | _Pending]]

_DEEPEST_INDENT = 80
_SHOWN_IF_SET = {"leading", "trailing", "closing", "blank_before", "blank_after"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def dump_json(script: n.Script) -> str:
    """Each node is an object with its class under "node", its "span" and its fields.

    A literal's value is text if JSON has no exact form for it; a blob is in hexadecimal.
    """
    return _write(script, _json_lines)


def dump_xml(script: n.Script) -> str:
    r"""Each node is an element, with its span and plain fields as attributes.

    A character that XML cannot hold is written as `\uXXXX`.
    """
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + _write(script, _xml_lines)


def _write(script: n.Script, expand: Callable[[object, str, str], _Lines]) -> str:
    lines = []
    stack: list[tuple[int, str | _Pending]] = [(0, (script, "", ""))]
    while stack:
        depth, piece = stack.pop()
        if isinstance(piece, str):
            lines.append("  " * min(depth, _DEEPEST_INDENT) + piece + "\n")
        else:
            stack += reversed([(depth + more, each) for more, each in expand(*piece)])
    return "".join(lines)


def _fields(element: _Element) -> list[tuple[str, object]]:
    values = ((each.name, getattr(element, each.name)) for each in fields(element))
    return [
        (name, value)
        for name, value in values
        if name != "span" and (value or name not in _SHOWN_IF_SET)
    ]


def _scalar(value: object) -> _Scalar:
    match value:
        case int() if abs(value) > 2**53:
            return format(Decimal(value), "f")  # `str` refuses very long numbers
        case float() if not math.isfinite(value):
            return str(value)
        case None | str() | int() | float():
            return value
        case bytes():
            return value.hex()
        case datetime():
            return value.isoformat()
    return str(value)


def _json_lines(value: object, before: str, after: str) -> _Lines:
    entries: Sequence[tuple[str, object]]
    if isinstance(value, _Element):
        brackets = "{}"
        head = [("node", type(value).__name__), ("span", value.span)]
        entries = [(f'"{name}": ', each) for name, each in (*head, *_fields(value))]
    elif isinstance(value, n.Span):
        yield 0, before + json.dumps(value._asdict()) + after
        return
    elif isinstance(value, list | tuple):
        brackets = "[]"
        entries = [("", each) for each in value]
    else:
        yield 0, before + json.dumps(_scalar(value)) + after
        return
    if not entries:
        yield 0, before + brackets + after
        return
    yield 0, before + brackets[0]
    for position, (key, each) in enumerate(entries, 1):
        yield 1, (each, key, "," if position < len(entries) else "")
    yield 0, brackets[1] + after


def _xml_lines(value: object, *_: str) -> _Lines:
    if not isinstance(value, _Element):
        yield 0, f"<Text value={_attribute(value)}/>"
        return
    attributes: dict[str, object] = value.span._asdict()
    groups: dict[str, Sequence[object]] = {}
    for name, field in _fields(value):
        if isinstance(field, _Element):
            groups[name] = [field]
        elif isinstance(field, list | tuple):
            groups[name] = field
        elif field is not None:
            attributes[name] = field
    tag = type(value).__name__
    opening = tag + "".join(
        f" {name}={_attribute(each)}" for name, each in attributes.items()
    )
    if not groups:
        yield 0, f"<{opening}/>"
        return
    yield 0, f"<{opening}>"
    for name, group in groups.items():
        yield 1, f"<{name}>" if group else f"<{name}/>"
        yield from ((2, (each, "", "")) for each in group)
        if group:
            yield 1, f"</{name}>"
    yield 0, f"</{tag}>"


def _attribute(value: object) -> str:
    scalar = _scalar(value)
    text = scalar if isinstance(scalar, str) else json.dumps(scalar)
    return quoteattr(_NOT_XML.sub(lambda char: f"\\u{ord(char[0]):04x}", text))
