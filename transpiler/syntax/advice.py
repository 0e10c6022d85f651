"""The wording of errors about a token that does not fit."""

import re

from transpiler.syntax.tokens import BLOB, DATE, END, STRING, TEMPLATE, Token

_LONGEST_QUOTE = 30

_DESCRIPTIONS = {
    STRING: "a string",
    TEMPLATE: "a string",
    BLOB: "a blob",
    DATE: "a date",
    END: "the end of the file",
}

# The first pattern that matches the start of an INVALID token gives the message and fix.
_INVALID_TOKENS = (
    (
        r"""\$?@['"]""",
        "this verbatim string is never closed",
        "add the closing quote; a quote inside the string is written twice",
    ),
    (
        r"""[$bB]?(['"]).*\\\1""",
        "this string is not closed on its line",
        "add the closing quote, or double the backslash that escapes it",
    ),
    (
        r"""[$bB]?['"]""",
        "this string is not closed on its line",
        "add the closing quote, or use @'...' for text that spans lines",
    ),
    ("`", "this date is not closed on its line", "add the closing backquote"),
    ("#", "'#' does not start a comment", "write // instead"),
    ("0[xX]", "this hexadecimal number has no digits", "add digits, as in 0xFF"),
    ("[0-9.]", "this exponent has no digits", "add digits, as in 2.5e+3"),
    (
        "@",
        "'@' must stand directly before a quote",
        "write @'...' for a verbatim string, or $@'...' for one with holes",
    ),
    ("[‘’“”]", "a typographic quote does not start a string", "use ' or \" instead"),
)

# What a token usually means when it is out of place.
_LIKELY_SLIPS = {
    "and": "join conditions with &&; 'and' belongs to patterns",
    "or": "join conditions with ||; 'or' belongs to patterns",
    "not": "negate a condition with !; 'not' belongs to patterns and 'not in'",
    "else": "put 'else' directly after the body of its 'if', with no extra ';' between",
    "|=": "if this bar closes a lambda's parameters, put a space between it and '=>'",
}


def describe(token: Token) -> str:
    if token.kind == END and token.origin is not None:
        return "the end of the string"
    return _DESCRIPTIONS.get(token.kind) or quote(token.text)


def quote(text: str) -> str:
    """Script text, made short and safe for a one-line message."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def explain_invalid(token: Token) -> tuple[str, str]:
    """The message and fix for text that is no token."""
    for pattern, message, fix in _INVALID_TOKENS:
        if re.match(pattern, token.text):
            return message, fix
    return (
        f"{quote(token.text)} has no meaning here",
        "remove it, or put it in a string",
    )


def likely_slip(token: Token) -> str:
    return _LIKELY_SLIPS.get(token.kind, "")
