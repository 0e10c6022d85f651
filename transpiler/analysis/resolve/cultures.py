"""Which cultures a program uses, when it does not leave that to `--culture`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from addyrt._culture import find_culture
from transpiler.analysis.resolve.facts import Facts
from transpiler.codes import host
from transpiler.library.culture import CHOSEN_AT_RUN_TIME
from transpiler.library.dotnet.cultures import CULTURE, CURRENT_CULTURES
from transpiler.program import Unit
from transpiler.syntax import nodes as n

_REPRODUCED_CALENDARS = ("Gregorian", "Buddhist")


def _row_name(facts: Facts, node: n.Node) -> str:
    external = facts.externals.get(node)
    return external.row.name if external and external.row else ""


def _assigned(facts: Facts) -> Iterator[str]:
    """The current cultures that the program changes, by their names in .NET."""
    for node, _ in facts.nodes(n.Assign):
        match node.target:
            case n.Attribute(name=name) | n.Path(parts=[*_, name]):
                value = _row_name(facts, node.value)
                is_invariant = value == f"{CULTURE.name}::InvariantCulture"
                is_idle = is_invariant and not facts.options.culture
                if name in CURRENT_CULTURES.split() and not is_idle:
                    yield name


def script_culture(facts: Facts) -> str:
    """The culture of the script's own text, which is .NET's `CurrentUICulture`."""
    is_assigned = any("UI" in name for name in _assigned(facts))
    return CHOSEN_AT_RUN_TIME if is_assigned else facts.options.culture


def changes_culture(facts: Facts) -> bool:
    """If so, .NET's members may write in another culture than the script does."""
    return any(_assigned(facts))


def _named_cultures(facts: Facts) -> Iterator[tuple[str, n.Node, Unit]]:
    for unit in facts.entries if facts.options.culture else ():
        for first in unit.tree.block.body[:1]:
            yield facts.options.culture, first, unit
    calls: list[tuple[n.Call | n.New, Unit]] = [
        *facts.nodes(n.Call),
        *facts.nodes(n.New),
    ]
    for call, unit in calls if facts.externals else ():
        callee = call.callee if isinstance(call, n.Call) else call
        if _row_name(facts, callee).startswith(CULTURE.name) and call.args:
            if isinstance(name := call.args[0].value, n.Literal):
                yield str(name.value), name, unit


def check_calendars(facts: Facts) -> None:
    for name, node, unit in _named_cultures(facts):
        with suppress(ValueError):  # the script raises there too
            if (calendar := find_culture(name).calendar) not in _REPRODUCED_CALENDARS:
                message = f".NET writes and reads {name}'s dates in the {calendar} calendar; the Python uses the Gregorian one"
                fix = "convert such dates with a calendar library"
                facts.report(unit, host.OTHER_CALENDAR, node, message, fix)
