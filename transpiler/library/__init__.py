"""The library table: one row per operator, function and member."""

from functools import cache
from importlib import import_module

from transpiler.library.table import Table

# Each module has a `ROWS` list.
_TOPICS = (
    *("operators", "casts", "numbers", "common", "console", "strings", "blobs"),
    *("dates", "syntax", "sequences", "iteration", "sets", "maps", "closures"),
    *("reflection", "dotnet"),
)


@cache
def table_for(dialect: str) -> Table:
    modules = [import_module(f"{__name__}.{topic}") for topic in _TOPICS]
    return Table(row for module in modules for row in module.ROWS)
