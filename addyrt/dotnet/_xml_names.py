"""The names of LINQ to XML. A plain text such as "{urn:a}b" serves for one too."""

from __future__ import annotations

from typing import Any

from addyrt._errors import ScriptError
from addyrt._text import to_text
from addyrt.dotnet._resource import Resource, Value, reading, setting
from addyrt.dotnet._xml_tree import XML_ERROR, checked_name

__all__ = ["XDeclaration", "XName", "XNamespace"]

LINQ = "System.Xml.Linq"


class XName(Value, name=f"{LINQ}.XName"):
    """A local name in a namespace. Its text is "{namespace}name"."""

    def __init__(self, name: Any, namespace: Any = None) -> None:
        local, home = to_text(name), to_text(namespace)
        if namespace is None and local.startswith("{"):
            home, _, local = local[1:].rpartition("}")
        if ":" in checked_name(local):
            raise ScriptError(f"the name {local!r} cannot have a prefix", XML_ERROR)
        self._local, self._home = local, home

    def __str__(self) -> str:
        return f"{{{self._home}}}{self._local}" if self._home else self._local

    local_name: str = reading(lambda self: self._local, "The name alone.")
    namespace_name: str = reading(lambda self: self._home, "The namespace, as text.")
    namespace: XNamespace = reading(
        lambda self: XNamespace(self._home), "The namespace."
    )


class XNamespace(Value, name=f"{LINQ}.XNamespace"):
    """A namespace, from its text."""

    def __init__(self, name: Any) -> None:
        self._name = to_text(name)

    def __str__(self) -> str:
        return self._name

    namespace_name: str = reading(str, "Its text.")

    def get_name(self, local: Any) -> XName:
        """A name in it."""
        return XName(local, self._name)


class XDeclaration(Resource, name=f"{LINQ}.XDeclaration"):
    """The first line of a document."""

    def __init__(self, version: Any, encoding: Any, standalone: Any) -> None:
        self.version, self.encoding, self.standalone = version, encoding, standalone

    def __str__(self) -> str:
        values = (
            (name, getattr(self, name))
            for name in ("version", "encoding", "standalone")
        )
        return (
            "<?xml"
            + "".join(f' {name}="{text}"' for name, text in values if text)
            + "?>"
        )

    version = setting("version", to_text, 'Usually "1.0".')
    encoding = setting("encoding", to_text, "The encoding in which a file is saved.")
    standalone = setting("standalone", to_text, '"yes", "no" or "".')
