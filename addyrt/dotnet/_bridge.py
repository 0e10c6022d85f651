"""Any other .NET type, which pythonnet supplies when it is first used."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from addyrt._errors import ScriptError

__all__ = ["clr_type"]


class _ClrType:
    def __init__(
        self, name: str, namespaces: Sequence[str], assemblies: Sequence[str]
    ) -> None:
        vars(self).update(
            _name=name, _namespaces=namespaces, _assemblies=assemblies, _found=None
        )

    def __repr__(self) -> str:
        return f"clr_type({self._name!r})"

    def _type(self) -> Any:
        from addyrt.dotnet._clr import find_type
        from addyrt.dotnet._context import script_context

        if self._found is None:
            assemblies = [*self._assemblies, *script_context._references]
            try:
                found = find_type(self._name, self._namespaces, assemblies)
            except ScriptError as error:
                message = f"cannot use {self._name}: {error.message}"
                raise ScriptError(message, error.name) from error.__cause__
            if found is None:
                raise ScriptError(
                    f"no .NET type is called {self._name}: name its assembly with -r "
                    "when converting, or use Windows if it is a COM class"
                )
            vars(self)["_found"] = found
        return self._found

    def __call__(self, *arguments: Any) -> Any:
        try:
            found = self._type()
        except ScriptError as error:
            return self._com_object(error)
        from addyrt.dotnet._clr import system
        from addyrt.dotnet._clr_calls import call
        from addyrt.dotnet._clr_values import to_script

        if found.IsValueType and not arguments:
            return to_script(system().Activator.CreateInstance(found))
        return call(
            f"{found.Name} constructor", found.GetConstructors(), None, arguments
        )

    def _com_object(self, error: ScriptError) -> Any:
        """A name such as Microsoft.XMLDOM looks like .NET's, but is a ProgID."""
        from addyrt.dotnet._com import create_com_object

        if sys.platform != "win32" or self._name.startswith("System."):
            raise error
        try:
            return create_com_object(self._name)
        except ScriptError as com_error:
            raise error from com_error

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        found = self._type()
        from addyrt.dotnet._clr_objects import read_member

        return read_member(found, None, name)

    def __setattr__(self, name: str, value: Any) -> None:
        found = self._type()
        from addyrt.dotnet._clr_objects import write_member

        write_member(found, None, name, value)


def clr_type(
    name: str, namespaces: Sequence[str] = (), assemblies: Sequence[str] = ()
) -> Any:
    """A .NET type, by its full name or by its name within one of `namespaces`.

    Call it for a new object; its attributes are its static members, as `is_match` or
    `IsMatch`. Nothing loads until it is first used, which needs `addy2py[dotnet]`.
    `assemblies` are names or paths, for types from outside the framework.
    """
    return _ClrType(name, namespaces, assemblies)
