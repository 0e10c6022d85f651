"""XPath 1.0 over `minidom`, for which the standard library has none.

A value is a string, a float, a bool, or a list of nodes in the order of the text.
"""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from inspect import signature
from typing import Any, NamedTuple
from xml.dom import XMLNS_NAMESPACE

from addyrt._errors import ScriptError
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet._expression_reader import (
    Compiled,
    ExpressionReader,
    Operator,
    strict,
)
from addyrt.dotnet._xml_tree import Node
from addyrt.dotnet._xpath_functions import (
    ERROR,
    FUNCTIONS,
    OF_CONTEXT,
    as_nodes,
    boolean,
    compared,
    divided,
    number,
)

_NAME = r"[^\W\d][\w.-]*"
_Step = Callable[[Node, Mapping[str, str]], list[Node]]


class _Context(NamedTuple):
    node: Node
    position: int
    size: int
    namespaces: Mapping[str, str]


def _root(node: Node) -> Node:
    return [node, *tree.ancestors(node)][-1]


def _beyond(node: Node, link: str) -> Iterable[Node]:
    """The axes `following` and `preceding`, from the nearest node on."""
    for outer in (node, *tree.ancestors(node)):
        for sibling in tree.siblings(outer, link):
            inside = [sibling, *tree.descendants(sibling)]
            yield from inside if link == "nextSibling" else inside[::-1]


_AXES: dict[str, Callable[[Node], Iterable[Node]]] = {
    "child": lambda node: () if node.nodeType == tree.ATTRIBUTE else node.childNodes,
    "attribute": lambda node: (
        each
        for each in tree.attributes_of(node)
        if each.namespaceURI != XMLNS_NAMESPACE
    ),
    "self": lambda node: [node],
    "parent": lambda node: filter(None, [tree.parent_of(node)]),
    "descendant": tree.descendants,
    "descendant-or-self": lambda node: [node, *tree.descendants(node)],
    "following-sibling": partial(tree.siblings, link="nextSibling"),
    "following": partial(_beyond, link="nextSibling"),
    "ancestor": tree.ancestors,
    "ancestor-or-self": lambda node: [node, *tree.ancestors(node)],
    "preceding-sibling": partial(tree.siblings, link="previousSibling"),
    "preceding": partial(_beyond, link="previousSibling"),
}
_KIND_TESTS: dict[str, Callable[[Node], bool]] = {
    "node": lambda n: n.nodeType != tree.DOCTYPE and not tree.is_declaration(n),
    "text": lambda n: n.nodeType in (tree.TEXT, tree.CDATA),
    "comment": lambda n: n.nodeType == tree.COMMENT,
    "processing-instruction": lambda n: n.nodeType == tree.INSTRUCTION
    and n.target != "xml",
}


def _in_order(nodes: list[Node]) -> list[Node]:
    """The nodes once each, in the order of the text."""
    if len(wanted := set(nodes)) < 2:
        return list(wanted)
    shared = [*tree.ancestors(nodes[0])][::-1] + nodes[:1]
    for node in wanted:  # only the part of the tree that holds them all is walked
        line = {node, *tree.ancestors(node)}
        while shared[-1] not in line:
            shared.pop()
    every = [shared[-1], *tree.descendants(shared[-1])]
    if any(node.nodeType == tree.ATTRIBUTE for node in wanted):
        every = [each for node in every for each in (node, *tree.attributes_of(node))]
    return [node for node in every if node in wanted]


def _filtered(
    nodes: list[Node], tests: list[Compiled], namespaces: Mapping[str, str]
) -> list[Node]:
    for test in tests:
        contexts = (
            _Context(n, at, len(nodes), namespaces) for at, n in enumerate(nodes, 1)
        )
        nodes = [
            context.node
            for context in contexts
            if (
                value == context.position
                if type(value := test(context)) is float
                else boolean(value)
            )
        ]
    return nodes


def _step(axis: str, test: Callable[..., bool], predicates: list[Compiled]) -> _Step:
    def select(node: Node, namespaces: Mapping[str, str]) -> list[Node]:
        nodes = [each for each in _AXES[axis](node) if test(each, namespaces)]
        nodes = _filtered(nodes, predicates, namespaces)
        return nodes[::-1] if axis.startswith(("ancestor", "preceding")) else nodes

    return select


def _any_node(axis: str) -> _Step:
    return _step(axis, lambda node, _: _KIND_TESTS["node"](node), [])


def _has_name(kind: int, name: str, node: Node, namespaces: Mapping[str, str]) -> bool:
    prefix, _, local = name.rpartition(":")
    if node.nodeType != kind or local not in ("*", tree.local_name(node)):
        return False
    return name == "*" or node.namespaceURI == (namespaces[prefix] if prefix else "")


def _arithmetic(operate: Callable[[float, float], float]) -> Operator:
    return strict(lambda a, b: operate(number(a), number(b)))


def _comparisons(**names: str) -> dict[str, Operator]:
    return {
        sign: strict(partial(compared, getattr(operator, name)))
        for name, sign in names.items()
    }


_LEVELS: list[Mapping[str, Operator]] = [
    {"or": lambda a, b, context: boolean(a(context)) or boolean(b(context))},
    {"and": lambda a, b, context: boolean(a(context)) and boolean(b(context))},
    _comparisons(eq="=", ne="!="),
    _comparisons(lt="<", le="<=", gt=">", ge=">="),
    {"+": _arithmetic(operator.add), "-": _arithmetic(operator.sub)},
    {
        "*": _arithmetic(operator.mul),
        "div": _arithmetic(divided),
        "mod": _arithmetic(
            lambda a, b: math.fmod(a, b) if b and math.isfinite(a) else math.nan
        ),
    },
]
_UNION = {"|": strict(lambda a, b: _in_order(as_nodes(a) + as_nodes(b)))}


class _Reader(ExpressionReader):
    TOKEN = re.compile(
        rf""""[^"]*"|'[^']*'|\d+\.?\d*|\.\d+|{_NAME}(?::(?:{_NAME}|\*))?|//|::|\.\.|[!<>]=|\S"""
    )
    ERROR = ERROR

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.prefixes: set[str] = set()

    def expression(self) -> Compiled:
        return self.operations(_LEVELS, self._signed)

    def _signed(self) -> Compiled:
        if not self.accept("-"):
            return self.operations([_UNION], self._path)
        operand = self._signed()
        return lambda context: -number(operand(context))

    def _sees_step(self) -> bool:
        return bool(re.fullmatch(rf"{_NAME}.*|[*@]|\.\.?", self.peek()))

    def _path(self) -> Compiled:
        start: Compiled
        steps = []
        if self.peek() in ("/", "//"):
            start = lambda context: [_root(context.node)]  # noqa: E731
            if self.peek() == "/" and self.take() and self._sees_step():
                steps.append(self._step())
        elif self._sees_step() and (self.peek(1) != "(" or self.peek() in _KIND_TESTS):
            start = lambda context: [context.node]  # noqa: E731
            steps.append(self._step())
        else:
            start = self._filter()
        while slash := self.accept("/", "//"):
            steps += [_any_node("descendant-or-self")] * (slash == "//")
            steps.append(self._step())

        def select(context: _Context) -> list[Node]:
            nodes = as_nodes(start(context))
            for step in steps:
                found = [n for node in nodes for n in step(node, context.namespaces)]
                nodes = _in_order(found) if len(nodes) > 1 else found
            return nodes

        return select if steps else start

    def _step(self) -> _Step:
        if dots := self.accept(".", ".."):
            return _any_node("self" if dots == "." else "parent")
        axis = "attribute" if self.accept("@") else "child"
        if self.peek(1) == "::" and self.peek() in _AXES:
            axis, _ = self.take(), self.take()
        if not re.match(rf"{_NAME}|\*", self.peek()):
            raise self.error()
        name = self.take()
        if name in _KIND_TESTS and self.peek() == "(":
            targets = [target(None) for target in self.arguments()]

            def is_of_kind(node: Node, namespaces: object) -> bool:
                return _KIND_TESTS[name](node) and targets in ([], [node.nodeName])

            return _step(axis, is_of_kind, self._predicates())
        self.prefixes.update(name.split(":")[:-1])
        kind = tree.ATTRIBUTE if axis == "attribute" else tree.ELEMENT
        return _step(axis, partial(_has_name, kind, name), self._predicates())

    def _predicates(self) -> list[Compiled]:
        found = []
        while self.accept("["):
            found.append(self.expression())
            self.expect("]")
        return found

    def _filter(self) -> Compiled:
        primary, tests = self._primary(), self._predicates()
        if not tests:
            return primary
        return lambda c: _filtered(as_nodes(primary(c)), tests, c.namespaces)

    def _primary(self) -> Compiled:
        token = self.peek()
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if re.match(r"""['"].|\.?\d""", token, re.DOTALL):
            value = self.take()[1:-1] if token[0] in "'\"" else float(self.take())
            return lambda context: value
        if token not in FUNCTIONS and token not in ("position", "last"):
            raise self.error()
        self.take()
        arguments = self.arguments()
        if token not in FUNCTIONS:
            return lambda c: float(c.position if token == "position" else c.size)
        if token in OF_CONTEXT and not arguments:
            arguments = [lambda context: [context.node]]
        try:
            signature(function := FUNCTIONS[token]).bind(*arguments)
        except TypeError:
            raise self.error(
                f"{token} cannot take {len(arguments)} arguments"
            ) from None
        return lambda context: function(*(each(context) for each in arguments))


@lru_cache(maxsize=256)
def _compiled(path: str) -> tuple[Compiled, set[str]]:
    reader = _Reader(path)
    return reader.whole(), reader.prefixes


def select(node: Node, path: str, manager: Any = None) -> list[Node]:
    """The nodes that a path leads to. An `XmlNamespaceManager` gives its prefixes."""
    compiled, prefixes = _compiled(path)
    namespaces = manager._namespaces if manager else {}
    if unknown := prefixes - namespaces.keys():
        raise ScriptError(
            f"no namespace is given for the prefix {min(unknown)!r}", ERROR
        )
    return as_nodes(compiled(_Context(node, 1, 1, namespaces)))
