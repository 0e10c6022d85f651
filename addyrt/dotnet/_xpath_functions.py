"""The conversions, comparisons and functions of XPath 1.0."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from typing import Any

from addyrt._errors import ScriptError
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet._xml_tree import Node

ERROR = "XPathException"
_NUMBER = re.compile(r"\s*-?(\d+\.?\d*|\.\d+)\s*", re.ASCII)


def as_nodes(value: Any) -> list[Node]:
    if not isinstance(value, list):
        raise ScriptError("the expression must give nodes", ERROR)
    return value


def string(value: Any) -> str:
    if isinstance(value, list):
        return tree.text_of(value[0]) if value else ""
    if isinstance(value, float):
        text = repr(value + 0).removesuffix(".0")
        return text.replace("nan", "NaN").replace("inf", "Infinity")
    return value if isinstance(value, str) else str(value).lower()


def number(value: Any) -> float:
    if isinstance(value, float | bool):
        return float(value)
    return float(text) if _NUMBER.fullmatch(text := string(value)) else math.nan


def boolean(value: Any) -> bool:
    return bool(value) and value == value


def divided(a: float, b: float) -> float:
    return a / b if b else a * math.copysign(math.inf, b)


def compared(compare: Callable[[Any, Any], bool], a: Any, b: Any) -> bool:
    """Nodes pass if any one of them does, except against a bool."""
    kinds = {type(a), type(b)}
    if isinstance(a, list) and bool not in kinds:
        return any(compared(compare, tree.text_of(node), b) for node in a)
    if isinstance(b, list) and bool not in kinds:
        return any(compared(compare, a, tree.text_of(node)) for node in b)
    is_equality = compare in (operator.eq, operator.ne)
    if bool in kinds and (is_equality or list in kinds):
        return compare(boolean(a), boolean(b))
    return (
        compare(a, b)
        if is_equality and float not in kinds
        else compare(number(a), number(b))
    )


def _whole(rounding: Callable[[float], int]) -> Callable[[Any], float]:
    return lambda value: float(rounding(x)) if math.isfinite(x := number(value)) else x


_round = _whole(lambda x: math.floor(x + 0.5))


def _substring(text: Any, start: Any, length: Any = math.inf) -> str:
    first = _round(start)
    end = first + _round(length)
    return "".join(char for at, char in enumerate(string(text), 1) if first <= at < end)


def _around(text: Any, mark: Any, side: int) -> str:
    whole, sought = string(text), string(mark)
    parts = whole.partition(sought) if sought else ("", "", whole)
    return parts[side] if sought in whole else ""


def _translate(text: Any, old: Any, new: Any) -> str:
    news = string(new)
    pairs = [(ord(char), news[at : at + 1]) for at, char in enumerate(string(old))]
    return string(text).translate(dict(pairs[::-1]))


def _naming(name_of: Callable[[Node], str]) -> Callable[[Any], str]:
    named = (tree.ELEMENT, tree.ATTRIBUTE, tree.INSTRUCTION)
    return lambda nodes: "".join(
        name_of(node) or "" for node in as_nodes(nodes)[:1] if node.nodeType in named
    )


# Given no argument, these take the node that is being tested.
OF_CONTEXT: dict[str, Callable[[Any], Any]] = {
    "string": string,
    "number": number,
    "string-length": lambda text: float(len(string(text))),
    "normalize-space": lambda text: " ".join(
        re.findall(f"[^{tree.WHITE}]+", string(text))
    ),
    "name": _naming(tree.qualified_name),
    "local-name": _naming(tree.local_name),
    "namespace-uri": _naming(lambda node: node.namespaceURI),
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **OF_CONTEXT,
    "count": lambda nodes: float(len(as_nodes(nodes))),
    "sum": lambda nodes: sum((number([node]) for node in as_nodes(nodes)), 0.0),
    "concat": lambda a, b, *more: "".join(map(string, (a, b, *more))),
    "starts-with": lambda text, start: string(text).startswith(string(start)),
    "contains": lambda text, part: string(part) in string(text),
    "substring": _substring,
    "substring-before": lambda text, mark: _around(text, mark, 0),
    "substring-after": lambda text, mark: _around(text, mark, 2),
    "translate": _translate,
    "boolean": boolean,
    "not": lambda value: not boolean(value),
    "true": lambda: True,
    "false": lambda: False,
    "floor": _whole(math.floor),
    "ceiling": _whole(math.ceil),
    "round": _round,
}
