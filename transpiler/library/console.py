"""Rows for input and output, formatting, characters and the process."""

from dataclasses import dataclass
from typing import Final

from addyrt._strings import MAX_CHAR
from transpiler.library.formats import parse_pattern, text_template
from transpiler.library.rows import Call, Effect, Form, Role, Row
from transpiler.types.lattice import (
    ANY,
    INT,
    NULL,
    STRING,
    Type,
    constant,
    referring_to,
)


@dataclass(frozen=True)
class EndOfInput:
    """The referent of a string that may be what `readln` gives when no line is left."""

    kind: int = STRING.kinds


_END_OF_INPUT: Final = EndOfInput()


def may_be_end_of_input(text: Type) -> bool:
    """If so, `re` must not get the string, and `text == ""` is not `not text`."""
    return _END_OF_INPUT in text.refs


def _character_code(call: Call) -> Type:
    letters = call["char"].spellings or [""]
    codes = [ord(letter) for letter in letters if len(letter) == 1]
    if len(codes) < len(letters) or max(codes) > MAX_CHAR:
        return INT.between(0, MAX_CHAR)
    return INT.between(min(codes), max(codes))


def _report_pattern(call: Call) -> None:
    pattern = call["pattern"].constant
    parts = parse_pattern(pattern) if isinstance(pattern, str) else None
    if parts is None:
        call.world.show(call["substitutions"], STRING)
        return
    values = call.rest
    for item in parts:
        if not isinstance(item, str) and (values is None or item.index < len(values)):
            value = call["substitutions"] if values is None else values[item.index]
            call.world.show(value, constant(STRING, item.format or ""))


def _formatted(call: Call) -> Type:
    _report_pattern(call)
    return STRING


def _printed(call: Call) -> Type:
    if not call.rest:
        call.world.show(call["pattern"])
    if call.rest is None or call.rest:
        _report_pattern(call)
    return NULL


def _print_form(keywords: str) -> Form:
    def template(call: Call) -> str | None:
        text = text_template(call.world, "pattern", call["pattern"])
        argument = "pattern" if text == "str(pattern)" else text
        return argument and f"print({argument}{keywords})"

    return Form(template, when=lambda c: c.rest is not None and not c.rest)


def _shown(call: Call) -> Type:
    call.world.show(call["self"], call["format"])
    is_itself = call["self"].within(STRING) and "format" not in call.given
    return Type(STRING.kinds, texts=call["self"].texts) if is_itself else STRING


def _to_string(call: Call) -> str | None:
    format = call.literals.get("format")
    if not isinstance(format, str):
        return None
    return text_template(call.world, "self", call["self"], format)


def _is_character_code(call: Call) -> bool:
    return call["ascii"].low >= 0 and call["ascii"].high <= MAX_CHAR


def _may_be_one_character(call: Call) -> bool:
    return not call["char"].is_constant or len(call["char"].constant) == 1


ROWS: list[Row] = [
    Row(
        Role.FUNCTION,
        "print",
        "pattern, *substitutions",
        _printed,
        "write",
        [_print_form(", end=''")],
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.FUNCTION,
        "println",
        "pattern='', *substitutions",
        _printed,
        "write_line",
        [
            Form(
                "print()",
                when=lambda c: c.literals.get("pattern") == ""
                and c.rest is not None
                and not c.rest,
            ),
            _print_form(""),
        ],
        effect=Effect.OUTSIDE,
    ),
    Row(Role.FUNCTION, "format", "pattern, *substitutions", _formatted, "format_text"),
    Row(
        Role.FUNCTION,
        "readln",
        "prompt=''",
        referring_to(_END_OF_INPUT),
        "readln",
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.FUNCTION,
        "exit",
        "status=0",
        NULL,
        "exit_program",
        [
            Form("sys.exit()", when=lambda c: "status" not in c.given),
            Form("sys.exit(status)", INT),
        ],
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.FUNCTION,
        "sleep",
        "milliseconds",
        NULL,
        "sleep_ms",
        [
            Form(
                "time.sleep(milliseconds / 1000)",
                INT,
                when=lambda c: c["milliseconds"].low >= 0,
            )
        ],
        effect=Effect.OUTSIDE,
    ),
    Row(
        Role.FUNCTION,
        "chr",
        "ascii",
        STRING,
        "to_char",
        [Form("chr(ascii)", INT, when=_is_character_code)],
    ),
    Row(
        Role.FUNCTION,
        "ord",
        "char",
        _character_code,
        "char_code",
        [Form("ord(char)", STRING, when=_may_be_one_character)],
    ),
    Row(
        Role.METHOD,
        "toString",
        "format=''",
        _shown,
        "to_string",
        [Form(_to_string)],
        receiver=ANY,
    ),
]
