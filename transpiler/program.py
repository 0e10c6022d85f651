"""What goes into the translator, and what comes out."""

from __future__ import annotations

from dataclasses import dataclass, field

from transpiler.diagnostics import Diagnostic
from transpiler.options import CURRENT_DIALECT, Options
from transpiler.source import Source
from transpiler.syntax import nodes as n


@dataclass(eq=False)
class Unit:
    """One parsed script of a program."""

    source: Source
    tree: n.Script
    module: str  # the absolute dotted name of its Python module
    # The script that each import names. An import that is absent names no script.
    imports: dict[n.Import, Unit] = field(default_factory=dict)
    dialect: str = CURRENT_DIALECT
    # Its path below the source or import folder, with slashes: the value of `__name`.
    relative_path: str = ""
    stub: Source | None = None  # the `.pyi` beside it, which declares types
    bindings: tuple[str, ...] | None = None  # its own, in place of `Options.bindings`

    def binding_types(self, options: Options) -> dict[str, str]:
        """The declared type, or "", of each variable that the host gives this script."""
        bindings = options.bindings if self.bindings is None else self.bindings
        pairs = (binding.partition(":") for binding in bindings)
        return {name: kind for name, _, kind in pairs}


@dataclass(frozen=True)
class LineLink:
    """A statement's lines in the script and in the module, both ends included."""

    script: tuple[int, int]
    python: tuple[int, int]


@dataclass
class Module:
    """One generated Python module."""

    name: str
    code: str
    script: str | None  # the source's path; None for a program's shared-state module
    is_entry: bool = False  # no other script imports it
    links: list[LineLink] = field(default_factory=list)  # in the order of the Python
    runtime_names: frozenset[str] = frozenset()  # dotted: "addyrt.to_text"


@dataclass
class Translation:
    """A script with an error has no module, and neither have its importers."""

    modules: list[Module] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
