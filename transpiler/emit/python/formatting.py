"""Running black, the slowest step, on no more than it may change.

Most generated lines are short and plain, and black would leave them as they are. Each
run of those is hidden behind one name while black lays out the rest.
"""

from __future__ import annotations

import re
from typing import NamedTuple

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^\\]|\\.)*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\#[^\n]*''',
    re.DOTALL,
)
_KEYWORDS = "return|in|if|elif|while|del|assert|with|for|raise|match|case|yield"
# Once strings and comments are blanked: all that black has an opinion on.
_UNSETTLED = re.compile(
    rf"""^\s*(?:def|class|import|from)\b | ^\s*["@.]  # blank lines go around these
    | \*\* | \[[^\]]*: | \b\d[\d_.]*[a-zA-Z]  # spacing and spelling
    | (?:^\s*|=\ |\b(?:{_KEYWORDS})\ )\( | ,\s*[)\]}}]  # parentheses and commas
    | ['\\]""",
    re.VERBOSE,
)
_CONTINUATION = re.compile(r"\s*(?:elif|else|except|finally|case)\b")


class _Line(NamedTuple):
    text: str
    indent: int
    is_code: bool
    is_settled: bool
    is_signature: bool  # a `def` line that would be settled but for that word


def formatted(code: str, line_length: int) -> str:
    import black  # slow to load, and code that is only run goes without
    from black.mode import TargetVersion

    mask = "_settled_"
    while mask in code:
        mask += "_"
    runs: list[str] = []
    skeleton = []
    lines = _lines(code, line_length)
    place = 0
    while place < len(lines):
        end = _end_of_run(lines, place)
        if end > place:
            skeleton.append(f"{' ' * lines[place].indent}{mask}{len(runs)}")
            runs.append("\n".join(line.text for line in lines[place:end]))
        elif _is_plain_signature(lines, place):
            skeleton.append(f"{' ' * lines[place].indent}def {mask}{len(runs)}():")
            runs.append(lines[place].text)
        else:
            skeleton.append(lines[place].text)
        place = max(end, place + 1)
    mode = black.Mode({TargetVersion.PY311}, line_length)
    laid_out = black.format_str("\n".join(skeleton), mode=mode)
    masked = rf"(?m)^ *(?:def )?{mask}(\d+)(?:\(\):)?$"
    return re.sub(masked, lambda found: runs[int(found[1])], laid_out)


def _is_plain_signature(lines: list[_Line], place: int) -> bool:
    """Only its blank lines concern black, unless `...` is to join it."""
    return lines[place].is_signature and not lines[place + 1].text.lstrip().startswith(
        "..."
    )


def _blanked(found: re.Match[str]) -> str:
    text = found[0]
    if text[0] == "#":
        return ""
    is_plain = text[0] == '"' and not text.startswith('"""') and '\\"' not in text
    return '""' if is_plain else "'" + "\n'" * text.count("\n")


def _lines(code: str, line_length: int) -> list[_Line]:
    found = []
    depth = 0  # of the brackets that earlier lines left open
    for text, bare in zip(
        code.split("\n"),
        _STRING_OR_COMMENT.sub(_blanked, code).split("\n"),
        strict=True,
    ):
        was_open = depth > 0
        depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        fits = len(text) <= line_length and text.isascii() and not (was_open or depth)
        keyword, _, rest = bare.lstrip().partition(" ")
        is_signature = fits and keyword == "def" and not _UNSETTLED.search(rest)
        is_settled = fits and not _UNSETTLED.search(bare)
        indent = len(text) - len(text.lstrip(" "))
        found.append(_Line(text, indent, bool(bare.strip()), is_settled, is_signature))
    return found


def _end_of_run(lines: list[_Line], start: int) -> int:
    """Where the whole statements that start here and are all settled end."""
    first = lines[start]
    if not first.is_code or not first.is_settled or _CONTINUATION.match(first.text):
        return start
    end = last = start
    for place in range(start, len(lines)):
        line = lines[place]
        starts_statement = line.indent == first.indent and not _CONTINUATION.match(
            line.text
        )
        if line.is_code and (line.indent < first.indent or starts_statement):
            end = last
        if not line.is_settled or (line.is_code and line.indent < first.indent):
            return end
        if line.is_code:
            last = place + 1
    return last


def names_in(code: str) -> set[str]:
    """The words of a module that are not in comments, plain strings or attributes."""

    def fields(found: re.Match[str]) -> str:
        is_template = code[max(found.start() - 1, 0)] == "f" and found[0][0] != "#"
        inside = re.findall(r"\{.*\}", found[0]) if is_template else []
        return " " + " ".join(re.sub(r"\}[^{}]*\{", " ", part) for part in inside)

    return set(re.findall(r"(?<![.\w])\w+", _STRING_OR_COMMENT.sub(fields, code)))
