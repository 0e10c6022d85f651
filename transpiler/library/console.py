"""Rows."""

from transpiler.library.rows import Row

ROWS: list[Row] = []
