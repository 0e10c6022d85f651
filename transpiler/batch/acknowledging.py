"""Comments that acknowledge a note: `// addy2py: ignore D104, and why`."""

import re
from collections.abc import Iterator, Sequence

from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse

_CODE = r"[a-z]\d{3}\b"
_REQUEST = re.compile(
    rf"(?://|/\*)[\s/*]*addy2py:\s*ignore[\s\[(:]*((?:{_CODE}[\s,]*)*)", re.IGNORECASE
)


def unacknowledged(
    source: Source, dialect: str, diagnostics: Sequence[Diagnostic]
) -> list[Diagnostic]:
    """A script's diagnostics less those notes, and a note on each idle comment."""
    left = list(diagnostics)
    if not _REQUEST.search(source.text) or any(each.is_error for each in left):
        return left
    tree, _ = parse(source, dialect)
    statements = list(filter(_is_statement, n.walk(tree)))
    for request, span in _requests(source, tree):
        lines = _lines_covered(_line_meant(source, span), statements)
        for code in re.findall(_CODE, request[1].lower()) or [""]:
            found = [
                d for d in diagnostics if d.code.lower() == code and d.line in lines
            ]
            left = [each for each in left if each not in found]
            if not found:
                left.append(_idle(source, span, code.upper()))
    return left


def _requests(source: Source, tree: n.Script) -> Iterator[tuple[re.Match[str], n.Span]]:
    literals = [node.span for node in n.walk(tree) if isinstance(node, n.Literal)]
    for found in _REQUEST.finditer(source.text):
        start, end = found.start(), found.start() + len(found[0].rstrip())
        if not any(span.start <= start < span.end for span in literals):
            line = source.text.count("\n", 0, start) + 1
            column = start - source.text.rfind("\n", 0, start)
            yield found, n.Span(start, end, line, column, line, column + end - start)


def _line_meant(source: Source, comment: n.Span) -> int:
    """The comment's line if that has code, or else the next one that has."""
    for number, line in enumerate(source.lines[comment.line - 1 :], comment.line):
        if re.sub(r"/\*.*?(\*/|$)|//.*", "", line).strip():
            return number
    return comment.line


def _is_statement(node: n.Node) -> bool:
    return isinstance(node, n.Stmt | n.Member) and not isinstance(node, n.Block)


def _lines_covered(line: int, statements: list[n.Node]) -> set[int]:
    """The lines of the statement at a line, but for those of statements inside it."""
    around = [s for s in statements if s.span.line <= line <= s.span.end_line]
    if not around:
        return {line}
    owner = min(around, key=lambda each: each.span.end - each.span.start)
    inner = (s for s in n.walk(owner) if s is not owner and _is_statement(s))
    return {line} | _lines_of(owner).difference(*map(_lines_of, inner))


def _lines_of(node: n.Node) -> set[int]:
    return set(range(node.span.line, node.span.end_line + 1))


def _idle(source: Source, span: n.Span, code: str) -> Diagnostic:
    message = f"there is no note {code} here" if code else "this comment names no code"
    fix = "remove the comment, or give it the note's code: `// addy2py: ignore D104`"
    return source.diagnose(codes.IDLE_ACKNOWLEDGEMENT, span, message, fix)
