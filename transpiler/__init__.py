"""Convert AddyScript to readable Python.

Each name loads on first use, so importing the package costs almost nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from transpiler.api import convert_string as convert_string
    from transpiler.api import convert_tree as convert_tree
    from transpiler.batch.results import Conversion as Conversion
    from transpiler.batch.results import ScriptResult as ScriptResult
    from transpiler.batch.settings import UsageError as UsageError
    from transpiler.codes.base import Rank as Rank
    from transpiler.diagnostics import Diagnostic as Diagnostic
    from transpiler.options import Options as Options
    from transpiler.program import Module as Module

__version__ = "0.1.0"

_HOMES = {
    "Conversion": "batch.results",
    "Diagnostic": "diagnostics",
    "Module": "program",
    "Options": "options",
    "Rank": "codes.base",
    "ScriptResult": "batch.results",
    "UsageError": "batch.settings",
    "convert_string": "api",
    "convert_tree": "api",
}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'transpiler' has no attribute {name!r}")
        return getattr(import_module(f"transpiler.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
