from dataclasses import fields

import pytest

from transpiler.options import CURRENT_DIALECT
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import parse

_LAYOUT = {"span", "leading", "trailing", "blank_before", "closing"}


def _outline(value):
    """A tree on one line, without its positions and without fields that are not set."""
    match value:
        case n.Name():
            return value.name
        case n.Literal():
            return value.text
        case n.ExprStmt() | n.Item(spread=False, name=None):
            return _outline(value.value)
        case n.Binary() | n.LogicPattern():
            return f"({_outline(value.left)} {value.op} {_outline(value.right)})"
        case n.Node():
            names = [each.name for each in fields(value) if each.name not in _LAYOUT]
            parts = ((name, getattr(value, name)) for name in names)
            shown = [
                name if part is True else _outline(part) for name, part in parts if part
            ]
            return f"{type(value).__name__}({', '.join(shown)})"
        case list():
            return f"[{', '.join(map(_outline, value))}]"
    return str(value)


@pytest.fixture(scope="session")
def errors():
    def errors(text, dialect=CURRENT_DIALECT):
        return parse(Source("test.add", text), dialect)[1]

    return errors


@pytest.fixture(scope="session")
def script():
    def script(text, dialect=CURRENT_DIALECT):
        tree, found = parse(Source("test.add", text), dialect)
        assert not found
        return tree

    return script


@pytest.fixture(scope="session")
def expression(script):
    def expression(text, dialect=CURRENT_DIALECT):
        return script(f"throw {text};", dialect).block.body[0].value

    return expression


@pytest.fixture(scope="session")
def outline():
    return _outline
