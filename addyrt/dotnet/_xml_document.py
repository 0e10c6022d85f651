"""`XmlDocument`."""

from __future__ import annotations

from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet import _xml_tree as tree
from addyrt.dotnet import _xml_writing as writing
from addyrt.dotnet._arguments import as_bool, as_instance, as_member
from addyrt.dotnet._resource import Resource, reading, setting
from addyrt.dotnet._xml_nodes import NODE_TYPES, XmlNode, face

__all__ = ["NameTable", "XmlDocument", "XmlNamespaceManager"]


def _name_and_namespace(parts: tuple[Any, ...]) -> tuple[str, str]:
    """From a name; a name and a namespace; or a prefix, a name and a namespace."""
    *names, namespace = map(to_text, parts if len(parts) > 1 else (*parts, ""))
    return tree.checked_name(":".join(filter(None, names))), namespace


def _no_resolver(resolver: Any) -> None:
    if resolver is not None:
        raise ScriptError("XML never fetches an entity here", "NotSupportedException")


class NameTable(Resource, name="System.Xml.NameTable"):
    """What an `XmlNamespaceManager` is made from. It holds nothing."""


class XmlNamespaceManager(Resource, name="System.Xml.XmlNamespaceManager"):
    """The namespaces of the prefixes in an XPath."""

    def __init__(self, names: Any = None) -> None:
        self._namespaces = dict(tree.FIXED_PREFIXES)

    def add_namespace(self, prefix: Any, namespace: Any) -> None:
        """Let a prefix stand for a namespace."""
        self._namespaces[to_text(prefix)] = to_text(namespace)

    def lookup_namespace(self, prefix: Any) -> str | None:
        """The namespace of a prefix, or None."""
        return self._namespaces.get(to_text(prefix))


class XmlDocument(XmlNode):
    """An XML document. Loading one never fetches an entity, a DTD or an address."""

    _preserve_whitespace, _xml_resolver = False, None

    def __init__(self) -> None:
        super().__init__(tree.Document())
        self._node.keeps_line_ends = True

    preserve_whitespace = setting(
        "preserve_whitespace", as_bool, "Whether to keep its layout, and not to indent."
    )
    xml_resolver = setting("xml_resolver", _no_resolver, "Always None.")
    name_table: NameTable = reading(lambda self: NameTable(), "For namespace managers.")

    @property
    def document_element(self) -> XmlNode | None:
        """The root element."""
        root = self._node.documentElement
        return face(root) if root else None

    def load(self, source: Any) -> None:
        """Read a file, a stream or a reader."""
        self.load_xml(tree.source_text(source))

    def load_xml(self, text: Any) -> None:
        """Read a text."""
        self.inner_xml = text

    def save(self, target: Any) -> None:
        """Write it to a file, a stream or a writer, indented by two spaces."""
        nodes = list(self._node.childNodes)
        first = nodes[0] if nodes and tree.is_declaration(nodes[0]) else None
        if writing.is_writer(target):
            encoding, alone = writing.encoding_of(target), tree.declared(
                first, "standalone"
            )
            nodes[: bool(first)] = [
                tree.new_declaration(self._node, "1.0", encoding, alone)
            ]
        elif not self.document_element:
            raise ScriptError("the document has no root element", tree.XML_ERROR)
        text = writing.Writer(not self.preserve_whitespace).text_of(nodes)
        writing.save(target, text, tree.declared(first, "encoding"))

    def create_element(self, *name: Any) -> XmlNode:
        """From a name; a name and a namespace; or a prefix, a name and a namespace."""
        return face(tree.new_element(self._node, *_name_and_namespace(name)))

    def create_attribute(self, *name: Any) -> XmlNode:
        """An attribute with no value yet, named as for `create_element`."""
        return face(tree.new_attribute(self._node, *_name_and_namespace(name), ""))

    def create_text_node(self, text: Any) -> XmlNode:
        """A text."""
        return face(self._node.createTextNode(to_text(text)))

    def create_c_data_section(self, text: Any) -> XmlNode:
        """A text that is written without escapes."""
        return face(self._node.createCDATASection(to_text(text)))

    def create_comment(self, text: Any) -> XmlNode:
        """A comment."""
        return face(self._node.createComment(to_text(text)))

    def create_processing_instruction(self, target: Any, text: Any) -> XmlNode:
        """`<?target text?>`."""
        return face(
            self._node.createProcessingInstruction(to_text(target), to_text(text))
        )

    def create_xml_declaration(
        self, version: Any, encoding: Any, standalone: Any
    ) -> XmlNode:
        """`<?xml version="1.0"?>`. The other two may be None."""
        parts = map(to_text, (version, encoding, standalone))
        return face(tree.new_declaration(self._node, *parts))

    def create_node(self, kind: Any, *name: Any) -> XmlNode:
        """An element or an attribute, named as for `create_element`."""
        kinds = {
            NODE_TYPES[number]: number for number in (tree.ELEMENT, tree.ATTRIBUTE)
        }
        is_element = (
            as_member(kind.title() if isinstance(kind, str) else kind, kinds)
            == "Element"
        )
        return (self.create_element if is_element else self.create_attribute)(*name)

    def import_node(self, node: Any, deep: Any) -> XmlNode:
        """A copy of a node of any document, which can be added to this one."""
        if isinstance(node, XmlDocument):
            raise ScriptError("a whole document cannot be imported", ARGUMENT)
        return face(
            tree.copy_of(as_instance(node, XmlNode)._node, self._node, as_bool(deep))
        )

    def clone_node(self, deep: Any = True) -> XmlDocument:
        """A copy, with its content if `deep`."""
        copy = XmlDocument()
        copy.preserve_whitespace = self.preserve_whitespace
        for child in self if as_bool(deep) else ():
            copy._node.appendChild(tree.copy_of(child._node, copy._node))
        return copy

    clone = clone_node
