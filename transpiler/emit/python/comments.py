"""Carrying every comment over, and turning doc comments into docstrings."""

from __future__ import annotations

import html
import re
import textwrap
from bisect import bisect_left
from collections.abc import Mapping, Sequence

import libcst as cst

from transpiler.emit.python import ir, py
from transpiler.syntax import nodes as n

# Python and its tools would obey these, so they get a space before the colon.
_DIRECTIVE = re.compile(r"(coding|^\s*(?:type|fmt|yapf|isort|ruff|mypy))(?=[:=])")
_WORD = re.compile(r"\w+")
_XML_SECTION = re.compile(
    r"<(summary|remarks|value|param|returns|exception)(?:\s+\w+=[\"']([^\"']*)[\"'])?\s*>(.*?)</\1>",
    re.DOTALL,
)
_XML_REFERENCE = re.compile(
    r"<(?:see|seealso|paramref)\s+\w+=[\"']([^\"']*)[\"']\s*/>|<c>(.*?)</c>"
)
_XML_WRAPPER = re.compile(r"</?(?:summary|remarks|value|para)>")
_BANNER = re.compile(r"/[/*] ?[*/=#-]{3,} *\w.*[*/=#-]{3}( \*/)?")
_TAG = re.compile(r"@(param|returns?|throws|exception)\b\s*")
_FIELDS = {"param": "param", "throws": "raises", "exception": "raises"}


def is_doc(comment: n.Comment) -> bool:
    return bool(re.match(r"///(?!/)|/\*\*(?![*/])", comment.text))


def is_banner(comment: n.Comment) -> bool:
    """Whether it is a title between rules, which heads a section and not the file."""
    return bool(_BANNER.fullmatch(comment.text.strip()))


def _raw_lines(comment: n.Comment) -> list[str]:
    text = comment.text
    if text.startswith("//"):
        return [re.sub(r"^///?(?!/)|^//", "", text).rstrip()]
    first, *rest = re.sub(r"^/\*\*?(?!\*)|^/\*|\*/$", "", text).split("\n")
    if all(line.lstrip().startswith("*") for line in rest if line.strip()):
        rest = [line.lstrip()[1:] for line in rest]
    lines = [first.strip(), *textwrap.dedent("\n".join(rest).expandtabs(4)).split("\n")]
    return [f" {line}".rstrip() for line in "\n".join(lines).strip("\n ").split("\n")]


class Comments:
    def __init__(
        self, comments: Sequence[n.Comment], respellings: Mapping[str, str]
    ) -> None:
        self._all = comments
        self._starts = [comment.span.start for comment in comments]
        self._respellings = respellings
        self._placed: dict[n.Comment, None] = {}

    def mark(self) -> int:
        return len(self._placed)

    def rewind(self, mark: int) -> None:
        while len(self._placed) > mark:
            self._placed.popitem()

    def take(self, comments: Sequence[n.Comment]) -> list[n.Comment]:
        """Those that have not been placed yet, which now count as placed."""
        fresh = [comment for comment in comments if comment not in self._placed]
        self._placed.update(dict.fromkeys(fresh))
        return fresh

    def within(self, span: n.Span) -> Sequence[n.Comment]:
        return self._all[
            bisect_left(self._starts, span.start) : bisect_left(self._starts, span.end)
        ]

    def _text(self, comment: n.Comment) -> list[str]:
        def respelt(word: re.Match[str]) -> str:
            return self._respellings.get(word[0], word[0])

        lines = (_WORD.sub(respelt, line.expandtabs(4)) for line in _raw_lines(comment))
        return [
            "".join(c if c.isprintable() else " " for c in line).rstrip()
            for line in lines
        ]

    def _untagged(self, comment: n.Comment) -> list[str]:
        """The text of a doc comment that has no docstring to go to, without its XML."""
        lines = self._text(comment)
        if not is_doc(comment):
            return lines
        plain = [_XML_WRAPPER.sub("", _with_backticks(line)).rstrip() for line in lines]
        return [new for old, new in zip(lines, plain, strict=True) if new or not old]

    def lines(self, comments: Sequence[n.Comment]) -> list[str]:
        """As Python comments, with "" for a blank line."""
        found: list[str] = []
        for comment in self.take(comments):
            if comment.blank_before and found and found[-1]:
                found.append("")
            for line in self._untagged(comment):
                line = _DIRECTIVE.sub(r"\1 ", line)
                found.append(f"#{line}" if line[:1] in ("", " ") else f"# {line}")
            if comment.blank_after:
                found.append("")
        return found

    def remark(
        self, comments: Sequence[n.Comment], *, blank_before: bool = False
    ) -> list[ir.Stmt]:
        """Comments that no statement of their own follows."""
        lines = self.lines(comments)
        while lines and not lines[-1]:
            lines.pop()
        is_apart = blank_before or (bool(comments) and comments[0].blank_before)
        return [ir.Remark(lines, blank_before=is_apart)] if lines else []

    def around(
        self,
        node: n.Node,
        statements: list[ir.Stmt],
        room: int,
        *,
        keeps_blank: bool = True,
    ) -> list[ir.Stmt]:
        """Add the comments above a node, after it, and any left over inside it."""
        lines = self.lines(node.leading) if node.leading else []
        if self._all:
            lines += filter(None, self.lines(self.within(node.span)))
        if after := [line for line in self.lines(node.trailing) if line]:
            last = statements[-1] if statements else None
            fits = isinstance(last, ir.Simple) and not last.trailing and len(after) == 1
            if (
                isinstance(last, ir.Simple)
                and fits
                and len(py.code(last.node) + after[0]) + 2 <= room
            ):
                last.trailing = after[0]
            else:
                lines += after
        if lines:
            statements.insert(0, ir.Remark(lines))
        if node.blank_before and keeps_blank:
            statements = statements or [ir.Remark([])]
            statements[0].blank_before = True
        return statements

    def docstring(
        self,
        comments: Sequence[n.Comment],
        depth: int,
        width: int,
    ) -> list[ir.Stmt]:
        lines = [
            line for comment in self.take(comments) for line in self._text(comment)
        ]
        # Drop a frame of stars or dashes.
        lines = [line for line in lines if not re.fullmatch(r"\s*[*/=-]{4,}", line)]
        text = _restructured(textwrap.dedent("\n".join(lines)).strip())
        if not text:
            return []
        indent = "    " * depth
        text = text.replace("\\", "\\\\").replace('"""', r"\"\"\"")
        if "\n" not in text and len(indent + text) + 6 > width:
            text = "\n".join(
                textwrap.wrap(
                    text,
                    width - len(indent) - 3,
                    break_long_words=False,
                    break_on_hyphens=False,
                )
            )
            text += "" if "\n" in text else "\n"
        if "\n" in text:
            text = textwrap.indent(text.rstrip("\n"), indent).lstrip() + f"\n{indent}"
        ending = " " if text.endswith(('"', "\\")) else ""
        return [ir.evaluate(cst.SimpleString(f'"""{text}{ending}"""'))]


def doc_comments(node: n.Node) -> list[n.Comment]:
    """The doc comments directly above a declaration."""
    found: list[n.Comment] = []
    for comment in reversed(node.leading):
        if not is_doc(comment) or (comment.blank_after and found):
            break
        found.insert(0, comment)
    return found


def _with_backticks(text: str) -> str:
    return _XML_REFERENCE.sub(lambda found: f"`{found[1] or found[2]}`", text)


def _restructured(text: str) -> str:
    """Javadoc tags and XML sections as reStructuredText fields."""
    fields: list[str] = []

    def add_field(kind: str, subject: str, body: str) -> None:
        label = f"{_FIELDS[kind]} {subject}".strip() if kind in _FIELDS else "return"
        fields.append(
            f":{label}: "
            + "\n    ".join(part.strip() for part in body.strip().split("\n"))
        )

    def section(found: re.Match[str]) -> str:
        body = html.unescape(found[3])
        if found[1] in ("summary", "remarks", "value"):
            return textwrap.dedent(body).strip() + "\n"
        add_field(found[1], found[2] or "", body)
        return ""

    text = _XML_SECTION.sub(section, _with_backticks(text))
    prose, *tagged = re.split(
        r"(?:^|\s)(?=@(?:param|returns?|throws|exception)\b)", text
    )
    for entry in tagged:
        tag = _TAG.match(entry)
        assert tag
        subject, body = "", entry[tag.end() :]
        if tag[1] in _FIELDS:
            subject, _, body = body.partition(" ")
        add_field(tag[1], subject.strip(), body)
    prose = re.sub(r"\n{3,}", "\n\n", prose).strip()
    return "\n\n".join(
        filter(None, [prose, "\n".join(each.rstrip() for each in fields)])
    )
