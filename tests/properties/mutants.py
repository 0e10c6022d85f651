"""Recorded cases with a small slip in them."""

import re
from dataclasses import replace

from tests.conformance.corpus import CASES
from tests.properties.checks import conversion_fault
from transpiler.options import Options
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import COMMENT, END, FIXED_KINDS, NAME, NUMBER, STRING

_OPERANDS = {NAME, NUMBER, STRING, "null", "true", "false", "this"}
# What reaches outside the process, or differs from one run or module to the next.
_UNREPEATABLE = re.compile(
    r"import|extern|System|eval|exit|readln|sleep|now|rand|shuffle|hash|\.line"
)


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


def write_runnable_mutant(random):
    """A script that is safe to run twice, in which values have changed places."""
    while True:
        case, text = _choose_case(random)
        is_plain = case.options == Options() and case.area not in ("dotnet", "rejected")
        if is_plain and not _UNREPEATABLE.search(text):
            return _swap_operands(_swap_operands(text, random), random)


def mutant_fault(case, text, *, exact):
    options = replace(case.options, exact=exact)
    include = case.subfolder("include") or ()
    return conversion_fault(text, options, str(case.script), include)
