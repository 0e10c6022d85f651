"""The `minidom` trees behind `XmlDocument` and `XDocument`, and reading XML into them.

The parser is given no way to fetch anything: an external entity or DTD is skipped.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.dom import XML_NAMESPACE, XMLNS_NAMESPACE, minidom
from xml.parsers import expat

from addyrt._errors import ScriptError
from addyrt._kinds import KINDS
from addyrt._text import to_text

Node = Any  # one of minidom's; an element also has `is_empty`, for `<a />`
ELEMENT, ATTRIBUTE, TEXT, CDATA, _, _, INSTRUCTION, COMMENT, DOCUMENT, DOCTYPE = range(
    1, 11
)
XML_ERROR = "XmlException"
WHITE = " \t\r\n"
FIXED_PREFIXES = {"": "", "xml": XML_NAMESPACE, "xmlns": XMLNS_NAMESPACE}
_NAME = re.compile(r"(?:[^\W\d][\w.\xb7-]*:)?[^\W\d][\w.\xb7-]*")
_LINE_END = re.compile(rb"\r\n?")
_ENCODING = re.compile(rb"<\?xml[^>]*?encoding\s*=\s*[\"']([\w.-]+)")


class Document(minidom.Document):
    keeps_line_ends = False  # `XmlDocument` does, against the standard
    # White space outside the root is kept, when it is kept at all.
    _child_node_types = (ELEMENT, TEXT, INSTRUCTION, COMMENT, DOCTYPE)


def checked_name(name: Any) -> str:
    if not _NAME.fullmatch(text := to_text(name)):
        raise ScriptError(
            f"{text!r} is not an XML name", XML_ERROR if text else "ArgumentException"
        )
    return text


def new_element(document: Node, name: str, namespace: str = "") -> Node:
    element = document.createElementNS(namespace, name)
    element.is_empty = True
    return element


def new_attribute(document: Node, name: str, namespace: str, value: str) -> Node:
    """Its prefix can be left out, and is then chosen when it is written."""
    prefix, _, local = name.rpartition(":")
    if name == "xmlns" or prefix in ("xml", "xmlns"):
        namespace = FIXED_PREFIXES[prefix or name]
    # minidom tells attributes apart by name, so one in a namespace needs some prefix.
    needs_prefix = namespace and not prefix and name != "xmlns"
    key = f"{namespace.encode().hex()}:{local}" if needs_prefix else name
    attribute = document.createAttributeNS(namespace, key)
    attribute._prefix, attribute.value = prefix or None, value
    return attribute


def new_declaration(
    document: Node, version: str, encoding: str, standalone: str
) -> Node:
    parts = {"version": version, "encoding": encoding, "standalone": standalone}
    text = " ".join(f'{name}="{value}"' for name, value in parts.items() if value)
    return document.createProcessingInstruction("xml", text)


def is_declaration(node: Node) -> bool:
    return bool(node and node.nodeType == INSTRUCTION and node.target == "xml")


def declared(declaration: Node, name: str) -> str:
    """The version, encoding or standalone of a declaration, or ""."""
    found = declaration and re.search(f'{name}="([^"]*)"', declaration.data)
    return found[1] if found else ""


def attributes_of(node: Node) -> list[Node]:
    return list(node.attributes.values()) if node.nodeType == ELEMENT else []


def parent_of(node: Node) -> Node:
    return node.ownerElement if node.nodeType == ATTRIBUTE else node.parentNode


def ancestors(node: Node) -> Iterator[Node]:
    while node := parent_of(node):
        yield node


def descendants(node: Node) -> Iterator[Node]:
    """In the order of the text. Attributes are not among them."""
    pending = [] if node.nodeType == ATTRIBUTE else list(node.childNodes)[::-1]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.childNodes)


def siblings(node: Node, link: str) -> Iterator[Node]:
    """`link` is "nextSibling" or "previousSibling"."""
    while node := getattr(node, link):
        yield node


def local_name(node: Node) -> str:
    return str(node.nodeName).rpartition(":")[2]


def qualified_name(node: Node) -> str:
    return f"{node.prefix}:{local_name(node)}" if node.prefix else local_name(node)


def text_of(node: Node) -> str:
    if node.nodeType not in (ELEMENT, DOCUMENT):
        return node.nodeValue or ""
    return "".join(n.data for n in descendants(node) if n.nodeType in (TEXT, CDATA))


def own_prefixes(element: Node) -> dict[str, str]:
    """The namespaces that an element's attributes declare."""
    return {
        local_name(each) if each.name != "xmlns" else "": each.value
        for each in attributes_of(element)
        if each.namespaceURI == XMLNS_NAMESPACE
    }


def prefixes_at(node: Node) -> dict[str, str]:
    """The namespace of each prefix that is in force."""
    found = dict(FIXED_PREFIXES)
    for each in reversed([node, *ancestors(node)]):
        if each.nodeType == ELEMENT:
            found |= own_prefixes(each)
    if node.nodeType == ELEMENT:
        found[node.prefix or ""] = node.namespaceURI
    return found


def remove_children(node: Node) -> None:
    removed = node.childNodes[:]
    if removed:
        del node.childNodes[:]  # at once, since removing one by one searches the list
    for child in removed:
        child.parentNode = child.nextSibling = child.previousSibling = None


def detach(node: Node) -> None:
    """Take a node or an attribute out of the one that holds it, if any does."""
    if (parent := parent_of(node)) and node.nodeType == ATTRIBUTE:
        # minidom's `removeAttributeNode` also destroys the attribute.
        del parent._attrs[node.name], parent._attrsNS[node.namespaceURI, node.localName]
        node.ownerElement = None
    elif parent:
        parent.removeChild(node)


def insert(parent: Node, child: Node, before: Node = None) -> None:
    """Put a child before another, or at the end."""
    if parent.nodeType == ELEMENT:
        parent.is_empty = False
    parent.insertBefore(child, before)


def copy_of(node: Node, document: Node, deep: bool = True) -> Node:
    if node.nodeType == ATTRIBUTE:
        return new_attribute(
            document, qualified_name(node), node.namespaceURI, node.value
        )
    if node.nodeType == DOCTYPE:
        return _doctype(document, node.name, node.internalSubset)
    if node.nodeType == TEXT:
        return document.createTextNode(node.data)
    if node.nodeType != ELEMENT:
        return document.importNode(node, False)
    element = new_element(document, node.nodeName, node.namespaceURI)
    element.is_empty = node.is_empty or not deep
    for attribute in attributes_of(node):
        element.setAttributeNode(copy_of(attribute, document))
    for child in node.childNodes if deep else ():
        element.appendChild(copy_of(child, document))
    return element


def _doctype(document: Node, name: str, rest: str) -> Node:
    """All that follows the name is kept as text, and never looked into."""
    node: Node = minidom.DocumentType(name)
    node.ownerDocument, node.internalSubset = document, rest
    return node


class _Builder:
    """minidom's own loses the declaration, the order of attributes, and `<a />`."""

    def __init__(self, parent: Node, text: str, keeps_space: bool) -> None:
        self._document = parent.ownerDocument or parent
        self._data = text.encode(errors="surrogatepass")
        self._parent = parent
        self._scopes: list[tuple[Mapping[str, str], bool]]
        self._scopes = [(prefixes_at(parent), keeps_space)]
        self._pieces: list[str] = []
        self._subset_start = 0
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.XmlDeclHandler = self._declaration
        parser.StartDoctypeDeclHandler = self._start_doctype
        parser.EndDoctypeDeclHandler = self._end_doctype
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.DefaultHandlerExpand = self._other
        parser.StartCdataSectionHandler = self._flush
        parser.EndCdataSectionHandler = self._cdata
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = lambda *parts: self._add(
            self._document.createProcessingInstruction(*parts)
        )

    def build(self) -> None:
        try:
            self._parser.Parse(self._data, True)
        except expat.ExpatError as error:
            raise ScriptError(f"bad XML: {error}", XML_ERROR) from None
        self._flush()

    def _characters(self, text: str) -> None:
        if (
            text == "\n" and self._document.keeps_line_ends
        ):  # expat gives each one alone
            written = _LINE_END.match(self._data, self._parser.CurrentByteIndex)
            text = written[0].decode() if written else text
        self._pieces.append(text)

    def _comment(self, text: str) -> None:
        start = self._parser.CurrentByteIndex
        if self._document.keeps_line_ends and self._data.startswith(b"<!--", start):
            text = self._data[
                start + len("<!--") : self._data.index(b"-->", start)
            ].decode()
        self._add(self._document.createComment(text))

    def _other(self, text: str) -> None:
        if not (self._subset_start or text.strip(WHITE)):
            self._pieces.append(text)

    def _flush(self) -> None:
        text = "".join(self._pieces)
        self._pieces.clear()
        if text.strip(WHITE) or (text and self._scopes[-1][1]):
            self._parent.appendChild(self._document.createTextNode(text))

    def _add(self, node: Node) -> None:
        if not self._subset_start:
            self._flush()
            self._parent.appendChild(node)

    def _declaration(self, version: str, encoding: str | None, standalone: int) -> None:
        word = ("no", "yes", "")[standalone]
        self._add(new_declaration(self._document, version, encoding or "", word))

    def _start_doctype(
        self, name: str, system: Any, public: Any, has_subset: int
    ) -> None:
        source = f' PUBLIC "{public}"' if public else " SYSTEM" if system else ""
        self._add(
            _doctype(self._document, name, source + (f' "{system}"' if system else ""))
        )
        self._subset_start = self._parser.CurrentByteIndex

    def _end_doctype(self) -> None:
        subset = self._data[self._subset_start : self._parser.CurrentByteIndex]
        self._parent.lastChild.internalSubset += subset.decode().rstrip()
        self._subset_start = 0

    def _cdata(self) -> None:
        text = "".join(self._pieces)
        self._pieces.clear()
        self._add(self._document.createCDATASection(text))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        prefixes, keeps_space = self._scopes[-1]
        own = {
            k[6:]: v for k, v in attributes.items() if k.partition(":")[0] == "xmlns"
        }
        prefixes = {**prefixes, **own} if own else prefixes

        def namespace(qualified: str) -> str:
            if (prefix := qualified.rpartition(":")[0]) not in prefixes:
                raise ScriptError(f"the prefix {prefix!r} is not declared", XML_ERROR)
            return prefixes[prefix]

        element = new_element(self._document, name, namespace(name))
        for key, value in attributes.items():
            home = namespace(key) if ":" in key else ""
            element.setAttributeNode(new_attribute(self._document, key, home, value))
        self._add(element)
        self._parent = element
        self._scopes.append(
            (prefixes, keeps_space or attributes.get("xml:space") == "preserve")
        )

    def _end(self, name: str) -> None:
        self._flush()
        element, place = self._parent, self._parser.CurrentByteIndex
        element.is_empty = (
            not element.childNodes and self._data[place - 2 : place] == b"/>"
        )
        self._parent = element.parentNode
        self._scopes.pop()


def read_into(document: Node, text: str, keeps_space: bool) -> None:
    """Make a text the whole content of a document."""
    remove_children(document)
    _Builder(document, text, keeps_space).build()


def read_content(element: Node, text: str, keeps_space: bool) -> None:
    """Make a text, which needs no single root, the content of an element."""
    remove_children(element)
    try:
        _Builder(element, f"<content>{text}</content>", keeps_space).build()
        children = list(element.firstChild.childNodes)
        remove_children(element.firstChild)
    finally:
        remove_children(element)
    element.is_empty = False
    for child in children:
        element.appendChild(child)


def source_text(source: Any) -> str:
    """The text of a reader, or of a stream or a file in the encoding that it declares."""
    from addyrt.dotnet._files import File

    if hasattr(source, "read_to_end"):
        return str(source.read_to_end())
    is_stream = KINDS[type(source)] == "resource" and hasattr(source, "_take")
    data = bytes(source._take(-1) if is_stream else File.read_all_bytes(source))
    named = _ENCODING.match(data)
    codec = named[1].decode() if named else "utf-8-sig"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        codec = "utf-32" if data.startswith(codecs.BOM_UTF32_LE) else "utf-16"
    try:
        return data.decode(codec)
    except (UnicodeError, LookupError) as error:
        raise ScriptError(f"bad XML: {error}", XML_ERROR) from None
