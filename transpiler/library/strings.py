"""Rows for the members of strings, the cast to string and `matches`."""

from collections.abc import Callable, Sequence

from transpiler.library.formats import text_template
from transpiler.library.guards import run_guard, run_slice, sign_guard, start_guard
from transpiler.library.regexes import (
    class_guard,
    replace_template,
    search_template,
    split_template,
)
from transpiler.library.rows import Assumption, Call, Form, Role, Row
from transpiler.types.lattice import (
    BOOL,
    COUNT,
    INSTANCE,
    INT,
    POSITION,
    STRING,
    TUPLE,
    Type,
)


def _method(
    name: str,
    signature: str,
    fallback: str,
    forms: Sequence[Form] = (),
    result: Type | Callable[[Call], Type] = STRING,
) -> Row:
    return Row(Role.METHOD, name, signature, result, fallback, forms, receiver=STRING)


def _only(*names: str) -> Callable[[Call], bool]:
    """Whether no other argument is given."""
    return lambda call: call.given <= {"self", *names}


def _has_no_length(call: Call) -> bool:
    return "length" not in call.given


_START_GUARD = start_guard("self", "start")


def _case(name: str, fallback: str, template: str) -> Row:
    return _method(
        name, "", fallback, [Form(template, STRING, assumes=Assumption.CASE)]
    )


def _trimming(name: str, native: str) -> Row:
    def is_not_empty(call: Call) -> bool:
        return call["chars"].is_constant and call["chars"].constant != ""

    form = Form(f"self.{native}(chars)", STRING, STRING, when=is_not_empty)
    return _method(name, "chars=' '", name, [form])


def _padding(name: str, native: str) -> Row:
    def template(call: Call) -> str | None:
        padding = call["padding"].constant
        if not isinstance(padding, str) or len(padding) != 1:
            return None
        is_space = call.literals.get("padding") == " "
        return f"self.{native}({'width' if is_space else 'width, padding'})"

    form = Form(template, STRING, INT, guard=sign_guard("width", "the width"))
    return _method(name, "width, padding=' '", name, [form])


def _pieces(call: Call) -> Type:
    return call.world.new(TUPLE, STRING)


def _joined(call: Call) -> Type:
    call.world.show(call["values"])
    return STRING


def _matched(call: Call) -> Type:
    call.world.show(call["b"])
    return BOOL


def _cast(call: Call) -> Type:
    call.world.show(call["value"].without(INSTANCE))
    return STRING


ROWS: list[Row] = [
    Row(
        Role.OPERATOR,
        "matches",
        "a, b",
        _matched,
        "matches",
        [Form(search_template, STRING, STRING, guard=class_guard("b"))],
    ),
    Row(
        Role.CAST,
        "string",
        "value",
        _cast,
        "cast_to_string",
        [Form(lambda c: text_template(c.world, "value", c["value"]))],
    ),
    Row(
        Role.PROPERTY,
        "length",
        "",
        COUNT,
        "length_of",
        [Form("len(self)", STRING)],
        receiver=STRING,
    ),
    Row(
        Role.PROPERTY,
        "empty",
        "",
        BOOL,
        "has_no_items",
        [Form("not self", STRING)],
        receiver=STRING,
    ),
    _method(
        "indexOf",
        "value, start=0, length=0",
        "index_of",
        [
            Form("self.find(value)", STRING, STRING, when=_only("value")),
            Form(
                "self.find(value, start)",
                STRING,
                STRING,
                INT,
                when=_has_no_length,
                guard=_START_GUARD,
            ),
        ],
        POSITION,
    ),
    _method(
        "lastIndexOf",
        "value, start=-1, length=0",
        "last_index_of",
        [Form("self.rfind(value)", STRING, STRING, when=_only("value"))],
        POSITION,
    ),
    _method(
        "substring",
        "start, length=0",
        "substring",
        [
            Form("self[start:]", STRING, INT, when=_has_no_length, guard=_START_GUARD),
            Form(
                run_slice("start", "length"),
                *(STRING, INT, INT),
                when=lambda call: "length" in call.given,
                guard=run_guard("self", "start", "length", least=1),
            ),
        ],
    ),
    _method("insert", "index, value", "insert"),
    _method("remove", "index, count=0", "remove"),
    _trimming("trim", "strip"),
    _trimming("ltrim", "lstrip"),
    _trimming("rtrim", "rstrip"),
    _padding("lpad", "rjust"),
    _padding("rpad", "ljust"),
    _case("toUpper", "to_upper", "self.upper()"),
    _case("toLower", "to_lower", "self.lower()"),
    _case("capitalize", "capitalize", "self[:1].upper() + self[1:]"),
    _case("uncapitalize", "uncapitalize", "self[:1].lower() + self[1:]"),
    _method(
        "split",
        r"pattern=r'\s+'",
        "split_text",
        [Form(split_template, STRING, STRING, guard=class_guard("pattern"))],
        _pieces,
    ),
    _method(
        "replace",
        "pattern, value",
        "replace_text",
        [Form(replace_template, STRING, STRING, STRING, guard=class_guard("pattern"))],
    ),
    _method("join", "*values", "join_text", result=_joined),
]
