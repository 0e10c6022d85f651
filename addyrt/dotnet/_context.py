"""`__context`, the settings of the program that runs the script."""

from __future__ import annotations

from typing import Any

from addyrt._text import to_text
from addyrt.dotnet._resource import Resource

__all__ = ["ScriptContext", "script_context"]


class ScriptContext(Resource, name="AddyScript.ScriptContext"):
    """Where scripts and .NET types are looked for."""

    def __init__(self) -> None:
        self._import_paths: list[str] = []
        self._references: list[str] = []

    @property
    def import_paths(self) -> list[str]:
        """The folders that were added."""
        return list(self._import_paths)

    def add_import_path(self, path: Any) -> None:
        """Record a folder. Imports were resolved when the script was converted."""
        if to_text(path) not in self._import_paths:
            self._import_paths.append(to_text(path))

    def remove_import_path(self, path: Any) -> None:
        """Forget a folder."""
        self._import_paths = [p for p in self._import_paths if p != to_text(path)]

    def add_reference(self, assembly: Any) -> None:
        """Look for types in this assembly too. It loads when one is first needed."""
        if isinstance(assembly, str):  # one that is no name is loaded already
            self._references.append(assembly)

    def remove_reference(self, assembly: Any) -> None:
        """Stop loading an assembly. One that is loaded stays so."""
        self._references = [name for name in self._references if name != assembly]

    def load_assembly(self, name: Any) -> Any:
        """The assembly with this name or path, or None. It needs pythonnet."""
        from addyrt.dotnet._clr import load_assembly
        from addyrt.dotnet._clr_values import to_script

        return to_script(load_assembly(to_text(name)))


script_context = ScriptContext()
