"""LINQ to XML: `XDocument` and `XElement`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Self

from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet import _xml_writing as writing
from addyrt.dotnet._arguments import as_flags, flags
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._resource import reading, setting
from addyrt.dotnet._xml_linq_nodes import (
    CLASSES,
    FACTORY,
    SAVE_OPTIONS,
    XAttribute,
    XNode,
    face,
    fill,
    flattened,
    name_of,
    named,
    xml_text,
)
from addyrt.dotnet._xml_names import LINQ, XDeclaration, XName, XNamespace
from addyrt.dotnet._xml_tree import Node

__all__ = ["XContainer", "XDocument", "XElement"]

_LOAD_OPTIONS = flags("PreserveWhitespace SetBaseUri SetLineInfo")


class XContainer(XNode, name=f"{LINQ}.XContainer"):
    """An element or a document. Content is nodes, attributes, values, or lists of them."""

    @classmethod
    def parse(cls, text: Any, options: Any = 0) -> Self:
        """Read a text. White space between elements goes, unless "PreserveWhitespace"."""
        document = XDocument()
        node, keeps_space = document._node, bool(as_flags(options, _LOAD_OPTIONS) & 1)
        tree.read_into(node, to_text(text), keeps_space)
        if tree.is_declaration(first := node.firstChild):
            parts = (
                tree.declared(first, n) for n in ("version", "encoding", "standalone")
            )
            document.declaration = XDeclaration(*parts)
            tree.detach(first)
        found: Self = face(node if cls is XDocument else node.documentElement)
        tree.detach(found._node)
        return found

    @classmethod
    def load(cls, source: Any, options: Any = 0) -> Self:
        """Read a file, a stream or a reader. It never fetches an entity or an address."""
        return cls.parse(tree.source_text(source), options)

    def save(self, target: Any, options: Any = 0) -> None:
        """Write it, after a declaration, to a file, a stream or a writer."""
        if self._node.nodeType == tree.DOCUMENT and not self._node.documentElement:
            raise ScriptError("the document has no root element", INVALID_OPERATION)
        own = getattr(self, "declaration", None) or XDeclaration("", "", "")
        encoding = (
            writing.encoding_of(target) if writing.is_writer(target) else own.encoding
        )
        first = tree.new_declaration(
            FACTORY, "1.0", encoding.lower() or "utf-8", own.standalone
        )
        nodes = self._node.childNodes if isinstance(self, XDocument) else [self._node]
        writer = writing.LinqWriter(not as_flags(options, SAVE_OPTIONS) & 1, self._node)
        writing.save(target, writer.text_of([first, *nodes]), encoding or "utf-8")

    first_node: Any = reading(
        lambda self: face(self._node.firstChild), "Its first node."
    )
    last_node: Any = reading(lambda self: face(self._node.lastChild), "Its last node.")

    def _children(self) -> Iterator[Node]:
        if first := self._node.firstChild:
            yield first
            yield from tree.siblings(first, "nextSibling")

    def nodes(self) -> Enumerable[Any]:
        """Its elements, texts and comments."""
        return Enumerable(lambda: map(face, self._children()))

    def descendant_nodes(self) -> Enumerable[Any]:
        """Like `nodes`, at any depth."""
        return Enumerable(lambda: map(face, tree.descendants(self._node)))

    def elements(self, name: Any = None) -> Enumerable[XElement]:
        """Its elements, or those of one name."""
        return named(self._children, name)

    def element(self, name: Any) -> XElement | None:
        """Its first element of a name."""
        return next(iter(self.elements(name)), None)

    def descendants(self, name: Any = None) -> Enumerable[XElement]:
        """Like `elements`, at any depth."""
        return named(lambda: tree.descendants(self._node), name)

    def add(self, *content: Any) -> None:
        """Put content at its end."""
        fill(self._node, content)

    def add_first(self, *content: Any) -> None:
        """Put content at its start."""
        fill(self._node, content, self._node.firstChild)

    def replace_nodes(self, *content: Any) -> None:
        """Put content in the place of its nodes. Attributes stay."""
        items = [*flattened(content)]
        tree.remove_children(self._node)
        self._node.is_empty = True
        fill(self._node, items)

    remove_nodes = replace_nodes


class XElement(XContainer, name=f"{LINQ}.XElement"):
    """An element, from a name and its content, or as a copy of another."""

    def __init__(self, name: Any, *content: Any) -> None:
        if isinstance(name, XElement):
            super().__init__(tree.copy_of(name._node, FACTORY))
        else:
            own = XName(name)
            super().__init__(
                tree.new_element(FACTORY, own.local_name, own.namespace_name)
            )
        self.add(*content)

    @property
    def name(self) -> XName:
        """Its name, which can be assigned."""
        return XName(*name_of(self._node))

    @name.setter
    def name(self, name: Any) -> None:
        own, node = XName(name), self._node
        node.nodeName = node.tagName = own.local_name
        node.prefix, node.namespaceURI = None, own.namespace_name

    has_elements: bool = reading(lambda self: any(self.elements()), "Has it any?")
    has_attributes: bool = reading(lambda self: any(self.attributes()), "Has it any?")
    is_empty: bool = reading(lambda self: self._node.is_empty, "Whether it is `<a />`.")

    def attributes(self, name: Any = None) -> Enumerable[XAttribute]:
        """Its attributes, or the one of a name."""
        return named(lambda: tree.attributes_of(self._node), name, tree.ATTRIBUTE)

    def attribute(self, name: Any) -> XAttribute | None:
        """Its attribute of a name."""
        return next(iter(self.attributes(name)), None)

    def descendants_and_self(self, name: Any = None) -> Enumerable[XElement]:
        """Like `descendants`, starting with itself."""
        return named(lambda: [self._node, *tree.descendants(self._node)], name)

    def _set(self, found: XNode | None, make: Any, name: Any, value: Any) -> None:
        if found and value is None:
            found.remove()
        elif found:
            found.set_value(value)
        elif value is not None:
            self.add(make(name, xml_text(value)))

    def set_attribute_value(self, name: Any, value: Any) -> None:
        """Change or add an attribute. None takes it out."""
        self._set(self.attribute(name), XAttribute, name, value)

    def set_element_value(self, name: Any, value: Any) -> None:
        """Change or add an element with this text. None takes it out."""
        self._set(self.element(name), XElement, name, value)

    def remove_attributes(self) -> None:
        """Take out its attributes."""
        for attribute in self.attributes():
            attribute.remove()

    def remove_all(self) -> None:
        """Take out its nodes and its attributes."""
        self.remove_attributes()
        self.remove_nodes()

    def get_default_namespace(self) -> XNamespace:
        """The namespace of the names that have no prefix here."""
        declared = map(tree.own_prefixes, [self._node, *tree.ancestors(self._node)])
        return XNamespace(next((own[""] for own in declared if "" in own), ""))

    def get_namespace_of_prefix(self, prefix: Any) -> XNamespace | None:
        """The namespace that a prefix stands for here, or None."""
        found = tree.prefixes_at(self._node).get(to_text(prefix))
        return XNamespace(found) if found else None


class XDocument(XContainer, name=f"{LINQ}.XDocument"):
    """A document, from its content, which an `XDeclaration` may come before."""

    def __init__(self, *content: Any) -> None:
        super().__init__(tree.Document())
        self.declaration = None
        if content and isinstance(content[0], XDocument):
            content = (content[0].declaration, content[0].nodes())
        if content and isinstance(content[0], XDeclaration):
            self.declaration, content = content[0], content[1:]
        self.add(*content)

    declaration = setting(
        "declaration", lambda value: value, "Its first line, or None."
    )
    root: XElement | None = reading(
        lambda self: face(self._node.documentElement), "Its root."
    )


CLASSES[tree.ELEMENT] = XElement
