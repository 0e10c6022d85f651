"""The library table: one row per operator, function and member."""

from functools import cache

from transpiler.library.current import current_table
from transpiler.library.table import Table
from transpiler.options import LEGACY_DIALECT


@cache
def table_for(dialect: str) -> Table:
    if dialect == LEGACY_DIALECT:
        from transpiler.library.legacy import legacy_table

        return legacy_table()
    return current_table()
