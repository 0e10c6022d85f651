"""`XmlDocument` and LINQ to XML."""

from xml.dom import XML_NAMESPACE, XMLNS_NAMESPACE

from addyrt._spelling import snake_case
from transpiler.library.dotnet.building import (
    MAYBE_STRING,
    DotnetType,
    enum,
    only,
    sequence,
)
from transpiler.library.rows import Effect, Form
from transpiler.types.lattice import ANY, BOOL, COUNT, NULL, RESOURCE, STRING

_READ, _CHANGE, _FILES = Effect.NONE, Effect.MUTATES, Effect.OUTSIDE
_SOURCE = "source: String | Stream | TextReader"
_TARGET = "target: String | Stream | TextWriter"
_PATH = "path: String, namespaces: XmlNamespaceManager = None"

DOCUMENT = DotnetType("Xml::XmlDocument", _CHANGE)
NODE = DotnetType("Xml::XmlNode", _CHANGE)  # also an element, an attribute or a text
NODES = DotnetType("Xml::XmlNodeList")
ATTRIBUTES = DotnetType("Xml::XmlAttributeCollection", _CHANGE)
NAMESPACES = DotnetType("Xml::XmlNamespaceManager", _CHANGE)
NAME_TABLE = DotnetType("Xml::NameTable")
TYPES = [
    *(DOCUMENT, NODE, NODES, ATTRIBUTES, NAMESPACES, NAME_TABLE),
    enum(
        "Xml::XmlNodeType",
        "Element Attribute Text CDATA ProcessingInstruction Comment Document "
        "DocumentType Whitespace XmlDeclaration None SignificantWhitespace EndElement "
        "DocumentFragment EntityReference",
    ),
]

_MAYBE_NODE = NODE.type | NULL
_NAME = "name: String, namespace: String = None"
_FULL_NAME = f"{_NAME}; prefix: String, name: String, namespace: String"

NODE.inherited_by(DOCUMENT)
NODE.yields(NODE.type)
NODE.indexer(_MAYBE_NODE)
NODE.property("Name LocalName Prefix NamespaceURI NodeType", STRING)
NODE.property("InnerText InnerXml OuterXml", STRING)
NODE.property("Value Data", MAYBE_STRING)
NODE.property("HasChildNodes HasAttributes IsEmpty", BOOL)
NODE.property(
    "ParentNode FirstChild LastChild NextSibling PreviousSibling", _MAYBE_NODE
)
NODE.property("OwnerElement", _MAYBE_NODE)
NODE.property("OwnerDocument", DOCUMENT.type)
NODE.property("ChildNodes", NODES.type)
NODE.property("Attributes", ATTRIBUTES.type | NULL)
NODE.method("SelectNodes", _PATH, NODES.type, _READ)
NODE.method("SelectSingleNode", _PATH, _MAYBE_NODE, _READ)
NODE.method("GetElementsByTagName", _NAME, NODES.type, _READ)
NODE.method("AppendChild PrependChild RemoveChild", "child: XmlNode", NODE.type)
NODE.method(
    "InsertBefore InsertAfter ReplaceChild", "new: XmlNode, old: XmlNode", NODE.type
)
NODE.method("RemoveAll RemoveAllAttributes", "", NULL)
NODE.method("CloneNode", "deep: Boolean", lambda c: c["self"])
NODE.method("Clone", "", lambda c: c["self"])
NODE.method("GetAttribute", _NAME, STRING, _READ)
NODE.method("HasAttribute", _NAME, BOOL, _READ)
NODE.method("GetAttributeNode", _NAME, _MAYBE_NODE, _READ)
NODE.method(
    "SetAttribute",
    "name: String, value: String; name: String, namespace: String, value: String",
    MAYBE_STRING,
)
NODE.method("SetAttributeNode", "attribute: XmlNode", NODE.type)
NODE.method("RemoveAttribute", _NAME, NULL)

DOCUMENT.new("")
DOCUMENT.method("Load", _SOURCE, NULL, _FILES)
DOCUMENT.method("LoadXml", "text: String", NULL)
DOCUMENT.method("Save", _TARGET, NULL, _FILES)
DOCUMENT.property("DocumentElement", _MAYBE_NODE)
DOCUMENT.property("PreserveWhitespace", BOOL)
DOCUMENT.property("NameTable", NAME_TABLE.type)
DOCUMENT.property("XmlResolver", NULL)
DOCUMENT.method("CreateElement CreateAttribute", _FULL_NAME, NODE.type)
DOCUMENT.method(
    "CreateNode", "kind: String, name: String, namespace: String", NODE.type
)
DOCUMENT.method(
    "CreateTextNode CreateCDataSection CreateComment", "text: String", NODE.type
)
DOCUMENT.method(
    "CreateProcessingInstruction", "target: String, text: String", NODE.type
)
DOCUMENT.method(
    "CreateXmlDeclaration",
    "version: String, encoding: String, standalone: String",
    NODE.type,
)
DOCUMENT.method("ImportNode", "node: XmlNode, deep: Boolean", NODE.type)

NODES.inherited_by(ATTRIBUTES)
NODES.yields(NODE.type)
NODES.indexer(_MAYBE_NODE)
NODES.property("Count", COUNT)
NODES.method("Item", "index: Int32", _MAYBE_NODE)
ATTRIBUTES.method("GetNamedItem", _NAME, _MAYBE_NODE, _READ)
ATTRIBUTES.method("RemoveNamedItem", _NAME, _MAYBE_NODE)
ATTRIBUTES.method("Append SetNamedItem", "attribute: XmlNode", NODE.type)
ATTRIBUTES.method("Remove", "attribute: XmlNode", _MAYBE_NODE)
ATTRIBUTES.method("RemoveAll", "", NULL)

NAME_TABLE.new("")
NAMESPACES.new("names: NameTable")
NAMESPACES.method("AddNamespace", "prefix: String, namespace: String", NULL)
NAMESPACES.method("LookupNamespace", "prefix: String", MAYBE_STRING, _READ)


def _linq(name: str, effect: Effect = _CHANGE) -> DotnetType:
    TYPES.append(DotnetType(f"Xml::Linq::{name}", effect, has_text=True))
    return TYPES[-1]


X_DOCUMENT, X_ELEMENT, X_ATTRIBUTE = map(_linq, ("XDocument", "XElement", "XAttribute"))
X_NODE, X_CONTAINER, X_DECLARATION = map(_linq, ("XNode", "XContainer", "XDeclaration"))
X_TEXTS = [*map(_linq, ("XText", "XCData", "XComment"))]
X_NAME, X_NAMESPACE = _linq("XName", _READ), _linq("XNamespace", _READ)
X_ELEMENTS = sequence("Xml::Linq::Elements", X_ELEMENT.type)
X_ATTRIBUTES = sequence("Xml::Linq::Attributes", X_ATTRIBUTE.type)
X_NODES = sequence("Xml::Linq::Nodes", ANY)
X_PATH = DotnetType("Xml::XPath::Extensions", python="XNode")
TYPES += [
    *(X_ELEMENTS, X_ATTRIBUTES, X_NODES, X_PATH),
    enum("Xml::Linq::LoadOptions", "None PreserveWhitespace SetBaseUri SetLineInfo"),
    enum("Xml::Linq::SaveOptions", "None DisableFormatting"),
]

_MAYBE_ELEMENT = X_ELEMENT.type | NULL
_CONTENT = "*content: Object"
_X_NAME = "name: XName | String"

X_NODE.inherited_by(X_DOCUMENT, X_ELEMENT, X_ATTRIBUTE, *X_TEXTS)
X_NODE.property("Value NodeType", STRING)
X_NODE.property("Parent", _MAYBE_ELEMENT)
X_NODE.property("Document", X_DOCUMENT.type | NULL)
X_NODE.property("NextNode PreviousNode", ANY)
X_NODE.method("ToString", "options: SaveOptions = None", STRING, _READ)
X_NODE.method(
    "Ancestors ElementsAfterSelf ElementsBeforeSelf",
    f"{_X_NAME} = None",
    X_ELEMENTS.type,
    _READ,
)
X_NODE.method("AddAfterSelf AddBeforeSelf ReplaceWith", _CONTENT, NULL)
X_NODE.method("SetValue", "value: Object", NULL)
X_NODE.method("Remove", "", NULL)

X_CONTAINER.inherited_by(X_DOCUMENT, X_ELEMENT)
X_CONTAINER.method("Element", _X_NAME, _MAYBE_ELEMENT, _READ)
X_CONTAINER.method("Elements Descendants", f"{_X_NAME} = None", X_ELEMENTS.type, _READ)
X_CONTAINER.method("Nodes DescendantNodes", "", X_NODES.type, _READ)
X_CONTAINER.property("FirstNode LastNode", ANY)
X_CONTAINER.method("Add AddFirst ReplaceNodes", _CONTENT, NULL)
X_CONTAINER.method("RemoveNodes", "", NULL)
X_CONTAINER.method("Save", f"{_TARGET}, options: SaveOptions = 0", NULL, _FILES)
for _type in X_DOCUMENT, X_ELEMENT:
    _type.static("Parse", "text: String, options: LoadOptions = 0", _type.type)
    _type.static(
        "Load", f"{_SOURCE}, options: LoadOptions = 0", _type.type, effect=_FILES
    )

X_DOCUMENT.new(_CONTENT)
X_DOCUMENT.property("Root", _MAYBE_ELEMENT)
X_DOCUMENT.property("Declaration", X_DECLARATION.type | NULL)
X_DECLARATION.new("version: String, encoding: String, standalone: String")
X_DECLARATION.property("Version Encoding Standalone", STRING)

X_ELEMENT.new(f"{_X_NAME}, {_CONTENT}")
X_ELEMENT.property("Name", X_NAME.type)
X_ELEMENT.property("HasElements HasAttributes IsEmpty", BOOL)
X_ELEMENT.method("Attribute", _X_NAME, X_ATTRIBUTE.type | NULL, _READ)
X_ELEMENT.method("Attributes", f"{_X_NAME} = None", X_ATTRIBUTES.type, _READ)
X_ELEMENT.method("DescendantsAndSelf", f"{_X_NAME} = None", X_ELEMENTS.type, _READ)
X_ELEMENT.method("SetAttributeValue SetElementValue", f"{_X_NAME}, value: Object", NULL)
X_ELEMENT.method("RemoveAttributes RemoveAll", "", NULL)
X_ELEMENT.method("GetDefaultNamespace", "", X_NAMESPACE.type, _READ)
X_ELEMENT.method(
    "GetNamespaceOfPrefix", "prefix: String", X_NAMESPACE.type | NULL, _READ
)
X_ATTRIBUTE.new(f"{_X_NAME}, value: Object")
X_ATTRIBUTE.property("Name", X_NAME.type)
X_ATTRIBUTE.property("IsNamespaceDeclaration", BOOL)
for _type in X_TEXTS:
    _type.new("text: String")

X_NAME.static("Get", _NAME, X_NAME.type, fallback=X_NAME.python)
X_NAME.property("LocalName NamespaceName", STRING)
X_NAME.property("Namespace", X_NAMESPACE.type)
X_NAMESPACE.static("Get", "name: String", X_NAMESPACE.type, fallback=X_NAMESPACE.python)
for _name, _text in ("None", ""), ("Xml", XML_NAMESPACE), ("Xmlns", XMLNS_NAMESPACE):
    X_NAMESPACE.constant(_name, X_NAMESPACE.type, f"dotnet.XNamespace({_text!r})")
X_NAMESPACE.property("NamespaceName", STRING)
X_NAMESPACE.method("GetName", "name: String", X_NAME.type)

for _name, _result in ("SelectElement", _MAYBE_ELEMENT), (
    "SelectElements",
    X_ELEMENTS.type,
):
    _method = f"xpath_{snake_case(_name)}"
    X_PATH.static(
        f"XPath{_name}",
        f"node: XNode, {_PATH}",
        _result,
        Form(f"node.{_method}(path)", RESOURCE, when=only("node", "path")),
        fallback=f"dotnet.XNode.{_method}",
    )
