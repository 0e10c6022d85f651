"""Convert AddyScript to readable Python, or run it inside an application.

Each name loads on first use, so importing the package costs almost nothing.
"""

from importlib import import_module

TYPE_CHECKING = False  # `typing` is slow to load
if TYPE_CHECKING:
    from transpiler.api import convert_string as convert_string
    from transpiler.api import convert_tree as convert_tree
    from transpiler.batch.results import Conversion as Conversion
    from transpiler.batch.results import ScriptResult as ScriptResult
    from transpiler.batch.settings import UsageError as UsageError
    from transpiler.codes.base import Rank as Rank
    from transpiler.diagnostics import Diagnostic as Diagnostic
    from transpiler.editor.formatter import Formatting as Formatting
    from transpiler.editor.formatter import format_string as format_string
    from transpiler.hosting.compiled import Formula as Formula
    from transpiler.hosting.compiled import Script as Script
    from transpiler.hosting.engine import Engine as Engine
    from transpiler.hosting.errors import CompileError as CompileError
    from transpiler.hosting.errors import EngineError as EngineError
    from transpiler.hosting.errors import RunError as RunError
    from transpiler.hosting.errors import ScriptExitError as ScriptExitError
    from transpiler.hosting.session import Session as Session
    from transpiler.hosting.streams import redirected as redirected
    from transpiler.options import Options as Options
    from transpiler.program import Module as Module

__version__ = "0.1.0"

_HOMES = {
    "CompileError": "hosting.errors",
    "Conversion": "batch.results",
    "Diagnostic": "diagnostics",
    "Engine": "hosting.engine",
    "EngineError": "hosting.errors",
    "Formatting": "editor.formatter",
    "Formula": "hosting.compiled",
    "Module": "program",
    "Options": "options",
    "Rank": "codes.base",
    "RunError": "hosting.errors",
    "Script": "hosting.compiled",
    "ScriptExitError": "hosting.errors",
    "ScriptResult": "batch.results",
    "Session": "hosting.session",
    "UsageError": "batch.settings",
    "convert_string": "api",
    "convert_tree": "api",
    "format_string": "editor.formatter",
    "redirected": "hosting.streams",
}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'transpiler' has no attribute {name!r}")
        return getattr(import_module(f"transpiler.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
