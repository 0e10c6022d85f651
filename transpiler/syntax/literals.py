"""The values of literals."""

import re
from decimal import Context, Decimal

from transpiler.codes import syntax as codes
from transpiler.syntax import advice
from transpiler.syntax import nodes as n
from transpiler.syntax.cursor import Cursor
from transpiler.syntax.escapes import unquote
from transpiler.syntax.tokens import BLOB, DATE, NUMBER, STRING, Token

_WORDS = {"null": ("null", None), "true": ("bool", True), "false": ("bool", False)}
LITERAL_KINDS = frozenset({NUMBER, STRING, BLOB, DATE, *_WORDS})

_SURROGATE = re.compile("[\ud800-\udfff]")
_ALWAYS_CONVERTIBLE_DIGITS = 640


class LiteralParser(Cursor):
    def literal(self) -> n.Literal:
        token = self.advance()
        return n.Literal(self.span_of(token), *self._kind_and_value(token), token.text)

    def _kind_and_value(self, token: Token) -> tuple[str, object]:
        if token.kind == NUMBER:
            return self._number(token)
        if token.kind == STRING:
            return "string", unquote(token.text)
        if token.kind == BLOB:
            return "blob", _SURROGATE.sub("\ufffd", unquote(token.text)).encode()
        if token.kind == DATE:
            return "date", self._date(token)
        return _WORDS[token.kind]

    def _number(self, token: Token) -> tuple[str, object]:
        text = token.text.replace("_", "").lower()
        if text.startswith("0x"):
            return _hexadecimal(text)
        if text.isdigit():
            value = _integer(text)
            return "int" if value < 2**31 else "long", value
        digits, suffix = text[:-1], text[-1]
        if suffix == "l":
            return "long", _integer(digits)
        if suffix == "d":
            return "decimal", self._decimal(digits, token)
        if suffix == "i":
            return "complex", complex(0, float(digits))
        return "float", float(text.removesuffix("f"))

    def _decimal(self, digits: str, token: Token) -> Decimal:
        value = Decimal(digits, Context(traps=[]))
        if value.is_nan():
            message = "the exponent of this decimal is out of range"
            self.fail(
                codes.BAD_TOKEN, self.span_of(token), message, "use a smaller one"
            )
        return value

    def _date(self, token: Token) -> object:
        # Few scripts have a date, so the others do not pay for loading its parser.
        from addyrt._date_parsing import depends_on_today, parse_invariant
        from addyrt._errors import ScriptError

        text = token.text[1:-1]
        try:
            return text if depends_on_today(text) else parse_invariant(text)
        except ScriptError:
            self.report(
                codes.BAD_TOKEN,
                self.span_of(token),
                f"{advice.quote(text)} is not a valid date",
                "write a date that exists as `year-month-day`; "
                "with slashes, the month comes before the day",
            )
            return text


def _integer(digits: str) -> int:
    if len(digits) <= _ALWAYS_CONVERTIBLE_DIGITS:
        return int(digits)
    # `int` refuses long text, so the halves are converted apart.
    half = len(digits) // 2
    scale: int = 10**half
    return _integer(digits[:-half]) * scale + _integer(digits[-half:])


def _hexadecimal(text: str) -> tuple[str, int]:
    value = int(text.removesuffix("l"), 16)
    if text.endswith("l") or value >= 2**32:
        return "long", value
    return "int", value if value < 2**31 else value - 2**32
