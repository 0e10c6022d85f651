"""LINQ to XML: what all its nodes can do, and those that hold no others."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any
from xml.dom import XMLNS_NAMESPACE

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet import _xml_writing as writing
from addyrt.dotnet import _xpath
from addyrt.dotnet._arguments import as_flags, flags, is_sequence
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._formatting import data_text
from addyrt.dotnet._resource import Resource, reading
from addyrt.dotnet._xml_names import LINQ, XName
from addyrt.dotnet._xml_nodes import NODE_TYPES
from addyrt.dotnet._xml_tree import Node

if TYPE_CHECKING:
    from addyrt.dotnet._xml_linq import XDocument, XElement

__all__ = ["XAttribute", "XCData", "XComment", "XNode", "XText"]

SAVE_OPTIONS = flags("DisableFormatting OmitDuplicateNamespaces")
# Makes the nodes, which here belong to no document until they are added to one.
FACTORY: Node = tree.Document()


def face(node: Node) -> Any:
    """The one object that a script sees for a node."""
    if node and "face" not in vars(node):
        XNode.__init__(object.__new__(CLASSES.get(node.nodeType, XNode)), node)
    return node and node.face


def xml_text(value: Any) -> str:
    """A value as XML writes it, whatever the culture."""
    if value is None:
        raise ScriptError("the value cannot be null", "ArgumentNullException")
    if isinstance(value, float) and math.isinf(value):
        return "INF" if value > 0 else "-INF"
    return data_text(value)


def flattened(content: Iterable[Any]) -> Iterator[Any]:
    for item in content:
        if is_sequence(item):
            yield from flattened(item)
        elif item is not None:
            yield item


def name_of(node: Node) -> tuple[str, str]:
    return tree.local_name(node), "" if node.nodeName == "xmlns" else node.namespaceURI


def named(
    nodes: Callable[[], Iterable[Node]], name: Any, kind: int = tree.ELEMENT
) -> Enumerable[Any]:
    """A live view of the nodes of one kind that have a name, or that have any."""
    wanted = None if name is None else XName(name)
    key = wanted and (wanted.local_name, wanted.namespace_name)
    return Enumerable(
        lambda: (
            face(n) for n in nodes() if n.nodeType == kind and key in (None, name_of(n))
        )
    )


def fill(parent: Node, content: Iterable[Any], before: Node = None) -> None:
    """Add nodes, attributes and values. What already has a parent is copied."""
    for item in list(flattened(content)):
        node = (
            item._node
            if isinstance(item, XNode)
            else FACTORY.createTextNode(xml_text(item))
        )
        if node.nodeType == tree.DOCUMENT or not _fits(node, parent, before):
            raise ScriptError(
                f"a node of type {NODE_TYPES[node.nodeType]} cannot go there", ARGUMENT
            )
        if tree.parent_of(node) or node is parent or node in tree.ancestors(parent):
            node = tree.copy_of(node, FACTORY)
        last = before.previousSibling if before else parent.lastChild
        if node.nodeType == tree.ATTRIBUTE:
            if parent.face.attribute(item.name):
                raise ScriptError(
                    f"there is an attribute {item.name} already", INVALID_OPERATION
                )
            parent.setAttributeNode(node)
        elif not isinstance(item, XNode) and last and last.nodeType == tree.TEXT:
            last.data += node.data
        elif node.nodeType == tree.ELEMENT and getattr(parent, "documentElement", None):
            raise ScriptError("a document has only one root", INVALID_OPERATION)
        else:
            tree.insert(parent, node, before)


def _fits(node: Node, parent: Node, before: Node) -> bool:
    if node.nodeType == tree.ATTRIBUTE:
        return parent.nodeType == tree.ELEMENT and before is None
    is_text = node.nodeType == tree.CDATA or (
        node.nodeType == tree.TEXT and node.data.strip()
    )
    return parent.nodeType == tree.ELEMENT or not is_text


class XNode(Resource, name=f"{LINQ}.XNode"):
    """A part of a document. Its text is its markup, indented."""

    def __init__(self, node: Node) -> None:
        self._node, node.face = node, self

    def __str__(self) -> str:
        return self.to_string()

    def to_string(self, options: Any = "") -> str:
        """Its markup, on one line if the options are "DisableFormatting"."""
        node, is_indented = self._node, not as_flags(options or 0, SAVE_OPTIONS) & 1
        nodes = node.childNodes if node.nodeType == tree.DOCUMENT else [node]
        return writing.LinqWriter(is_indented, node).text_of(nodes)

    node_type: str = reading(
        lambda self: NODE_TYPES[self._node.nodeType], 'Such as "Text".'
    )
    next_node: Any = reading(
        lambda self: face(self._node.nextSibling), "The one after it."
    )
    previous_node: Any = reading(
        lambda self: face(self._node.previousSibling), "The one before."
    )

    @property
    def parent(self) -> XElement | None:
        """The element that holds it."""
        return next(iter(self.ancestors()), None)

    @property
    def document(self) -> XDocument | None:
        """The document that holds it."""
        top = [self._node, *tree.ancestors(self._node)][-1]
        return top.face if top.nodeType == tree.DOCUMENT else None

    @property
    def value(self) -> str:
        """All the text in it. Assigning replaces an element's content."""
        return tree.text_of(self._node)

    @value.setter
    def value(self, text: Any) -> None:
        if self._node.nodeType == tree.ELEMENT:
            tree.remove_children(self._node)
            fill(self._node, [to_text(text)])
        else:
            self._node.nodeValue = to_text(text)

    def set_value(self, value: Any) -> None:
        """Assign `value`, with a number or a date written the same in every culture."""
        self.value = xml_text(value)

    def _holder(self) -> Node:
        if not (parent := tree.parent_of(self._node)):
            raise ScriptError("the node has no parent", INVALID_OPERATION)
        return parent

    def ancestors(self, name: Any = None) -> Enumerable[XElement]:
        """The elements around it, from the nearest."""
        return named(lambda: tree.ancestors(self._node), name)

    def elements_after_self(self, name: Any = None) -> Enumerable[XElement]:
        """The elements that follow it in its parent."""
        return named(lambda: tree.siblings(self._node, "nextSibling"), name)

    def elements_before_self(self, name: Any = None) -> Enumerable[XElement]:
        """The elements that come before it in its parent."""
        return named(
            lambda: [*tree.siblings(self._node, "previousSibling")][::-1], name
        )

    def add_after_self(self, *content: Any) -> None:
        """Put content after it."""
        fill(self._holder(), content, self._node.nextSibling)

    def add_before_self(self, *content: Any) -> None:
        """Put content before it."""
        fill(self._holder(), content, self._node)

    def remove(self) -> None:
        """Take it out of its parent."""
        parent = self._holder()
        tree.detach(self._node)
        if self._node.nodeType != tree.ATTRIBUTE:
            parent.is_empty = not parent.childNodes

    def replace_with(self, *content: Any) -> None:
        """Put content in its place."""
        parent, following, items = (
            self._holder(),
            self._node.nextSibling,
            [*flattened(content)],
        )
        self.remove()
        fill(parent, items, following)

    def xpath_select_elements(
        self, path: Any, namespaces: Any = None
    ) -> Enumerable[XElement]:
        """The elements that an XPath leads to."""
        found = _xpath.select(self._node, to_text(path), namespaces)
        if any(node.nodeType != tree.ELEMENT for node in found):
            raise ScriptError("the path leads to more than elements", INVALID_OPERATION)
        return named(lambda: found, None)

    def xpath_select_element(
        self, path: Any, namespaces: Any = None
    ) -> XElement | None:
        """The first element that an XPath leads to."""
        return next(iter(self.xpath_select_elements(path, namespaces)), None)


class XText(XNode, name=f"{LINQ}.XText"):
    """A text."""

    def __init__(self, text: Any) -> None:
        super().__init__(FACTORY.createTextNode(to_text(text)))


class XCData(XNode, name=f"{LINQ}.XCData"):
    """A text that is written without escapes."""

    def __init__(self, text: Any) -> None:
        super().__init__(FACTORY.createCDATASection(to_text(text)))


class XComment(XNode, name=f"{LINQ}.XComment"):
    """A comment."""

    def __init__(self, text: Any) -> None:
        super().__init__(FACTORY.createComment(to_text(text)))


class XAttribute(XNode, name=f"{LINQ}.XAttribute"):
    """An attribute, from a name and a value."""

    def __init__(self, name: Any, value: Any) -> None:
        own = XName(name)
        prefix = "xmlns:" if own.namespace_name == XMLNS_NAMESPACE else ""
        key = prefix + own.local_name
        super().__init__(
            tree.new_attribute(FACTORY, key, own.namespace_name, xml_text(value))
        )

    name: XName = reading(lambda self: XName(*name_of(self._node)), "Its name.")

    @property
    def is_namespace_declaration(self) -> bool:
        """Whether it is `xmlns`, with or without a prefix after that."""
        return bool(self._node.namespaceURI == XMLNS_NAMESPACE)


# `XElement` adds itself.
CLASSES: dict[int, type[XNode]] = {
    tree.ATTRIBUTE: XAttribute,
    tree.TEXT: XText,
    tree.CDATA: XCData,
    tree.COMMENT: XComment,
}
