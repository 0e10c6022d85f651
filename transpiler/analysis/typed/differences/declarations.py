"""Names that a script declares twice, or uses before it has them."""

from __future__ import annotations

from itertools import product

from transpiler.analysis.resolve.dotnet import FRAMEWORK_ROOTS
from transpiler.analysis.resolve.symbols import ScopeKind
from transpiler.analysis.resolve.targets import is_void_probe
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences
from transpiler.library.dotnet import TYPE_NAMES
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def _second_declarations(s: Survey) -> None:
    for name in s.facts.doubtful_declarations:
        s.warn(
            differences.VARIABLE_LIFETIME,
            name,
            f"if `{name.name}` exists by now, the interpreter raises; the Python "
            "assigns it",
            "use another name, or declare it once before the branch",
        )


def _repeated_declarations(s: Survey) -> None:
    """Under an `if`, the script probably sees to it that one runs only once."""
    parent_of = s.facts.parent_of
    for symbol in s.facts.symbols:
        for first, again in product(symbol.declarations, repeat=2):
            is_guarded = any(
                isinstance(x, n.If) for x in s.facts.ancestors(again)
            ) and (first is again or parent_of[first] is not parent_of[again])
            is_near = s.timeline.unit_of[first] is s.timeline.unit_of[again]
            if is_near and not is_guarded and s.timeline.may_follow(first, again):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    again,
                    f"if `{symbol.name}` is declared a second time, the interpreter "
                    "raises; the Python does not",
                    "declare it once, at the top level",
                )


def _early_uses(s: Survey) -> None:
    """The Python has its declarations and its .NET names from the start."""

    def warn_if_before(node: n.Node, name: str, source: n.Node) -> None:
        script = s.facts.script_scope[s.timeline.unit_of[source]]
        steps = s.timeline.places(node).get(script, ())
        if any(step.span.end <= source.span.start for step in steps):
            s.warn(
                differences.VARIABLE_LIFETIME,
                node,
                f"if this runs before line {source.span.line} has brought `{name}`, "
                "the interpreter raises; the Python does not",
                "move that line up",
            )

    for symbol in s.facts.symbols:
        if symbol.declarations and symbol not in s.facts.used_early:
            first = symbol.declarations[0]
            unit = s.timeline.unit_of[first]
            is_plain = s.facts.parent_of[first] is unit.tree.block
            for use in symbol.reads if is_plain else ():
                if use.node in s.timeline.unit_of:
                    warn_if_before(use.node, symbol.name, first)
    imports = [x for x, unit in s.facts.nodes(n.Import) if x not in unit.imports]
    for node in s.facts.externals if imports else ():
        if isinstance(node, n.Path | n.New):
            root, *_ = node.parts if isinstance(node, n.Path) else node.path
            if root not in (*FRAMEWORK_ROOTS, *t.BY_NAME):
                source = next((x for x in imports if _brings(x, root)), imports[0])
                warn_if_before(node, root, source)


def _brings(node: n.Import, name: str) -> bool:
    is_below = "::".join([*node.path, name]) in TYPE_NAMES
    return is_below or name == (node.alias or node.path[-1])


def _uses_while_loading(s: Survey) -> None:
    """While a library loads, it sees only its own names and those that it imports."""
    facts = s.facts
    libraries = [unit for unit in facts.units if unit not in facts.entries]
    shared = [each for each in facts.symbols if each.is_shared and each.scope]
    for symbol, library in product(shared, libraries):
        makers = [
            *(x.node for x in symbol.writes if x.scope.host.role is ScopeKind.SCRIPT),
            *symbol.declarations,
        ]
        homes = {s.timeline.unit_of.get(each) for each in makers}
        if not makers or any(
            x and facts.import_graph.may_load(library, x) for x in homes
        ):
            continue
        uses = [
            use.node
            for use in symbol.reads
            if not (isinstance(use.node, n.Name) and is_void_probe(facts, use.node))
        ]
        if any(_may_precede_loading(s, each, library) for each in makers):
            uses += s.possible_writes(symbol)
        for node in filter(s.timeline.unit_of.__contains__, uses):
            if facts.script_scope[library] in s.timeline.places(node):
                s.warn(
                    differences.VARIABLE_LIFETIME,
                    node,
                    f"while {library.source.path} loads, the interpreter hides the "
                    f"`{symbol.name}` of other scripts from it; the Python does not",
                    "import the script that defines it, or declare a local with `var`",
                )


def _may_precede_loading(s: Survey, step: n.Node, library: Unit) -> bool:
    """For a step at the top level of a script that the library does not import."""
    unit, graph = s.timeline.unit_of.get(step), s.facts.import_graph
    imports = unit.imports.items() if unit else ()
    loading = [node for node, each in imports if graph.may_load(each, library)]
    return not loading or any(step.span.start < node.span.start for node in loading)


CHECKS: list[Check] = [
    _second_declarations,
    _repeated_declarations,
    _early_uses,
    _uses_while_loading,
]
