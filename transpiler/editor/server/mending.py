"""Making half-typed code parse, so that the rest of the script can be analysed.

A broken line is finished or blanked. Each name that remains keeps its line and column.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from transpiler.source import Source
from transpiler.syntax import tokens as t
from transpiler.syntax.parser import parse, tokenise

PLACEHOLDER = "__unfinished"  # for a name or a value that is yet to be typed

_CLOSER_OF = {"(": ")", "[": "]", "?[": "]", "{": "}"}
_WANTING_MORE = (t.OPERATORS - t.CLOSERS - {"(", "[", "{", ";", "++", "--"}) | {
    *("in", "is", "throw", "import", "goto", "var"),
    *("contains", "startswith", "endswith", "matches"),
}
_MOST_PARSES = 40  # which bounds the wait on a text that is mostly errors

_Error = tuple[int, int]  # its line and column, counted from 0


@lru_cache(maxsize=64)
def mended(text: str, dialect: str) -> str:
    """A text without syntax errors: this very one, if it has none."""
    repaired = _Mender(dialect).mend(text.split("\n"))
    return _sound_statements(text, dialect) if repaired is None else repaired


def _sound_statements(text: str, dialect: str) -> str:
    """With all blanked but the top-level statements that parse on their own."""
    kept = re.sub(".", " ", text)
    for statement in parse(Source("", text), dialect)[0].block.body:
        start, end = statement.span[:2]
        if not parse(Source("", text[start:end]), dialect)[1]:
            kept = kept[:start] + text[start:end] + kept[end:]
    return kept


def open_brackets(tokens: list[t.Token]) -> list[int]:
    """The places of those that are not closed, outermost first."""
    places: list[int] = []
    for place, token in enumerate(tokens):
        if token.kind in t.OPENERS:
            places.append(place)
        elif places and token.kind == _CLOSER_OF[tokens[places[-1]].kind]:
            places.pop()
    return places


def _closers(tokens: list[t.Token]) -> str:
    return "".join(_CLOSER_OF[tokens[x].kind] for x in reversed(open_brackets(tokens)))


class _Mender:
    def __init__(self, dialect: str) -> None:
        self._dialect = dialect
        self._parses = 0

    def mend(self, lines: list[str]) -> str | None:
        text, errors = self._read(lines)
        while errors:
            for number, line in self._repairs(lines, errors[0]):
                if self._parses > _MOST_PARSES:
                    return None
                attempt = [*lines[:number], line, *lines[number + 1 :]]
                new_text, left = self._read(attempt)
                if not left or (left[0][0], len(errors)) > (errors[0][0], len(left)):
                    lines, text, errors = attempt, new_text, left
                    break
            else:
                return None
        return text

    def _read(self, lines: list[str]) -> tuple[str, list[_Error]]:
        """The text with its open blocks closed, and its errors."""
        self._parses += 1
        text = "\n".join(lines)
        kinds = [token.kind for token in self._code(text)]
        if (unclosed := kinds.count("{") - kinds.count("}")) > 0:
            text += "\n" + "}" * unclosed
        end = len(lines) - 1, len(lines[-1])
        found = parse(Source("", text), self._dialect)[1]
        return text, [min((x.line - 1, x.column - 1), end) for x in found if x.is_error]

    def _code(self, text: str) -> list[t.Token]:
        return [x for x in tokenise(text, self._dialect)[:-1] if x.kind != t.COMMENT]

    def _repairs(self, lines: list[str], error: _Error) -> Iterator[tuple[int, str]]:
        """The fault is on the error's line, or that line goes on from an unfinished one."""
        number, column = error
        before = "\n".join([*lines[:number], lines[number][:column]])
        tokens = self._code(before)
        unclosed = [
            tokens[x] for x in open_brackets(tokens)[-1:] if tokens[x].kind != "{"
        ]
        earlier = [before.count("\n", 0, x.start) for x in (*tokens[-1:], *unclosed)]
        suspects = dict.fromkeys([*earlier, number])
        if number in earlier:
            yield from ((number, x) for x in self._filled(lines[number], column))
        for repair in (self._finished, self._blanked):
            for each in suspects:
                yield from ((each, x) for x in repair(lines[each]) if x != lines[each])

    def _filled(self, line: str, column: int) -> Iterator[str]:
        """With what is missing before the error, if that moves no name."""
        head, tail = line[:column], line[column:]
        following = [token.kind for token in self._code(tail)]
        if following and t.NAME not in following:
            code = self._with_value(head)
            closers = _closers(self._code(code)).partition("}")[0]
            for filling in dict.fromkeys(("", ";", closers, closers + ";")):
                if code + filling != head:
                    yield code + filling + tail
        elif following and head.endswith(" "):
            yield f"{head[:-1]};{tail}"

    def _with_value(self, code: str) -> str:
        last = "".join(token.kind for token in self._code(code)[-1:])
        return f"{code} {PLACEHOLDER}" if last in _WANTING_MORE else code

    def _finished(self, line: str) -> Iterator[str]:
        for last in self._code(line)[-1:]:
            code = self._with_value(line[: last.end])
            if last.kind == t.INVALID:  # an open string, perhaps within a hole
                code += "}" * (last.text.count("{") > last.text.count("}"))
                code += last.text.lstrip("$@bB")[:1]
            code += _closers(self._code(code))
            yield from (code + ending for ending in (";", " {}", "", "();", "}", " {"))

    def _blanked(self, line: str) -> Iterator[str]:
        """Without its code, but with the braces that have their partners elsewhere."""
        braces = "".join(x.kind for x in self._code(line) if x.kind in ("{", "}"))
        while "{}" in braces:
            braces = braces.replace("{}", "")
        yield from dict.fromkeys([braces, ""])
