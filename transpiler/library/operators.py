"""The rows of the operators, each named by its symbol."""

from transpiler.library import arithmetic, relations

ROWS = [*arithmetic.ROWS, *relations.ROWS]
