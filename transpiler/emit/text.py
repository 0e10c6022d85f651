"""Templates, string `+`, `print`, `format` and `join`: all become f-strings where they can."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.emit import py
from transpiler.emit.context import Emitter, Value, expression_rule
from transpiler.emit.displays import evaluate_items
from transpiler.emit.fstrings import Field, Piece
from transpiler.emit.py import Expr
from transpiler.emit.review import explain_helper, note_overflow
from transpiler.emit.templates import fill
from transpiler.library import formats
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# A value, with the format and width in which it is shown.
_Slot = tuple[n.Expr, str, int | None]
_Part = str | _Slot


def field(
    e: Emitter, value: Value, format: str = "", width: int | None = None
) -> Field:
    classes = classes_in(value.type)
    if value.type.within(t.INSTANCE) and not any(
        cls.find("toString") for cls in classes
    ):
        alignment = f"{'>' if width > 0 else '<'}{abs(width)}" if width else ""
        if all(cls.is_error for cls in classes):
            return Field(py.attribute(value.code, "name"), alignment, is_text=True)
        if not format and not e.world.culture and all(cls.is_record for cls in classes):
            return Field(value.code, alignment, "s" if width else "")
    hole = formats.hole(e.world, value.type, format, width)
    if value.node and format[:1] in ("x", "X"):
        note_overflow(e, value.node, value.node)
    if value.node and hole.template.startswith("to_text("):
        explain_helper(e, value.node, "to_text", [value])
    if hole.template.count("value") > 1:
        value = e.reusable(value)
    return Field(
        fill(e, hole.template, {"value": value}),
        hole.spec,
        hole.conversion,
        hole.is_text,
    )


def as_text(e: Emitter, value: Value, format: str = "") -> Expr:
    return e.text([field(e, value, format)])


def takes_own_default(e: Emitter, value: Type) -> bool:
    """Whether `x.toString()` may differ from `'' + x`, which passes an empty format."""
    classes = e.facts.classes.values() if value.is_unknown else classes_in(value)
    members = (cls.find("toString") for cls in classes)
    parameters = (p for m in members if m and m.function for p in m.function.parameters)
    return any(
        p.default and p.default.value != "" and e.facts.symbol_of[p].reads
        for p in parameters
    )


def _own_field(e: Emitter, value: Value) -> Field:
    if takes_own_default(e, value.type):
        return Field(e.call("to_string", value.code), is_text=True)
    return field(e, value)


def _parts(e: Emitter, node: n.Expr) -> list[_Part]:
    """The pieces of a chain of `+` and of templates, as far as each surely joins text."""
    found: list[_Part] = []
    while isinstance(node, n.Binary) and is_concatenation(e, node):
        found += reversed(_parts(e, node.right))
        node = node.left
    match node:
        case n.Literal(kind="string") if node.value.count("\n") < 3:
            found.append(node.value)
        case n.Template(parts=parts) if _is_plain(e, node):
            found += [
                p if isinstance(p, str) else (p.value, p.format or "", p.width)
                for p in parts[::-1]
            ]
        case n.Call(
            callee=n.Attribute(name="toString", owner=owner, optional=False), args=[]
        ) if e.type_of(owner).within(t.INTEGER):
            found.append((owner, "", None))
        case _:
            found.append((node, "", None))
    return found[::-1]


def is_concatenation(e: Emitter, node: n.Binary) -> bool:
    if node.op != "+":
        return False
    left, right = e.type_of(node.left), e.type_of(node.right)
    if left.within(t.STRING):
        return True
    overloads = left.may_be(t.INSTANCE) and e.world.defines(
        left.only(t.INSTANCE | t.ANY), "+"
    )
    if left.is_unknown:
        overloads = any("+" in cls.members for cls in e.facts.classes.values())
    return right.within(t.STRING) and not overloads


def _is_plain(e: Emitter, node: n.Template) -> bool:
    """Whether each hole can become text as soon as it has been evaluated."""
    holes = [part for part in node.parts if isinstance(part, n.Hole)]
    if node.stray_brace or any(hole.malformed is not None for hole in holes):
        return False
    return not _is_disturbed(e, [hole.value for hole in holes])


def _is_disturbed(e: Emitter, shown: Sequence[n.Expr]) -> bool:
    """Whether a later value's code may change what an earlier one looks like."""
    is_exposed = False
    for node in shown:
        if is_exposed and e.effects.of(node).changes_data:
            return True
        is_exposed |= not e.type_of(node).within(t.SCALAR)
    return False


def _joined(e: Emitter, parts: Sequence[_Part]) -> Expr:
    slots = [part for part in parts if not isinstance(part, str)]
    values = iter(e.values([node for node, _, _ in slots]))
    return e.text(
        [p if isinstance(p, str) else field(e, next(values), p[1], p[2]) for p in parts]
    )


def concatenation(e: Emitter, node: n.Binary) -> Expr | None:
    parts = _parts(e, node)
    if _is_disturbed(e, [part[0] for part in parts if not isinstance(part, str)][:2]):
        return None
    return _joined(e, parts)


@expression_rule(n.Template)
def template(e: Emitter, node: n.Template) -> Expr:
    if _is_plain(e, node):
        return _joined(e, _parts(e, node))
    holes = [part for part in node.parts if isinstance(part, n.Hole)]
    pattern = "".join(
        (
            part.replace("{", "{{").replace("}", "}}")
            if isinstance(part, str)
            else f"{{{holes.index(part)}{_item_suffix(part)}}}"
        )
        for part in node.parts
    )
    values = e.values([hole.value for hole in holes])
    pattern += "{" if node.stray_brace else ""  # which fails as the lone brace does
    return e.call("format_text", py.string(pattern), *(value.code for value in values))


def _item_suffix(hole: n.Hole) -> str:
    if hole.malformed is not None:
        return hole.malformed
    return (
        f",{hole.width}"
        if hole.width is not None
        else f":{hole.format}" if hole.format else ""
    )


def formatted(e: Emitter, args: Sequence[n.Item]) -> Expr | None:
    """`format(pattern, ...)`, if the pattern is a literal that has all it needs."""
    if not args or any(item.spread or item.name for item in args):
        return None
    pattern, nodes = literal_value(args[0].value), [item.value for item in args[1:]]
    parts = formats.parse_pattern(pattern) if isinstance(pattern, str) else None
    items = [part for part in parts or () if not isinstance(part, str)]
    if parts is None or any(item.index >= len(nodes) for item in items):
        return None
    if _is_disturbed(e, nodes):
        return None
    used = [item.index for item in items]
    values = e.values(nodes)
    for place, value in enumerate(values):
        if used.count(place) != 1 and not (
            value.effects.is_pure and py.is_path(value.code)
        ):
            e.save_up_to(values, [place])
    e.reorder(values, list(dict.fromkeys(used)))
    pieces: list[Piece] = [
        p if isinstance(p, str) else field(e, values[p.index], p.format or "", p.width)
        for p in parts
    ]
    return e.text(pieces)


def printed(e: Emitter, args: Sequence[n.Item], *, ends_line: bool) -> Expr | None:
    ending = [] if ends_line else [py.keyword("end", py.string(""))]
    if not args:
        return e.call("print") if ends_line else None
    if len(args) > 1 or args[0].spread or args[0].name:
        text = formatted(e, args)
    else:
        shown = _own_field(e, e.value(args[0].value))
        text = e.text([shown]) if shown.spec else shown.code
    if (
        text is not None
        and not ends_line
        and (known := py.string_value(text))
        and known.endswith("\n")
    ):
        text, ending = py.string(known[:-1]), []
    return text and e.call("print", text, *ending)


def joined(e: Emitter, separator: n.Expr, args: Sequence[n.Item]) -> Expr | None:
    if any(item.name for item in args) or not e.type_of(separator).within(t.STRING):
        return None
    glue, *values = evaluate_items(e, args, [e.value(separator)])
    items: list[Expr] = []
    for value in values:
        if isinstance(value.code, cst.StarredElement):
            items.append(py.starred(_texts(e, value.code.value, value.type)))
        else:
            items.append(e.text([_own_field(e, value)]))
    if len(items) == 1 and isinstance(items[0], cst.StarredElement):
        source = py.without_parentheses(items[0].value)
        if isinstance(source, cst.ListComp):
            source = py.generator(source.elt, source.for_in)
        return py.method(glue.code, "join", source)
    return py.method(glue.code, "join", py.list_of(items))


def _texts(e: Emitter, source: Expr, item: Type) -> Expr:
    if item.within(t.STRING):
        return source
    if isinstance(source, cst.ListComp) and not takes_own_default(e, item):
        if (text := e.attempt(lambda: as_text(e, Value(source.elt, item)))) is not None:
            return source.with_changes(elt=py.at_least(text))
    name = py.name(e.fresh("item"))
    e.frame.names.discard(name.value)
    text = e.text([_own_field(e, Value(name, item))])
    if (
        isinstance(text, cst.Call)
        and len(text.args) == 1
        and text.args[0].value is name
    ):
        return e.call("map", text.func, source)
    return py.list_comprehension(text, py.loop_clause(name, source))
