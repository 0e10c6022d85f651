"""Text to tokens. What cannot be read becomes an INVALID token."""

import re
from collections.abc import Iterator, Mapping

from transpiler.syntax.escapes import ESCAPE, unescape
from transpiler.syntax.tokens import END, INVALID, NAME, OPERATORS, Token

_OPERATOR = "|".join(
    re.escape(operator)
    for operator in sorted(OPERATORS - {"."}, key=lambda text: (-len(text), text))
)
_QUOTED = r"""(?:'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+")"""
_VERBATIM = r"""@(?:'(?:[^']|'')*+'|"(?:[^"]|"")*+")"""
_DIGITS = "[0-9][0-9_]*+"
_MANTISSA = rf"(?>{_DIGITS}(?:\.{_DIGITS})?|\.{_DIGITS})"

# Each group is named after the kind of token it gives, but for the two kinds of word.
# Before Python 3.11.5, `*+` on a group may keep part of a failed turn, so two lack it.
_TOKEN = re.compile(
    rf"""\s*+(?:
      (?P<COMMENT> //[^\r\n]*+(?:\r++[^\r\n]++)* | /\*(?s:.*?)(?:\*/|\Z) )
    | (?P<plain> (?![bB]['"])[A-Za-z_][A-Za-z0-9_]*+(?![\w\\]) | {_OPERATOR} | \.(?![0-9]) )
    | (?P<NUMBER> 0[xX][0-9a-fA-F]++[lL]? | {_DIGITS}[lL]
        | (?!0[xX]){_MANTISSA}(?:[eE][+-]?{_DIGITS}|(?![eE]))[fFdDiI]? )
    | (?P<STRING> {_QUOTED} | {_VERBATIM} )
    | (?P<TEMPLATE> \$(?:{_QUOTED}|{_VERBATIM}) )
    | (?P<BLOB> [bB]{_QUOTED} )
    | (?P<DATE> `[^`\n]*+` )
    | (?P<unusual> (?![bB]['"])(?:[^\W\d]|\$(?=\w|{ESCAPE}))(?:\w|{ESCAPE})* )
    | (?P<INVALID> \$?@['"](?s:.*) | (?:[$bB]?['"]|[`\#]).* | 0[xX]
        | {_MANTISSA}[eE][+-]? | \S )
    | (?P<END> \Z )
    )""",
    re.VERBOSE,
)


def scan(text: str, kinds: Mapping[str, str], start: int = 0) -> Iterator[Token]:
    """Every token, with comments and END. `kinds` has the operators and reserved words."""
    for match in _TOKEN.finditer(text, start):
        group = match.lastgroup or END
        spelling = match[group]
        end = match.end()
        if group == "plain":
            yield Token(kinds.get(spelling, NAME), spelling, end - len(spelling), end)
        elif group == "unusual":
            yield Token(*_unusual_word(spelling, kinds), end - len(spelling), end)
        else:
            yield Token(group, spelling, end - len(spelling), end)
            if group == END:
                return


def _unusual_word(spelling: str, kinds: Mapping[str, str]) -> tuple[str, str]:
    """The kind and text of a word with a `$`, an escape or a character beyond ASCII."""
    # `\w` also takes numerals such as `²`, which are neither letters nor digits.
    if not all(
        char.isascii() or char.isalpha() or char.isdecimal() for char in spelling
    ):
        return INVALID, spelling
    if spelling.startswith("$"):
        return NAME, unescape(spelling[1:])
    name = unescape(spelling)
    return kinds.get(name, NAME), name
