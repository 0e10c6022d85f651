"""Warnings where the Python may not do what the interpreter did.

Each check covers an entry of docs/differences.md. It warns where the types, or the
constants that can reach a place, allow the case; a value of unknown type gets no warning.
"""

from transpiler.analysis.typed.differences import (
    classes,
    collections,
    declarations,
    engine,
    functions,
    layouts,
    legacy,
    lifetimes,
    loops,
    numbers,
    ordering,
    statements,
    text,
)
from transpiler.analysis.typed.differences.survey import Survey
from transpiler.analysis.typed.results import Analysis

_CHECKS = [
    check
    for topic in (
        *(numbers, ordering, text, collections, loops),
        *(classes, functions, lifetimes, declarations, statements),
        *(engine, legacy, layouts),
    )
    for check in topic.CHECKS
]


def warn_about_differences(analysis: Analysis) -> None:
    if not (analysis.facts.is_snippet or analysis.solver.is_disabled):
        survey = Survey(analysis)
        for check in _CHECKS:
            check(survey)
