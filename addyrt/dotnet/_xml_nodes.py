"""The nodes of an `XmlDocument`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet import _xpath
from addyrt.dotnet._arguments import as_bool, as_instance, as_integer, as_position
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._resource import Resource, reading
from addyrt.dotnet._xml_tree import Node
from addyrt.dotnet._xml_writing import Writer

if TYPE_CHECKING:
    from addyrt.dotnet._xml_document import XmlDocument

__all__ = ["XmlAttributeCollection", "XmlNode", "XmlNodeList"]

NODE_TYPES = {
    tree.ELEMENT: "Element",
    tree.ATTRIBUTE: "Attribute",
    tree.TEXT: "Text",
    tree.CDATA: "CDATA",
    tree.INSTRUCTION: "ProcessingInstruction",
    tree.COMMENT: "Comment",
    tree.DOCUMENT: "Document",
    tree.DOCTYPE: "DocumentType",
}
_CLASSES = {"CDATA": "CDataSection", "XmlDeclaration": "Declaration"}


def face(node: Node) -> XmlNode:
    """The one object that a script sees for a node."""
    found: XmlNode = vars(node).get("face") or XmlNode(node)
    return found


def _related(find: Callable[[Node], Node], summary: str) -> XmlNode | None:
    return reading(lambda self: (node := find(self._node)) and face(node), summary)


def _find_attribute(element: Node, name: Any, namespace: Any = None) -> Node:
    if namespace is None:
        return element.getAttributeNode(to_text(name))
    return element.getAttributeNodeNS(to_text(namespace), to_text(name))


class XmlNode(Resource):
    """A node of any kind. The members of `XmlElement` raise an error on the others."""

    def __init__(self, node: Node) -> None:
        self._node, node.face = node, self
        self._full_name = (
            f"System.Xml.Xml{_CLASSES.get(self.node_type, self.node_type)}"
        )

    def __iter__(self) -> Iterator[XmlNode]:
        child = self._node.firstChild
        while child:
            yield face(child)
            child = child.nextSibling

    def __getitem__(self, name: Any) -> XmlNode | None:
        elements = (each for each in self if each._node.nodeType == tree.ELEMENT)
        return next((each for each in elements if each.name == to_text(name)), None)

    @property
    def _document(self) -> Node:
        return self._node.ownerDocument or self._node

    @property
    def _element(self) -> Node:
        if self._node.nodeType != tree.ELEMENT:
            message = f"a node of type {self.node_type} has no attributes"
            raise ScriptError(message, "MissingMethodException")
        return self._node

    @property
    def node_type(self) -> str:
        """Such as "Element", "Attribute", "Text" or "Comment"."""
        node = self._node
        if node.nodeType == tree.TEXT and node.data and not node.data.strip(tree.WHITE):
            return "Whitespace"
        return (
            "XmlDeclaration" if tree.is_declaration(node) else NODE_TYPES[node.nodeType]
        )

    @property
    def name(self) -> str:
        """With its prefix. Text and comments have names such as "#text"."""
        is_space = self.node_type == "Whitespace"
        return "#whitespace" if is_space else tree.qualified_name(self._node)

    local_name: str = reading(
        lambda self: self.name.rpartition(":")[2], "Without a prefix."
    )
    prefix: str = reading(
        lambda self: self._node.prefix or "", "The prefix of its name."
    )
    namespace_uri: str = reading(
        lambda self: self._node.namespaceURI or "", "Its namespace."
    )
    has_child_nodes: bool = reading(lambda self: any(self), "Whether it has content.")
    has_attributes: bool = reading(
        lambda self: self._element.hasAttributes(), "Has it any?"
    )
    parent_node = _related(lambda node: node.parentNode, "The node that holds it.")
    first_child = _related(lambda node: node.firstChild, "The first node inside it.")
    last_child = _related(lambda node: node.lastChild, "The last node inside it.")
    next_sibling = _related(lambda node: node.nextSibling, "The node after it.")
    previous_sibling = _related(
        lambda node: node.previousSibling, "The node before it."
    )
    owner_element = _related(tree.parent_of, "The element that has this attribute.")
    owner_document: XmlDocument = reading(
        lambda self: self._document.face, "Its document."
    )

    @property
    def child_nodes(self) -> XmlNodeList:
        """The nodes inside it, as they are at each use."""
        return XmlNodeList(lambda: self._node.childNodes, self)

    @property
    def attributes(self) -> XmlAttributeCollection | None:
        """Those of an element; None for any other node."""
        is_element = self._node.nodeType == tree.ELEMENT
        return XmlAttributeCollection(self._node) if is_element else None

    @property
    def value(self) -> str | None:
        """The text of an attribute, a text or a comment; None for an element."""
        value: str | None = self._node.nodeValue
        return value

    @value.setter
    def value(self, text: Any) -> None:
        if self.value is None:
            raise ScriptError(
                f"a node of type {self.node_type} has no value", INVALID_OPERATION
            )
        self._node.nodeValue = to_text(text)

    data = value

    @property
    def inner_text(self) -> str:
        """All the text inside it. Assigning replaces its content."""
        return tree.text_of(self._node)

    @inner_text.setter
    def inner_text(self, text: Any) -> None:
        node = self._node
        if node.nodeType != tree.ELEMENT:
            self.value = text
        elif [child.nodeType for child in node.childNodes] == [tree.TEXT]:
            node.firstChild.data = to_text(text)
        else:
            tree.remove_children(node)
            tree.insert(node, self._document.createTextNode(to_text(text)))

    @property
    def inner_xml(self) -> str:
        """The markup inside it. Assigning replaces its content."""
        return Writer().text_of(self._node.childNodes)

    @inner_xml.setter
    def inner_xml(self, text: Any) -> None:
        is_document = self._node.nodeType == tree.DOCUMENT
        read = tree.read_into if is_document else tree.read_content
        keeps_space = self.owner_document.preserve_whitespace
        read(self._node if is_document else self._element, to_text(text), keeps_space)

    @property
    def outer_xml(self) -> str:
        """Its markup, with all inside it, and not indented."""
        is_document = self._node.nodeType == tree.DOCUMENT
        return self.inner_xml if is_document else Writer().text_of([self._node])

    @property
    def is_empty(self) -> bool:
        """Whether an element is written as `<a />`. Making it so drops its content."""
        return bool(self._element.is_empty)

    @is_empty.setter
    def is_empty(self, value: Any) -> None:
        self._element.is_empty = as_bool(value)
        if self.is_empty:
            tree.remove_children(self._node)

    def _own(self, child: Any) -> Node:
        if (node := as_instance(child, XmlNode)._node).parentNode is not self._node:
            raise ScriptError("the node is not a child of this one", ARGUMENT)
        return node

    def _insert(self, child: Any, before: Node) -> XmlNode:
        node, parent = as_instance(child, XmlNode)._node, self._node
        if node.ownerDocument is not self._document:
            raise ScriptError("the node is of another document: import it", ARGUMENT)
        if node is parent or node in tree.ancestors(parent):
            raise ScriptError("a node cannot go inside itself", ARGUMENT)
        fits = parent.nodeType == tree.ELEMENT and node.nodeType != tree.ATTRIBUTE
        if parent.nodeType == tree.DOCUMENT:
            is_extra = node.nodeType == tree.ELEMENT and parent.documentElement not in (
                None,
                node,
            )
            fits = not is_extra and child.node_type not in (
                "Text",
                "CDATA",
                "Attribute",
            )
        if tree.is_declaration(node):
            fits = parent.nodeType == tree.DOCUMENT and before is parent.firstChild
        if not fits:
            message = f"a node of type {child.node_type} cannot go there"
            raise ScriptError(message, INVALID_OPERATION)
        if node is not before:
            tree.insert(parent, node, before)
        return face(node)

    def append_child(self, child: Any) -> XmlNode:
        """Move a node to the end of this one, and give it back."""
        return self._insert(child, None)

    def prepend_child(self, child: Any) -> XmlNode:
        """Move a node to the start of this one, and give it back."""
        return self._insert(child, self._node.firstChild)

    def insert_before(self, child: Any, mark: Any) -> XmlNode:
        """Move a node before one of this one's children, or to the end."""
        return self._insert(child, mark and self._own(mark))

    def insert_after(self, child: Any, mark: Any) -> XmlNode:
        """Move a node after one of this one's children, or to the start."""
        return self._insert(
            child, self._own(mark).nextSibling if mark else self._node.firstChild
        )

    def remove_child(self, child: Any) -> XmlNode:
        """Take a child out, and give it back."""
        return face(self._node.removeChild(self._own(child)))

    def replace_child(self, new: Any, old: Any) -> XmlNode:
        """Put a node in the place of a child, and give that child back."""
        following, removed = self._own(old).nextSibling, self.remove_child(old)
        self._insert(new, following)
        return removed

    def remove_all(self) -> None:
        """Take out its content and its attributes."""
        tree.remove_children(self._node)
        if attributes := self.attributes:
            attributes.remove_all()

    def clone_node(self, deep: Any = True) -> XmlNode:
        """A copy, with its content if `deep`."""
        return self.owner_document.import_node(self, deep)

    clone = clone_node

    def select_nodes(self, path: Any, namespaces: Any = None) -> XmlNodeList:
        """The nodes that an XPath leads to."""
        found = _xpath.select(self._node, to_text(path), namespaces)
        return XmlNodeList(lambda: found)

    def select_single_node(self, path: Any, namespaces: Any = None) -> XmlNode | None:
        """The first node that an XPath leads to."""
        return next(iter(self.select_nodes(path, namespaces)), None)

    def get_elements_by_tag_name(self, name: Any, namespace: Any = None) -> XmlNodeList:
        """The elements with a name, or `*`, at any depth inside it."""
        name_of = tree.qualified_name if namespace is None else tree.local_name
        found = [
            node
            for node in tree.descendants(self._node)
            if node.nodeType == tree.ELEMENT
            and to_text(name) in ("*", name_of(node))
            and namespace in (None, "*", node.namespaceURI)
        ]
        return XmlNodeList(lambda: found)

    def get_attribute_node(self, name: Any, namespace: Any = None) -> XmlNode | None:
        """An element's attribute, or None."""
        found = _find_attribute(self._element, name, namespace)
        return face(found) if found else None

    def has_attribute(self, name: Any, namespace: Any = None) -> bool:
        """Whether an element has an attribute."""
        return self.get_attribute_node(name, namespace) is not None

    def get_attribute(self, name: Any, namespace: Any = None) -> str:
        """The value of an element's attribute, or ""."""
        found = self.get_attribute_node(name, namespace)
        return found.inner_text if found else ""

    def set_attribute(self, name: Any, *namespace_and_value: Any) -> Any:
        """Give an element's attribute a value. Its namespace may come before that."""
        *namespace, value = map(to_text, namespace_and_value)
        if not (found := self.get_attribute_node(name, *namespace)):
            found = self.set_attribute_node(
                self.owner_document.create_attribute(name, *namespace)
            )
        found.value = value
        return value if namespace else None

    def set_attribute_node(self, attribute: Any) -> XmlNode:
        """Add an attribute to an element, in place of any of that name."""
        return XmlAttributeCollection(self._element).append(attribute)

    def remove_attribute(self, name: Any, namespace: Any = None) -> None:
        """Take out an element's attribute, if it is there."""
        XmlAttributeCollection(self._element).remove_named_item(name, namespace)

    def remove_all_attributes(self) -> None:
        """Take out an element's attributes."""
        XmlAttributeCollection(self._element).remove_all()


class XmlNodeList(Enumerable[XmlNode], name="System.Xml.XmlNodeList"):
    """Nodes in the order of the text. A position outside them reads as None."""

    def __init__(
        self, nodes: Callable[[], list[Node]], live: XmlNode | None = None
    ) -> None:
        super().__init__(lambda: live or map(face, list(nodes())))
        self._nodes = nodes

    def __getitem__(self, index: Any) -> Any:
        nodes, place = self._nodes(), as_integer(index)
        return face(nodes[place]) if 0 <= place < len(nodes) else None

    item = __getitem__

    @property
    def count(self) -> int:
        """How many nodes there are."""
        return len(self._nodes())


class XmlAttributeCollection(XmlNodeList, name="System.Xml.XmlAttributeCollection"):
    """An element's attributes, by position and by name."""

    def __init__(self, element: Node) -> None:
        super().__init__(lambda: tree.attributes_of(element))
        self._element = element

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self.get_named_item(key)
        return self.item(as_position(key, self.count, "IndexOutOfRangeException"))

    def get_named_item(self, name: Any, namespace: Any = None) -> XmlNode | None:
        """The attribute of a name, or None."""
        return face(self._element).get_attribute_node(name, namespace)

    def append(self, attribute: Any) -> XmlNode:
        """Add an attribute, in place of any of that name."""
        node = as_instance(attribute, XmlNode)._node
        if (
            node.nodeType != tree.ATTRIBUTE
            or node.ownerDocument is not self._element.ownerDocument
        ):
            raise ScriptError("the node is not an attribute of this document", ARGUMENT)
        tree.detach(node)
        self.remove_named_item(node.name)
        self._element.setAttributeNode(node)
        return face(node)

    set_named_item = append

    def remove(self, attribute: Any) -> XmlNode | None:
        """Take an attribute out and give it back, if it is there."""
        if attribute not in self:
            return None
        tree.detach(attribute._node)
        return face(attribute._node)

    def remove_named_item(self, name: Any, namespace: Any = None) -> XmlNode | None:
        """Like `remove`, by name."""
        return self.remove(self.get_named_item(name, namespace))

    def remove_all(self) -> None:
        """Take them all out."""
        for attribute in self:
            self.remove(attribute)
