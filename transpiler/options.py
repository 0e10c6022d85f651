"""How to translate."""

from dataclasses import dataclass

CURRENT_DIALECT = "1.1"
LEGACY_DIALECT = "0.9.9"


@dataclass(frozen=True, kw_only=True)
class Options:
    """The choices that change the generated Python. Each has a command-line flag."""

    exact: bool = False
    keep_names: bool = False
    dialect: str = CURRENT_DIALECT
    culture: str = ""  # empty for the invariant culture
    line_length: int = 88
    package: str = ""
    bindings: tuple[str, ...] = ()  # NAME or NAME:TYPE
    host_module: str = ""
    assemblies: tuple[str, ...] = ()
