"""The assumptions that a program's own text speaks against."""

from __future__ import annotations

import re
from datetime import datetime

from addyrt._strings import to_lower, to_upper
from transpiler.analysis.resolve.facts import Facts
from transpiler.library.rows import Assumption
from transpiler.syntax import nodes as n
from transpiler.types.lattice import MAX_INT

_FIRST_LONG_YEAR = 1000
_SPELT_YEAR = re.compile(r"\b([0-9]{4})-[01][0-9]-[0-3][0-9]\b")


def refuted_assumptions(facts: Facts) -> frozenset[Assumption]:
    """Types lose a constant that goes into a collection, so these look at the source."""
    shown = {
        Assumption.CASE: _has_odd_letters(facts),
        Assumption.INT_SIZE: _adds_beyond_an_int(facts),
        Assumption.YEAR: _has_early_date(facts),
    }
    return frozenset(assumption for assumption, is_shown in shown.items() if is_shown)


def _has_odd_letters(facts: Facts) -> bool:
    texts = [node.value for node, _ in facts.nodes(n.Literal)]
    texts += [part for node, _ in facts.nodes(n.Template) for part in node.parts]
    return any(
        text.upper() != to_upper(text) or text.lower() != to_lower(text)
        for text in texts
        if isinstance(text, str) and not text.isascii()
    )


def _adds_beyond_an_int(facts: Facts) -> bool:
    return any(
        node.kind in ("int", "long")
        and node.value >= MAX_INT
        and getattr(facts.parent_of.get(node), "op", "") == "+"
        for node, _ in facts.nodes(n.Literal)
    )


def _has_early_date(facts: Facts) -> bool:
    years = [
        node.value.year
        for node, _ in facts.nodes(n.Literal)
        if isinstance(node.value, datetime)
    ]
    texts = (node.value for node, _ in facts.nodes(n.Literal) if node.kind == "string")
    years += (int(year) for text in texts for year in _SPELT_YEAR.findall(text))
    for call, _ in facts.nodes(n.Call):
        match call:
            case n.Call(
                callee=n.Path(parts=["date", "of"]),
                args=[n.Item(value=n.Literal(value=int(year))), *_],
            ):
                years.append(year)
    return any(year < _FIRST_LONG_YEAR for year in years) or any(
        node.name == "MINDATE" for node, _ in facts.nodes(n.Name)
    )
