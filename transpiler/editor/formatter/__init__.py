"""Reformatting a script. Only white space changes, which is checked each time."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from transpiler.batch.reading import clean_text
from transpiler.batch.results import about_file
from transpiler.batch.settings import Settings
from transpiler.codes import editor as codes
from transpiler.deep import with_deep_stack
from transpiler.diagnostics import Diagnostic
from transpiler.editor.formatter.concrete import concrete_parts
from transpiler.editor.formatter.leaves import leaves_of
from transpiler.editor.formatter.printer import render
from transpiler.editor.formatter.sameness import same_tree, spellings
from transpiler.editor.formatter.statements import ScriptLayout
from transpiler.options import Options
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse, tokenise
from transpiler.syntax.tokens import COMMENT, Token

# Some of the author's line ends are kept, so those of one pass can affect the next.
_MOST_PASSES = 8


@dataclass(frozen=True)
class Formatting:
    """A reformatted script. After an error, `text` is the script as it was."""

    text: str
    changed: bool
    diagnostics: list[Diagnostic]

    @property
    def ok(self) -> bool:
        """Whether there was no error."""
        return not any(diagnostic.is_error for diagnostic in self.diagnostics)


def format_string(
    text: str, options: Options | None = None, *, name: str = "main.add"
) -> Formatting:
    """Reformat the text of one script, as `addy2py --format` does.

    Of the options, `dialect` and `line_length` count. `name` appears in diagnostics.
    """
    checked = Settings(options=options or Options()).options
    return with_deep_stack(lambda: _format(text, checked, name))


class _Parsed(NamedTuple):
    text: str
    tree: n.Script
    tokens: list[Token]
    errors: list[Diagnostic]


def _format(text: str, options: Options, name: str) -> Formatting:
    def read(text: str) -> _Parsed:
        tree, errors = parse(Source(name, text), options.dialect)
        return _Parsed(text, tree, tokenise(text, options.dialect), errors)

    original = current = read(clean_text(text))
    if any(each.is_error for each in original.errors):
        return Formatting(text, False, original.errors)
    reason = "its layout does not settle"
    for _ in range(_MOST_PASSES):
        laid_out = _lay_out(current, options.line_length)
        if laid_out == current.text:
            result = _in_manner_of(text, original, current)
            return Formatting(result, result != text, [])
        current = read(laid_out)
        if not _means_the_same(original, current):
            reason = "formatting would change more than its white space"
            break
    message = f"the script is left as it is, because {reason}"
    problem = about_file(codes.UNSAFE_FORMAT, name, message, "please report it")
    return Formatting(text, False, [problem])


def _lay_out(script: _Parsed, width: int) -> str:
    leaves = leaves_of(script.text, script.tokens)
    parts = concrete_parts(script.tree, leaves)
    return render(ScriptLayout(leaves).script(parts), width)


def _means_the_same(old: _Parsed, new: _Parsed) -> bool:
    return (
        not any(each.is_error for each in new.errors)
        and spellings(old.text, old.tokens) == spellings(new.text, new.tokens)
        and same_tree(old.tree, new.tree)
    )


def _in_manner_of(raw: str, old: _Parsed, new: _Parsed) -> str:
    """The new text with what `clean_text` took from the old: marks and line ends."""
    old_ends = re.findall(r"\r\n?|\n", raw)
    usual = Counter(old_ends or ["\n"]).most_common(1)[0][0]
    *lines, _ = new.text.split("\n")
    ends = [usual] * len(lines)
    # To the interpreter, the line ends in a verbatim string are part of its value.
    for was, now in zip(_ends_in_literals(old), _ends_in_literals(new), strict=True):
        ends[now] = old_ends[was]
    start, end = len(raw) - len(raw.lstrip("\ufeff")), len(raw.rstrip("\x1a"))
    return raw[:start] + "".join(map(str.__add__, lines, ends)) + raw[end:]


def _ends_in_literals(script: _Parsed) -> Iterator[slice]:
    """Which of the text's line ends each literal holds."""
    line = counted = 0
    for token in script.tokens:
        inside = script.text.count("\n", token.start, token.end)
        if inside and token.kind != COMMENT:
            line += script.text.count("\n", counted, token.start)
            counted = token.start
            yield slice(line, line + inside)
