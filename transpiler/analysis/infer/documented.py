"""The types that a doc comment gives to parameters."""

from __future__ import annotations

import re

from transpiler.analysis.resolve.facts import Facts
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_WORDS = {
    **{name: t.BY_NAME[name] for name in "bool int decimal rational string".split()},
    **{name: t.BY_NAME[name] for name in "blob date duration closure".split()},
    **{name: t.BY_NAME[name] for name in "tuple list set map queue stack".split()},
    **{"boolean": t.BOOL, "integer": t.INT, "float": t.FLOAT, "function": t.CLOSURE},
}
_WORD = "|".join(_WORDS)
# `a decimal` and `a list of names` name a type; `a decimal separator` does not.
_DESCRIBED = (
    rf"[\s:-]*\(?(?:an? )?(?P<word>{_WORD})"
    r"(?= *(?:$|[,.;:)<*]|(?:of|from|between|that|which|to|with)\b))"
)


def documented_type(facts: Facts, parameter: n.Parameter) -> Type | None:
    """From `@param {int} n`, `@param n an int` or `<param name="n">An int</param>`."""
    holder = facts.parent_of.get(parameter)
    if isinstance(holder, n.Function):
        holder = facts.parent_of.get(holder)
    text = "\n".join(comment.text for comment in holder.leading) if holder else ""
    name = re.escape(parameter.name)
    for pattern in (
        rf"@param +\{{?(?P<word>{_WORD})\}}? +{name}\b",
        rf"@param +{name}\b{_DESCRIBED}",
        rf"""<param +name=["']{name}["'] *>{_DESCRIBED}""",
    ):
        if found := re.search(pattern, text, re.IGNORECASE | re.MULTILINE):
            return _WORDS[found["word"].lower()]
    return None
