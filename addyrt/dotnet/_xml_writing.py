"""The text of an XML tree, laid out as .NET does."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any
from xml.sax.saxutils import escape

from addyrt._errors import ARGUMENT, ScriptError
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet._xml_tree import Node

_IN_ATTRIBUTES = {'"': "&quot;", "\n": "&#xA;", "\r": "&#xD;"}
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_LINE_END = re.compile("\r\n?|\n")


class Writer:
    """The way of `XmlDocument`. Once an element has text, nothing in it is indented."""

    def __init__(self, is_indented: bool = False) -> None:
        self._is_indented = is_indented
        self._pieces: list[str] = []

    def text_of(self, nodes: Iterable[Node]) -> str:
        self._content(nodes, 0, tree.FIXED_PREFIXES, not self._is_indented)
        return "".join(self._pieces)

    def _text(self, text: str) -> str:
        return _CONTROL.sub(lambda char: f"&#x{ord(char[0]):X};", escape(text))

    def _value(self, text: str) -> str:
        return self._text(text).translate(str.maketrans(_IN_ATTRIBUTES))

    def _new_prefix(self, depth: int, scope: Mapping[str, str]) -> str:
        taken = sum(prefix.startswith(f"d{depth + 1}p") for prefix in scope)
        return f"d{depth + 1}p{taken + 1}"

    def _prefix_of(self, element: Node, scope: Mapping[str, str]) -> str:
        return element.prefix or ""

    def _breaks_before_end(self, element: Node) -> bool:
        return True

    def _break_line(self, depth: int) -> None:
        if self._pieces:
            self._pieces.append(os.linesep + "  " * depth)

    def _content(
        self,
        nodes: Iterable[Node],
        depth: int,
        scope: Mapping[str, str],
        is_mixed: bool,
    ) -> bool:
        """Write the nodes, and tell whether indenting has stopped."""
        for node in nodes:
            is_mixed |= node.nodeType in (tree.TEXT, tree.CDATA)
            if not is_mixed:
                self._break_line(depth)
            if node.nodeType == tree.ELEMENT:
                self._element(node, depth, scope, is_mixed)
            else:
                self._pieces.append(self._leaf(node))
        return is_mixed

    def _leaf(self, node: Node) -> str:
        match node.nodeType:
            case tree.TEXT:
                return self._text(node.data)
            case tree.CDATA:
                return f"<![CDATA[{node.data.replace(']]>', ']]]]><![CDATA[>')}]]>"
            case tree.COMMENT:
                return f"<!--{node.data}-->"
            case tree.DOCTYPE:
                return f"<!DOCTYPE {node.name}{node.internalSubset}>"
            case tree.ATTRIBUTE:
                return f'{tree.qualified_name(node)}="{self._value(node.value)}"'
        return f"<?{node.target} {node.data}?>"

    def _element(
        self, element: Node, depth: int, outer: Mapping[str, str], is_mixed: bool
    ) -> None:
        scope = {**outer, **tree.own_prefixes(element)}
        undeclared: dict[str, str] = {}

        def named(node: Node, prefix: str) -> str:
            if scope.get(prefix) != node.namespaceURI:
                scope[prefix] = undeclared[prefix] = node.namespaceURI
            return f"{prefix}:{tree.local_name(node)}".removeprefix(":")

        name = named(element, self._prefix_of(element, scope))
        pairs = []
        for each in tree.attributes_of(element):
            key = each.name
            if each.namespaceURI and key != "xmlns":
                known = (
                    p for p, home in scope.items() if p and home == each.namespaceURI
                )
                key = named(
                    each,
                    each.prefix or next(known, "") or self._new_prefix(depth, scope),
                )
            pairs.append((key, each.value))
        pairs += [
            (f"xmlns:{p}".removesuffix(":"), undeclared[p])
            for p in reversed(undeclared)
        ]
        start = name + "".join(f' {key}="{self._value(value)}"' for key, value in pairs)
        if element.is_empty and not element.childNodes:
            return self._pieces.append(f"<{start} />")
        self._pieces.append(f"<{start}>")
        is_mixed = self._content(element.childNodes, depth + 1, scope, is_mixed)
        if not is_mixed and self._breaks_before_end(element):
            self._break_line(depth)
        self._pieces.append(f"</{name}>")


class LinqWriter(Writer):
    """The way of `XDocument`, whose names have no prefixes of their own."""

    def __init__(self, is_indented: bool, place: Node) -> None:
        super().__init__(is_indented)
        above = [*tree.ancestors(place)][::-1]
        self._above = {
            p: n for each in above for p, n in tree.own_prefixes(each).items()
        }

    def _text(self, text: str) -> str:
        if _CONTROL.search(text):
            raise ScriptError(f"XML cannot hold the text {text!r}", ARGUMENT)
        return _LINE_END.sub(os.linesep, escape(text))

    def _value(self, text: str) -> str:
        self._text(text)
        return escape(text, _IN_ATTRIBUTES | {"\t": "&#x9;"})

    def _new_prefix(self, depth: int, scope: Mapping[str, str]) -> str:
        return f"p{len(scope) - len(tree.FIXED_PREFIXES) + bool(scope['']) + 1}"

    def _prefix_of(self, element: Node, scope: Mapping[str, str]) -> str:
        known = (self._above | dict(scope)).items()
        return next(
            (p for p, home in reversed(known) if home == element.namespaceURI), ""
        )

    def _breaks_before_end(self, element: Node) -> bool:
        return bool(element.childNodes)


def save(target: Any, text: str, encoding: str) -> None:
    """Write to a writer, a stream or a file. A named encoding writes its mark first."""
    from addyrt.dotnet._encoding import Encoding, UTF8Encoding
    from addyrt.dotnet._files import File
    from addyrt.dotnet._streams import Stream

    if is_writer(target):
        target.write(text)
        target.flush()
        return
    codec = Encoding.get_encoding(encoding) if encoding else UTF8Encoding()
    if not codec.web_name.startswith("utf"):
        text = text.encode(codec.web_name, "xmlcharrefreplace").decode(codec.web_name)
    data = codec.get_preamble() + codec.get_bytes(text)
    if isinstance(target, Stream):
        target.write(data)
        target.flush()
    else:
        File.write_all_bytes(target, data)


def is_writer(target: Any) -> bool:
    return hasattr(target, "write_line")


def encoding_of(writer: Any) -> str:
    """What a declaration must say, when it is saved through this writer."""
    encoding = getattr(writer, "encoding", None)
    return encoding.web_name if encoding else "utf-8"
