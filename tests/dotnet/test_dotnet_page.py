"""The table in docs/dotnet.md is generated from the rows."""

import textwrap
from pathlib import Path

from transpiler.library.dotnet import TYPES
from transpiler.library.rows import Role

PAGE = Path(__file__).parents[2] / "docs" / "dotnet.md"
MARK = (
    "<!-- Generated from transpiler/library/dotnet by `pytest --update-golden`. -->\n"
)


def _name(described):
    return described.name.removeprefix("System::")


def _quoted(names):
    return " ".join(f"`{name}`" for name in dict.fromkeys(names))


def _members(described):
    statics, own = [], []
    for row in described.rows:
        name = "new" if row.role is Role.CONSTRUCTOR else row.name.rpartition("::")[2]
        (own if row.receiver else statics).append(name)
    parents = [
        each.short_name
        for each in TYPES
        if each is not described
        and each.rows
        and described.referent in each.receiver.refs
    ]
    instance = [_quoted(own), parents and f"those of {_quoted(parents)}"]
    return _quoted(statics), ", and ".join(filter(None, instance))


def supported_types():
    lines = ["| Type | Static members | Instance members |", "|---|---|---|"]
    for described in sorted(TYPES, key=lambda each: each.name.rpartition("::")):
        is_view = described.python == "dotnet.Enumerable"
        if not (described.members or is_view) and any(cells := _members(described)):
            lines.append(f"| `{_name(described)}` | {' | '.join(cells)} |")
    enums = ", ".join(sorted(f"`{_name(each)}`" for each in TYPES if each.members))
    return "\n".join(
        ["", *lines, "", *textwrap.wrap(f"The enums are {enums}.", 140), ""]
    )


def test_the_table_is_current(pytestconfig):
    written, mark, generated = PAGE.read_text("utf-8").partition(MARK)
    if pytestconfig.getoption("--update-golden", default=False):
        generated = supported_types()
        PAGE.write_text(written + mark + generated, "utf-8", newline="\n")
    assert generated == supported_types(), "run pytest --update-golden"
