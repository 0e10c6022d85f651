"""The members that only sets have."""

from transpiler.library.containers import as_keys, change_row, items
from transpiler.library.rows import Call, Form, Row
from transpiler.types.lattice import BOOL, SET, Type


def _added(c: Call) -> Type:
    as_keys(c, items(c) | c["value"])
    c.world.store(c["self"], c["value"])
    return BOOL


def _removed(c: Call) -> Type:
    as_keys(c, items(c) | c["value"])
    c.world.shrink(c["self"])
    return BOOL


ROWS: list[Row] = [
    change_row("add", SET, "value", _added, "add_to", Form("self.add(value)")),
    change_row(
        "remove",
        SET,
        "value",
        _removed,
        "remove",
        # What Python's own sets call it, which callers may pass.
        Form("self.discard(value)", statement=True),
        Form("self.remove(value)"),
    ),
]
