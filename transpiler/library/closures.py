"""`bind`, and `clone` and `dispose`, which every value has."""

from transpiler.library.containers import are_own_clones, change_row, items, query_row
from transpiler.library.rows import Call, Form, Row
from transpiler.types.lattice import (
    ANY,
    BLOB,
    CLOSURE,
    LIST,
    MAP,
    NULL,
    OBJECT,
    QUEUE,
    SET,
    Type,
)


def _bound(c: Call) -> Type:
    # Which parameter gets which argument is known only when the script runs.
    c.world.reveal_signature(c["self"])
    c.world.escape(c["self"])
    c.world.escape(c["defaultValue"])
    return ANY


def _is_flat(c: Call) -> bool:
    return are_own_clones(items(c) | c.world.keys(c["self"]))


ROWS: list[Row] = [
    query_row("bind", CLOSURE, "parameterName, defaultValue", _bound, "bind"),
    query_row(
        "clone",
        ANY,
        "",
        lambda c: c.world.clone(c["self"]),
        "clone",
        Form("self", when=lambda c: are_own_clones(c["self"])),
        Form("self.copy()", LIST | SET | MAP | QUEUE | BLOB, when=_is_flat),
        Form(
            "copy(self)",
            OBJECT,
            when=lambda c: are_own_clones(c.world.field_values(c["self"])),
        ),
    ),
    change_row("dispose", ANY, "", lambda c: NULL | c["self"].only(ANY), "dispose"),
]
