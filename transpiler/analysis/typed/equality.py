"""The classes whose `operator ==` can be Python's `__eq__`.

Searches, keys and `!=` use `equals`, which is otherwise `__eq__`. So it takes a class
whose instances the program never compares in one of those ways.
"""

from __future__ import annotations

from transpiler.analysis.infer import Solver
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

PYTHON_OPERATORS = {"==": "__eq__", "!=": "__ne__"}


def has_plain_equality(solver: Solver, cls: ClassInfo) -> bool:
    facts = solver.facts
    operators = [cls.members[name] for name in PYTHON_OPERATORS if name in cls.members]
    # Python would ask a subclass on the right first.
    is_alone = not cls.subclasses and not (cls.parent and cls.parent.decl)
    if "==" not in cls.members or "equals" in cls.members or not is_alone:
        return False
    if (
        cls in solver.compared_classes
        or cls in solver.escaped_classes
        or solver.is_disabled
    ):
        return False
    subjects = t.join(
        solver.types.get(x.subject, t.NEVER) for x, _ in facts.nodes(n.Switch)
    )
    return not (cls in subjects.refs or facts.is_open(cls.unit)) and all(
        each.scope == "public"
        and each.function
        and solver.signatures[facts.scope_of[each.function]].result.type.within(t.BOOL)
        for each in operators
    )


def is_reached_by_helper(solver: Solver, cls: ClassInfo, symbol: str) -> bool:
    """Whether `addyrt` may apply the operator, and so needs it under its own name."""
    function = cls.members[symbol].function
    scope = function and solver.facts.scope_of[function]
    for node, action in solver.actions.items():
        if scope in action.callees:
            left = (
                solver.types.get(node.left, t.ANY)
                if isinstance(node, n.Binary)
                else t.ANY
            )
            if not left.within(t.INSTANCE) or classes_in(left) != [cls]:
                return True
    return False
