"""All the codes together: what `--explain` prints, and the reference page."""

import pkgutil
import re
import textwrap
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from importlib import import_module

from transpiler import codes
from transpiler.codes.base import Code, Rank

_WIDTH = 88
_BLOCK_MARKUP = re.compile(r"^(?:[-|] |```|    )", re.MULTILINE)
_MEANINGS = {
    Rank.ERROR: "The script gets no module, or a file is not written.",
    Rank.ACTION: "The Python needs something from you before it can do its job.",
    Rank.DIFFERS: "The Python runs, but its results may not be the script's.",
    Rank.TIDY: "The Python is right, but less plain than it could be.",
}
_INTRODUCTION = """\
# Errors and notes

<!-- Generated from transpiler/codes. `pytest --update-golden` rewrites it. -->

`addy2py --explain CODE` prints any entry of this page. The terminal shows every rank but
the last, and [a report](review.md) shows them all."""


@cache
def all_codes() -> Mapping[str, Code]:
    """Every code by its id, worst rank first."""
    found = {
        value
        for module in pkgutil.iter_modules(codes.__path__, f"{codes.__name__}.")
        for value in vars(import_module(module.name)).values()
        if isinstance(value, Code)
    }
    ordered = sorted(found, key=lambda code: (list(Rank).index(code.rank), code.id))
    by_id = {code.id: code for code in ordered}
    if clashes := [code.id for code in ordered if by_id[code.id] != code]:
        raise ValueError(f"two codes have the id {clashes[0]}")
    return by_id


def explain(code: str) -> str:
    """What a code means and what to do. Raises LookupError if there is none such."""
    found = find_code(code)
    return f"{found.id} ({found.rank.value}): {found.title}\n\n{_wrapped(found)}"


def find_code(code: str) -> Code:
    """The code that a user has spelt. Raises LookupError if there is none such."""
    wanted = code.strip().strip("[]").upper()
    if found := all_codes().get(wanted):
        return found
    if similar := sorted(get_close_matches(wanted, all_codes())):
        raise LookupError(f"there is no code {code!r}; similar: {', '.join(similar)}")
    raise LookupError(
        f"there is no code {code!r}; give the one in brackets, as A101 in warning[A101]"
    )


def reference_page() -> str:
    """The Markdown of docs/diagnostics.md."""
    parts = [_INTRODUCTION]
    for rank, meaning in _MEANINGS.items():
        ranked = [code for code in all_codes().values() if code.rank is rank]
        rows = [f"| [{c.id}](#{c.id.lower()}) | {c.title} |" for c in ranked]
        table = "\n".join(["| Code | Title |", "|---|---|", *rows])
        parts += [f"## {rank.value.capitalize()}", meaning, table]
        for code in ranked:
            parts += [f"### {code.id}", f"**{code.title}**", _wrapped(code)]
    return "\n\n".join(parts) + "\n"


def _wrapped(code: Code) -> str:
    """The explanation with its prose filled, and its tables and lists as they are."""
    return "\n\n".join(
        (
            block
            if _BLOCK_MARKUP.search(block)
            else textwrap.fill(block, _WIDTH, break_on_hyphens=False)
        )
        for block in code.explanation.split("\n\n")
    )
