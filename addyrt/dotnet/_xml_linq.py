"""LINQ to XML: `XDocument`, `XElement` and their parts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Self
from xml.dom import XMLNS_NAMESPACE

from addyrt._culture import INVARIANT, UsingCulture
from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._kinds import kind_of
from addyrt._text import to_text
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet import _xml_writing as writing
from addyrt.dotnet import _xpath
from addyrt.dotnet._arguments import as_flags, flags, is_sequence
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._resource import Resource, reading, setting
from addyrt.dotnet._xml_names import LINQ, XDeclaration, XName, XNamespace
from addyrt.dotnet._xml_nodes import NODE_TYPES
from addyrt.dotnet._xml_tree import Node

__all__ = [
    "XAttribute",
    "XCData",
    "XComment",
    "XContainer",
    "XDocument",
    "XElement",
    "XNode",
    "XText",
]

_LOAD_OPTIONS = flags("PreserveWhitespace SetBaseUri SetLineInfo")
_SAVE_OPTIONS = flags("DisableFormatting OmitDuplicateNamespaces")
# Makes the nodes, which here belong to no document until they are added to one.
_FACTORY: Node = tree.Document()


def _face(node: Node) -> Any:
    """The one object that a script sees for a node."""
    if node and "face" not in vars(node):
        XNode.__init__(object.__new__(_CLASSES.get(node.nodeType, XNode)), node)
    return node and node.face


def _text(value: Any) -> str:
    """A value as XML writes it, whatever the culture."""
    if value is None:
        raise ScriptError("the value cannot be null", "ArgumentNullException")
    if isinstance(value, float) and math.isinf(value):
        return "INF" if value > 0 else "-INF"
    is_date = kind_of(value) == "date" or hasattr(value, "_moment")
    with UsingCulture(INVARIANT):
        return to_text(value, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK" if is_date else "")


def _flattened(content: Iterable[Any]) -> Iterator[Any]:
    for item in content:
        if is_sequence(item):
            yield from _flattened(item)
        elif item is not None:
            yield item


def _name_of(node: Node) -> tuple[str, str]:
    return tree.local_name(node), "" if node.nodeName == "xmlns" else node.namespaceURI


def _named(
    nodes: Callable[[], Iterable[Node]], name: Any, kind: int = tree.ELEMENT
) -> Enumerable[Any]:
    """A live view of the nodes of one kind that have a name, or that have any."""
    wanted = None if name is None else XName(name)
    key = wanted and (wanted.local_name, wanted.namespace_name)
    return Enumerable(
        lambda: (
            _face(n)
            for n in nodes()
            if n.nodeType == kind and key in (None, _name_of(n))
        )
    )


def _fill(parent: Node, content: Iterable[Any], before: Node = None) -> None:
    """Add nodes, attributes and values. What already has a parent is copied."""
    for item in list(_flattened(content)):
        node = (
            item._node
            if isinstance(item, XNode)
            else _FACTORY.createTextNode(_text(item))
        )
        if node.nodeType == tree.DOCUMENT or not _fits(node, parent, before):
            raise ScriptError(
                f"a node of type {NODE_TYPES[node.nodeType]} cannot go there", ARGUMENT
            )
        if tree.parent_of(node) or node is parent or node in tree.ancestors(parent):
            node = tree.copy_of(node, _FACTORY)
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
        node, is_indented = self._node, not as_flags(options or 0, _SAVE_OPTIONS) & 1
        nodes = node.childNodes if node.nodeType == tree.DOCUMENT else [node]
        return writing.LinqWriter(is_indented, node).text_of(nodes)

    node_type: str = reading(
        lambda self: NODE_TYPES[self._node.nodeType], 'Such as "Text".'
    )
    next_node: Any = reading(
        lambda self: _face(self._node.nextSibling), "The one after it."
    )
    previous_node: Any = reading(
        lambda self: _face(self._node.previousSibling), "The one before."
    )

    @property
    def parent(self) -> XElement | None:
        """The element that holds it."""
        return next(iter(self.ancestors()), None)

    @property
    def document(self) -> XDocument | None:
        """The document that holds it."""
        top = _face([self._node, *tree.ancestors(self._node)][-1])
        return top if isinstance(top, XDocument) else None

    @property
    def value(self) -> str:
        """All the text in it. Assigning replaces an element's content."""
        return tree.text_of(self._node)

    @value.setter
    def value(self, text: Any) -> None:
        if isinstance(self, XContainer):
            self.replace_nodes(to_text(text))
        else:
            self._node.nodeValue = to_text(text)

    def set_value(self, value: Any) -> None:
        """Assign `value`, with a number or a date written the same in every culture."""
        self.value = _text(value)

    def _holder(self) -> Node:
        if not (parent := tree.parent_of(self._node)):
            raise ScriptError("the node has no parent", INVALID_OPERATION)
        return parent

    def ancestors(self, name: Any = None) -> Enumerable[XElement]:
        """The elements around it, from the nearest."""
        return _named(lambda: tree.ancestors(self._node), name)

    def elements_after_self(self, name: Any = None) -> Enumerable[XElement]:
        """The elements that follow it in its parent."""
        return _named(lambda: tree.siblings(self._node, "nextSibling"), name)

    def elements_before_self(self, name: Any = None) -> Enumerable[XElement]:
        """The elements that come before it in its parent."""
        return _named(
            lambda: [*tree.siblings(self._node, "previousSibling")][::-1], name
        )

    def add_after_self(self, *content: Any) -> None:
        """Put content after it."""
        _fill(self._holder(), content, self._node.nextSibling)

    def add_before_self(self, *content: Any) -> None:
        """Put content before it."""
        _fill(self._holder(), content, self._node)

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
            [*_flattened(content)],
        )
        self.remove()
        _fill(parent, items, following)

    def xpath_select_elements(
        self, path: Any, namespaces: Any = None
    ) -> Enumerable[XElement]:
        """The elements that an XPath leads to."""
        found = _xpath.select(self._node, to_text(path), namespaces)
        if any(node.nodeType != tree.ELEMENT for node in found):
            raise ScriptError("the path leads to more than elements", INVALID_OPERATION)
        return _named(lambda: found, None)

    def xpath_select_element(
        self, path: Any, namespaces: Any = None
    ) -> XElement | None:
        """The first element that an XPath leads to."""
        return next(iter(self.xpath_select_elements(path, namespaces)), None)


class XText(XNode, name=f"{LINQ}.XText"):
    """A text."""

    def __init__(self, text: Any) -> None:
        super().__init__(_FACTORY.createTextNode(to_text(text)))


class XCData(XNode, name=f"{LINQ}.XCData"):
    """A text that is written without escapes."""

    def __init__(self, text: Any) -> None:
        super().__init__(_FACTORY.createCDATASection(to_text(text)))


class XComment(XNode, name=f"{LINQ}.XComment"):
    """A comment."""

    def __init__(self, text: Any) -> None:
        super().__init__(_FACTORY.createComment(to_text(text)))


class XAttribute(XNode, name=f"{LINQ}.XAttribute"):
    """An attribute, from a name and a value."""

    def __init__(self, name: Any, value: Any) -> None:
        own = XName(name)
        prefix = "xmlns:" if own.namespace_name == XMLNS_NAMESPACE else ""
        key = prefix + own.local_name
        super().__init__(
            tree.new_attribute(_FACTORY, key, own.namespace_name, _text(value))
        )

    name: XName = reading(lambda self: XName(*_name_of(self._node)), "Its name.")

    @property
    def is_namespace_declaration(self) -> bool:
        """Whether it is `xmlns`, with or without a prefix after that."""
        return bool(self._node.namespaceURI == XMLNS_NAMESPACE)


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
        found: Self = _face(node if cls is XDocument else node.documentElement)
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
            _FACTORY, "1.0", encoding.lower() or "utf-8", own.standalone
        )
        nodes = self._node.childNodes if isinstance(self, XDocument) else [self._node]
        writer = writing.LinqWriter(
            not as_flags(options, _SAVE_OPTIONS) & 1, self._node
        )
        writing.save(target, writer.text_of([first, *nodes]), encoding or "utf-8")

    first_node: Any = reading(
        lambda self: _face(self._node.firstChild), "Its first node."
    )
    last_node: Any = reading(lambda self: _face(self._node.lastChild), "Its last node.")

    def _children(self) -> Iterator[Node]:
        if first := self._node.firstChild:
            yield first
            yield from tree.siblings(first, "nextSibling")

    def nodes(self) -> Enumerable[Any]:
        """Its elements, texts and comments."""
        return Enumerable(lambda: map(_face, self._children()))

    def descendant_nodes(self) -> Enumerable[Any]:
        """Like `nodes`, at any depth."""
        return Enumerable(lambda: map(_face, tree.descendants(self._node)))

    def elements(self, name: Any = None) -> Enumerable[XElement]:
        """Its elements, or those of one name."""
        return _named(self._children, name)

    def element(self, name: Any) -> XElement | None:
        """Its first element of a name."""
        return next(iter(self.elements(name)), None)

    def descendants(self, name: Any = None) -> Enumerable[XElement]:
        """Like `elements`, at any depth."""
        return _named(lambda: tree.descendants(self._node), name)

    def add(self, *content: Any) -> None:
        """Put content at its end."""
        _fill(self._node, content)

    def add_first(self, *content: Any) -> None:
        """Put content at its start."""
        _fill(self._node, content, self._node.firstChild)

    def replace_nodes(self, *content: Any) -> None:
        """Put content in the place of its nodes. Attributes stay."""
        items = [*_flattened(content)]
        tree.remove_children(self._node)
        self._node.is_empty = True
        _fill(self._node, items)

    remove_nodes = replace_nodes


class XElement(XContainer, name=f"{LINQ}.XElement"):
    """An element, from a name and its content, or as a copy of another."""

    def __init__(self, name: Any, *content: Any) -> None:
        if isinstance(name, XElement):
            super().__init__(tree.copy_of(name._node, _FACTORY))
        else:
            own = XName(name)
            super().__init__(
                tree.new_element(_FACTORY, own.local_name, own.namespace_name)
            )
        self.add(*content)

    @property
    def name(self) -> XName:
        """Its name, which can be assigned."""
        return XName(*_name_of(self._node))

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
        return _named(lambda: tree.attributes_of(self._node), name, tree.ATTRIBUTE)

    def attribute(self, name: Any) -> XAttribute | None:
        """Its attribute of a name."""
        return next(iter(self.attributes(name)), None)

    def descendants_and_self(self, name: Any = None) -> Enumerable[XElement]:
        """Like `descendants`, starting with itself."""
        return _named(lambda: [self._node, *tree.descendants(self._node)], name)

    def _set(self, found: XNode | None, make: Any, name: Any, value: Any) -> None:
        if found and value is None:
            found.remove()
        elif found:
            found.set_value(value)
        elif value is not None:
            self.add(make(name, _text(value)))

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
        lambda self: _face(self._node.documentElement), "Its root."
    )


_CLASSES: dict[int, type[XNode]] = {
    tree.ELEMENT: XElement,
    tree.ATTRIBUTE: XAttribute,
    tree.TEXT: XText,
    tree.CDATA: XCData,
    tree.COMMENT: XComment,
}
