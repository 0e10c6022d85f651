"""The table of the current language."""

from functools import cache
from importlib import import_module

from transpiler.library.table import Table

# Each module has a `ROWS` list.
_TOPICS = (
    *("operators", "casts", "numbers", "common", "console", "strings", "blobs"),
    *("dates", "syntax", "sequences", "iteration", "sets", "maps", "closures"),
    *("reflection", "dotnet"),
)
# A constant, and members that some or all of the built-in types have lost.
_RETIRED = ("I", "count", "containsKey", "peek", "join", "get", "vaArgs")


@cache
def current_table() -> Table:
    modules = [import_module(f"{__package__}.{topic}") for topic in _TOPICS]
    return Table((row for module in modules for row in module.ROWS), retired=_RETIRED)
