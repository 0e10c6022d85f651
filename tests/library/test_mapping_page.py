"""The built-in half of docs/mapping.md is written from the library table."""

import re
from itertools import zip_longest
from pathlib import Path

from tests.properties.world import ValueWorld, type_of
from transpiler.library import table_for
from transpiler.library.rows import Call, Role
from transpiler.options import CURRENT_DIALECT
from transpiler.types import lattice as t

PAGE = Path(__file__).parents[2] / "docs" / "mapping.md"
MARK = "<!-- Generated from the library table by `pytest --update-golden`. -->\n"
_SECTIONS = {
    "Operators": (Role.OPERATOR,),
    "Casts": (Role.CAST,),
    "Functions": (Role.FUNCTION, Role.STATIC),
    "Constants": (Role.CONSTANT,),
    "Members": (Role.METHOD, Role.PROPERTY),
}
# Rows that the emitter picks for a combination of constructs.
_COMBINATIONS = {"//": "int(a / b)", "long //": "long(a / b)"}
_MOST_FORMS = 3


def _is_listed(row):
    is_dotnet = row.name.startswith("System") or row.receiver.refs
    is_variant = row.name == "% 0" or (row.receiver and row.name.endswith("!"))
    return not is_dotnet and not is_variant


def _spelling(row):
    name = row.name.removeprefix("unary ")
    parameters = row.signature.replace("*", "..").replace("None", "null")
    parameters = re.sub(r"=r?", " = ", parameters)
    if row.role is Role.OPERATOR:
        plain = f"a {name} b" if len(row.parameters) == 2 else f"{name}a"
        return _COMBINATIONS.get(name, plain)
    if row.role is Role.CAST:
        return f"({name})value"
    is_called = row.role not in (Role.CONSTANT, Role.PROPERTY)
    return f"{name}({parameters})" if is_called else name


def _template(row, form):
    """What a form gives for operands of which only the types are known."""
    if isinstance(form.template, str):
        return form.template
    types = {
        "self": row.receiver,
        **dict.fromkeys(row.operand_names[bool(row.receiver) :], t.ANY),
    }
    literals = {
        p.name: p.default for p in row.parameters if p.default is not t.NO_CONSTANT
    }
    types |= {name: type_of(value, spelt=True) for name, value in literals.items()}
    for name, kind in zip_longest(row.operand_names, form.operands):
        if kind and name not in literals:
            types[name] = kind
    given = frozenset(p.name for p in row.parameters) - literals.keys()
    world = ValueWorld(exact=False, keeps_long=False)
    return form.template(Call(world, types, given, (), literals))


def _code(text):
    return f"`{text}`".replace("|", r"\|") if text else ""


def _line(row):
    templates = dict.fromkeys(filter(None, (_template(row, f) for f in row.forms)))
    if row.role is Role.OPERATOR:  # the operator itself says most
        templates = sorted(templates, key=lambda each: each != _spelling(row))
    native = ", ".join(
        _code(re.sub(r"\bself\b", "x", each)) for each in list(templates)[:_MOST_FORMS]
    )
    cells = [
        _code(_spelling(row)),
        native or ("varies" if row.forms else ""),
        _code(row.fallback),
    ]
    if row.receiver:
        cells.insert(0, ", ".join(row.receiver.kind_names))
    return f"| {' | '.join(cells)} |"


def built_ins():
    rows = [row for row in table_for(CURRENT_DIALECT).rows if _is_listed(row)]
    parts = []
    for title, roles in _SECTIONS.items():
        found = [row for row in rows if row.role in roles]
        found.sort(key=lambda row: row.receiver.kind_names if row.receiver else [])
        columns = ["`x` is"] * (title == "Members") + ["AddyScript", "Python", "Helper"]
        heading = [f"| {' | '.join(columns)} |", "|---" * len(columns) + "|"]
        parts.append("\n".join([f"### {title}\n", *heading, *map(_line, found)]))
    return "\n" + "\n\n".join(parts) + "\n"


def test_the_mapping_page_is_current(pytestconfig):
    written, mark, generated = PAGE.read_text("utf-8").partition(MARK)
    if pytestconfig.getoption("--update-golden", default=False):
        generated = built_ins()
        PAGE.write_text(written + mark + generated, "utf-8")
    assert generated == built_ins(), "run pytest --update-golden"
