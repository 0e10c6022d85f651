"""Templates, string `+`, `print`, `format` and `join`: all become f-strings where they can."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import libcst as cst

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import with_default
from transpiler.emit.core.own_text import has_format_method
from transpiler.emit.core.review_notes import explain_helper
from transpiler.emit.core.row_templates import fill
from transpiler.emit.core.values import Value
from transpiler.emit.expressions.displays import evaluate_items
from transpiler.emit.python import py, recognise
from transpiler.emit.python.fstrings import Field, Piece
from transpiler.emit.python.py import Expr
from transpiler.library import formats
from transpiler.library.bad_formats import may_refuse_format
from transpiler.library.console import may_be_end_of_input
from transpiler.library.rows import Role
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


class _Slot(NamedTuple):
    """A value, and how it is shown."""

    node: n.Expr
    format: str = ""
    width: int | None = None
    is_joined: bool = False  # an operand of `+`


_Part = str | _Slot
_PLAIN_FORMAT = re.compile(r"[\w#,.%]+", re.ASCII)  # safe as an f-string's spec
_PADDINGS = {"lpad": 1, "rpad": -1}


def field(
    e: Emitter,
    value: Value,
    format: str = "",
    width: int | None = None,
    *,
    is_joined: bool = False,
) -> Field:
    traits = e.table.traits
    make_hole = (is_joined and traits.joined_hole) or traits.hole
    classes = classes_in(value.type)
    if (
        make_hole is formats.hole
        and value.type.within(t.INSTANCE)
        and not any(cls.find("toString") for cls in classes)
    ):
        alignment = f"{'>' if width > 0 else '<'}{abs(width)}" if width else ""
        if all(cls.is_error for cls in classes):
            return Field(py.attribute(value.code, "name"), alignment, is_text=True)
        if not format and not e.world.culture and all(cls.is_record for cls in classes):
            return Field(value.code, alignment, "s" if width else "")
    if make_hole is formats.hole and _PLAIN_FORMAT.fullmatch(format):
        own = [cls.find("toString") for cls in classes]
        is_own = all(member and has_format_method(e, member) for member in own)
        if is_own and value.type.within(t.INSTANCE) and not width:
            return Field(value.code, format)
    is_count = value.type.has(t.NULL) and value.type.within(t.NULL | t.INT)
    if is_count and not format and (code := with_default(e, value, py.string(""))):
        shown = value.type.without(t.NULL) | t.STRING
        if not make_hole(e.world, shown, "", None).is_text:
            value = Value(code, shown, value.effects, value.node)
    hole = make_hole(e.world, value.type, format, width)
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


def as_text(
    e: Emitter, value: Value, format: str = "", *, is_joined: bool = False
) -> Expr:
    return e.text([field(e, value, format, is_joined=is_joined)])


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
    is_joined = True
    while isinstance(node, n.Binary) and is_concatenation(e, node):
        if _is_disturbed(e, [node.left, node.right]):
            break
        found += reversed(_parts(e, node.right))
        is_joined, node = not isinstance(node.right, n.Literal), node.left
    match node:
        case n.Literal(kind="string") if node.value.count("\n") < 3:
            found.append(node.value)
        case n.Template(parts=parts) if _is_plain(e, node):
            found += [
                p if isinstance(p, str) else _Slot(p.value, p.format or "", p.width)
                for p in parts[::-1]
            ]
        case _:
            found.append(_formatting(e, node) or _Slot(node, is_joined=is_joined))
    return found[::-1]


def _formatting(e: Emitter, node: n.Expr) -> _Slot | None:
    """A scalar's `toString("F2")`, or such a text padded to a fixed width."""
    if isinstance(node, n.Template) and len(node.parts) == 1 and _is_plain(e, node):
        hole = node.parts[0]
        return (
            _Slot(hole.value, hole.format or "", hole.width)
            if isinstance(hole, n.Hole)
            else None
        )
    if not isinstance(node, n.Call) or not isinstance(
        callee := node.callee, n.Attribute
    ):
        return None
    if (
        callee.optional
        or len(node.args) > 1
        or any(item.name or item.spread for item in node.args)
    ):
        return None
    argument = literal_value(node.args[0].value) if node.args else ""
    owner = e.type_of(callee.owner)
    if (
        callee.name == "toString"
        and isinstance(argument, str)
        and owner.within(t.SCALAR)
    ):
        return _Slot(callee.owner, argument)
    if (
        callee.name in _PADDINGS
        and type(argument) is int
        and argument > 0
        and owner.within(t.STRING)
    ):
        slot = _formatting(e, callee.owner) or _Slot(callee.owner)
        return (
            None
            if slot.width
            else slot._replace(width=argument * _PADDINGS[callee.name])
        )
    return None


def padded(e: Emitter, node: n.Call) -> Expr | None:
    """`x.toString("F2").lpad(9)` as one f-string."""
    slot = _formatting(e, node)
    is_plain_padding = (
        isinstance(node.callee, n.Attribute) and slot and slot.node is node.callee.owner
    )
    return _joined(e, [slot]) if slot and slot.width and not is_plain_padding else None


def is_concatenation(e: Emitter, node: n.Binary) -> bool:
    if node.op != "+":
        return False
    left, right = e.type_of(node.left), e.type_of(node.right)
    if left.within(t.STRING):
        return True
    if left.may_be(t.INSTANCE):
        classes = e.facts.classes.values() if left.is_unknown else classes_in(left)
        needs_literal = e.table.traits.joined_hole and not isinstance(
            node.right, n.Literal
        )
        if needs_literal or any(cls.find("+") for cls in classes):
            return False
    return right.within(t.STRING)


def _is_plain(e: Emitter, node: n.Template) -> bool:
    """Whether each hole can become text as soon as it has been evaluated."""
    holes = [part for part in node.parts if isinstance(part, n.Hole)]
    if node.stray_brace or any(hole.malformed is not None for hole in holes):
        return False
    slots = [_Slot(hole.value, hole.format or "") for hole in holes]
    return not (_is_disturbed(e, [x.node for x in slots]) or _fails_early(e, slots))


def _fails_early(e: Emitter, slots: Sequence[_Slot]) -> bool:
    """Whether it shows that a format fails before the later values are evaluated."""
    return any(
        may_refuse_format(e.type_of(slot.node), slot.format)
        and any(e.analysis.failures.is_noticed(x.node) for x in slots[after:])
        for after, slot in enumerate(slots, 1)
        if slot.format
    )


def _is_disturbed(e: Emitter, shown: Sequence[n.Expr]) -> bool:
    """Whether it matters that an earlier value becomes text before a later one's code runs."""
    is_exposed = False
    methods: dict[n.Function, None] = {}
    for node in shown:
        if is_exposed and e.effects.of(node).changes_data:
            return True
        if any(e.analysis.failures.is_ordered_with_call(x, node) for x in methods):
            return True
        is_exposed |= not (value := e.type_of(node)).within(t.SCALAR)
        if e.world.defines(value, "toString"):
            methods |= dict.fromkeys(_showing(e, value))
    return False


def _showing(e: Emitter, value: Type) -> list[n.Function]:
    """The `toString` methods that the text of a value may run."""
    is_one = value.without(t.SCALAR).within(t.INSTANCE)
    own = [cls.find("toString") for cls in classes_in(value)] if is_one else []
    if not (own and all(own)):  # the default text shows what the value holds
        own = [cls.find("toString") for cls in e.facts.classes.values()]
    return [member.function for member in own if member and member.function]


def _name_padded_texts(
    e: Emitter, values: list[Value], widths: Sequence[int | None]
) -> None:
    """A padded f-string cannot stand inside another, so it gets a variable."""
    if e.wants_one_expression or not all(value.effects.is_pure for value in values):
        return
    for place, (value, width) in enumerate(zip(values, widths, strict=True)):
        if width and value.node and isinstance(value.code, cst.FormattedString):
            words = [
                x.name
                for x in n.walk(value.node)
                if isinstance(x, n.Name | n.Attribute)
            ]
            hint = f"{e.names.word(words[0])}_text" if words else "text"
            values[place] = e.save(value, hint)


def _joined(e: Emitter, parts: Sequence[_Part]) -> Expr:
    shown = e.values([part.node for part in parts if isinstance(part, _Slot)])
    if (
        len(shown) == 1
        and may_be_end_of_input(shown[0].type)
        and not any(p for p in parts if isinstance(p, str))
    ):
        # An ordinary string from here on.
        shown = [Value(e.call("to_text", shown[0].code), t.STRING)]
    _name_padded_texts(e, shown, [p.width for p in parts if isinstance(p, _Slot)])
    values = iter(shown)
    return e.text(
        [
            (
                p
                if isinstance(p, str)
                else field(e, next(values), p.format, p.width, is_joined=p.is_joined)
            )
            for p in parts
        ]
    )


def concatenation(e: Emitter, node: n.Binary) -> Expr | None:
    if _is_disturbed(e, [node.left, node.right]):
        return None
    parts = _parts(e, node)
    if _is_disturbed(e, [part.node for part in parts if isinstance(part, _Slot)]):
        # An f-string converts each value in turn, but statements would run before it.
        return e.attempt(lambda: _joined(e, parts))
    return _joined(e, parts)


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


def may_spread_a_list(e: Emitter, rest: Sequence[n.Item]) -> bool:
    is_alone = e.table.traits.spreads_last_list and len(rest) == 1
    return is_alone and e.type_of(rest[0].value).may_be(t.LIST)


def formatted(e: Emitter, args: Sequence[n.Item]) -> Expr | None:
    """`format(pattern, ...)`, if the pattern is a literal that has all it needs."""
    if not args or any(item.spread or item.name for item in args):
        return None
    if may_spread_a_list(e, args[1:]):
        return None
    pattern, nodes = literal_value(args[0].value), [item.value for item in args[1:]]
    parts = formats.parse_pattern(pattern) if isinstance(pattern, str) else None
    items = [part for part in parts or () if not isinstance(part, str)]
    if parts is None or any(item.index >= len(nodes) for item in items):
        return None
    if _is_disturbed(e, nodes):
        return None
    if _fails_early(e, [_Slot(nodes[item.index], item.format or "") for item in items]):
        return None
    used = [item.index for item in items]
    values = e.values(nodes)
    for place, value in enumerate(values):
        is_skipped = place not in used and e.may_raise(value)
        is_path = value.effects.is_pure and recognise.is_path(value.code)
        if is_skipped or not (is_path or used.count(place) == 1):
            e.save_up_to(values, [place])
    widths = {item.index: item.width for item in items if item.width}
    _name_padded_texts(e, values, [*map(widths.get, range(len(values)))])
    e.reorder(values, list(dict.fromkeys(used)))
    pieces: list[Piece] = [
        p if isinstance(p, str) else field(e, values[p.index], p.format or "", p.width)
        for p in parts
    ]
    return e.text(pieces)


def printed(e: Emitter, args: Sequence[n.Item], *, ends_line: bool) -> Expr | None:
    ending = [] if ends_line else [py.keyword("end", py.string(""))]
    is_blank = len(args) == 1 and literal_value(args[0].value) == "" and ends_line
    if not args or (is_blank and not (args[0].name or args[0].spread)):
        return e.call("print") if ends_line else None
    if len(args) > 1 or args[0].spread or args[0].name:
        text = formatted(e, args)
    else:
        shown = _own_field(e, e.value(args[0].value))
        text = e.text([shown]) if shown.spec else shown.code
        text = recognise.sole_argument(text, "str") or text  # `print` does that
    if (
        text is not None
        and not ends_line
        and (known := recognise.string_value(text))
        and known.endswith("\n")
    ):
        text, ending = py.string(known[:-1]), []
    return text and e.call("print", text, *ending)


def joined(e: Emitter, separator: n.Expr, args: Sequence[n.Item]) -> Expr | None:
    is_member = e.table.members(Role.METHOD, "join", t.STRING)
    if (
        not is_member
        or any(item.name for item in args)
        or not e.type_of(separator).within(t.STRING)
    ):
        return None
    if _is_disturbed(e, [item.value for item in args]):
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
    if ":=" in py.code(source):  # not allowed in the source of a comprehension
        return e.call("map", py.lambda_of([name.value], text), source)
    return py.list_comprehension(text, py.loop_clause(name, source))
