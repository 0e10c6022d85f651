"""The entry point: a script's text to its tree and its syntax errors."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import TYPE_CHECKING

from transpiler.codes import syntax as codes
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT
from transpiler.syntax import nodes as n
from transpiler.syntax.comments import CommentAttacher, make_comment
from transpiler.syntax.cursor import MAX_NESTING, Fault
from transpiler.syntax.declarations import Parser
from transpiler.syntax.legacy import LegacyParser
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import Token

if TYPE_CHECKING:  # `source` imports this package for its spans
    from transpiler.diagnostics import Diagnostic
    from transpiler.source import Source

_GRAMMARS = {CURRENT_DIALECT: Parser, LEGACY_DIALECT: LegacyParser}
_FRAMES_PER_LEVEL = 40
_recursion_limit_lock = Lock()


def parse(
    source: Source, dialect: str = CURRENT_DIALECT
) -> tuple[n.Script, list[Diagnostic]]:
    """The tree and the errors, in source order. With errors, the tree has gaps."""
    script, faults = _read(_GRAMMARS[dialect], source.text)
    if faults and dialect == CURRENT_DIALECT and _is_legacy(source.text, faults[0]):
        faults[0] = _suggest_legacy(faults[0])
    return script, [source.diagnose(*fault) for fault in faults]


def tokenise(text: str, dialect: str = CURRENT_DIALECT, start: int = 0) -> list[Token]:
    """Every token of any text, with the comments and END."""
    return list(scan(text, _GRAMMARS[dialect].kinds, start))


def reserved_words(dialect: str) -> set[str]:
    return {text for text in _GRAMMARS[dialect].kinds if text.isalpha()}


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Nothing becomes garbage while a tree grows, and looking doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def _read(grammar: type[Parser], text: str) -> tuple[n.Script, list[Fault]]:
    try:
        return _run(grammar(text))
    except RecursionError:
        # Nesting is bounded, so this much more room is enough wherever the caller is.
        with _recursion_limit_lock:
            limit = sys.getrecursionlimit()
            sys.setrecursionlimit(limit + MAX_NESTING * _FRAMES_PER_LEVEL)
            try:
                return _run(grammar(text))
            finally:
                sys.setrecursionlimit(limit)


def _run(parser: Parser) -> tuple[n.Script, list[Fault]]:
    block = parser.script_block()
    comments = [
        make_comment(parser.text, parser.span_of(token), token.text)
        for token in sorted(parser.comments, key=lambda token: token.start)
    ]
    CommentAttacher(parser.tokens).attach(block, comments)
    # A second fault at one place is only an echo of the first.
    faults = {fault.span.start: fault for fault in reversed(parser.faults)}
    return n.Script(block.span, block, comments), [faults[at] for at in sorted(faults)]


def _is_legacy(text: str, first: Fault) -> bool:
    return first.code is not codes.TOO_DEEP and not _read(LegacyParser, text)[1]


def _suggest_legacy(fault: Fault) -> Fault:
    flag = f"--dialect {LEGACY_DIALECT}"
    return fault._replace(
        message=f"{fault.message} ({flag} reads this script)",
        fix=f"pass {flag} if the script was written for that version; otherwise {fault.fix}",
    )
