"""Recorded cases with a small slip in them."""

import re
from dataclasses import replace

from tests.conformance.corpus import CASES
from tests.properties.checks import conversion_fault
from tests.properties.differential import Trial
from transpiler.source import Source
from transpiler.syntax import parse
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import COMMENT, END, FIXED_KINDS, NAME, NUMBER, STRING

_OPERANDS = {NAME, NUMBER, STRING, "null", "true", "false", "this"}
# What reaches outside the process, or differs from one run to the next.
_UNREPEATABLE = re.compile(
    r"extern|System::(IO|Diag|Env|Runtime)|File|Directory|Process|Environment|Stream"
    r"|Guid|Stopwatch|[nN]ow\b|Today|sleep|__context"
)
_LITERALS = "0 1 2 3 7 100 2.5 0.0 2d 3L '' 'a' '7' null true false".split()
_OPERATORS = [
    text.split()
    for text in (
        "+ - * / %",
        "< <= > >= == != ===",
        "&& || ??",
        "= += -= *= ??=",
        "++ --",
        "break continue return",
    )
]


def tokens_of(text):
    return [each for each in scan(text, FIXED_KINDS) if each.kind not in (COMMENT, END)]


def _remove_token(text, random):
    token = random.choice(tokens_of(text))
    return text[: token.start] + text[token.end :]


def _swap(text, first, second):
    first, second = sorted([first, second], key=lambda token: token.start)
    return (
        text[: first.start]
        + text[second.start : second.end]
        + text[first.end : second.start]
        + text[first.start : first.end]
        + text[second.end :]
    )


def _swap_neighbours(text, random):
    tokens = tokens_of(text)
    index = random.randrange(len(tokens) - 1)
    return _swap(text, *tokens[index : index + 2])


def _swap_operands(text, random):
    """This mostly still parses, so it reaches the analysis and the emitter."""
    tokens = tokens_of(text)
    operands = [token for token in tokens if token.kind in _OPERANDS]
    return _swap(text, *random.sample(operands if len(operands) > 1 else tokens, 2))


def _remove_line(text, random):
    lines = text.split("\n")
    del lines[random.randrange(len(lines))]
    return "\n".join(lines)


_SLIPS = [_remove_token, _swap_neighbours, _swap_operands, _swap_operands, _remove_line]


def _choose_case(random):
    while True:
        case = random.choice(CASES)
        text = case.script.read_text("utf-8")
        if len(tokens_of(text)) > 1:  # a script may be all comment
            return case, text


def write_mutant(random):
    """A case, and its script with one slip."""
    case, text = _choose_case(random)
    return case, random.choice(_SLIPS)(text, random)


def _replace_token(text, random):
    """By a literal, a name of the script, or an operator of the same family."""
    tokens = tokens_of(text)
    names = [token.text for token in tokens if token.kind == NAME]
    choices = {NAME: names, NUMBER: _LITERALS, STRING: _LITERALS + names, "var": [""]}
    choices |= {symbol: family for family in _OPERATORS for symbol in family}
    token = random.choice([each for each in tokens if each.kind in choices] or tokens)
    new = random.choice(choices.get(token.kind, [""]))
    return text[: token.start] + new + text[token.end :]


def _merge_names(text, random):
    """One name for two things, as in a script that reuses its scratch variables."""
    tokens = [token for token in tokens_of(text) if token.kind == NAME]
    assigned = sorted(set(re.findall(r"(?<![.\w])([a-z]\w*) (?:=|in) ", text)))
    if len(assigned) > 1:
        old, new = random.sample(assigned, 2)
        for token in reversed(tokens):
            if token.text == old:
                text = text[: token.start] + new + text[token.end :]
    return text


def _move_line(text, random):
    lines = text.split("\n")
    place = random.randrange(len(lines))
    line = lines[place] if random.random() < 0.5 else lines.pop(place)
    lines.insert(max(place + random.randint(-3, 3), 0), line)
    return "\n".join(lines)


_EDITS = [*[_replace_token] * 3, _swap_operands, _merge_names, _move_line, _remove_line]


def program_text(case):
    """A case and its libraries as one text."""
    text = case.script.read_text("utf-8-sig")
    for path in sorted(case.folder.rglob("*.add")) if case.folder else ():
        if path != case.script:
            place = path.relative_to(case.folder).as_posix()
            text += f"\n//// {place}\n{path.read_text('utf-8-sig')}"
    return text


def write_runnable_mutant(random):
    """A case that is safe to run, with up to three edits after which it still parses."""
    while True:
        case, _ = _choose_case(random)
        text = program_text(case)
        if not (case.refused_line or _UNREPEATABLE.search(text)):
            break
    for _ in range(random.randint(1, 3)):
        edited = random.choice(_EDITS)(text, random)
        if len(tokens_of(edited)) > 1:
            if not parse(Source(case.name, edited), case.options.dialect)[1]:
                text = edited
    return Trial(text, case.options, case.recorded(".in").decode(), 50_000)


def mutant_fault(case, text, *, exact):
    options = replace(case.options, exact=exact)
    include = case.subfolder("include") or ()
    return conversion_fault(text, options, str(case.script), include)
