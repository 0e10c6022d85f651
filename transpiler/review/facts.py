"""What a report says, whatever its format."""

import ast
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.naming import module_file
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.program import Module
from transpiler.review.bridge import BridgedType, bridged_types
from transpiler.review.calls.findings import CallVerdict
from transpiler.review.coverage import Coverage
from transpiler.review.verdict import Outcome, Verdict, worst
from transpiler.review.verification import Verification

RANK_KEYS = {rank: rank.name.lower() for rank in Rank}
_RUNTIME = "addyrt"
_QUOTED_NAME = re.compile(r"`(\w+)`")


class NativeShare(NamedTuple):
    """How many Python statements there are, and how many name nothing of the runtime."""

    native: int = 0
    statements: int = 0

    @property
    def ratio(self) -> float | None:
        return self.native / self.statements if self.statements else None


@dataclass(frozen=True)
class FileFacts:
    """A script and its module. A shared-state module has no script."""

    script: ScriptResult | None
    module: Module | None
    python_path: str | None
    differs_on_disk: bool
    share: NativeShare
    verdict: Verdict | None = None
    functions: list[CallVerdict] | None = None
    coverage: Coverage | None = None

    @property
    def name(self) -> str:
        return self.script.path if self.script else self.python_path or ""

    @property
    def notes(self) -> list[Diagnostic]:
        return self.script.diagnostics if self.script else []

    @property
    def counts(self) -> Counter[Rank]:
        return Counter(note.rank for note in self.notes)

    @property
    def outcome(self) -> Outcome | None:
        """Any difference counts. Otherwise its runs decide, or else its functions."""
        of_functions = {each.outcome for each in self.functions or ()}
        if self.verdict and Outcome.DIFFERENT not in of_functions:
            return self.verdict.outcome
        return worst(of_functions - {Outcome.UNCHECKED} or of_functions)

    def python_line(self, note: Diagnostic) -> int | None:
        """A line of the innermost statement around a note: one it quotes, or the first."""
        links = self.module.links if self.module else []
        around = [x for x in links if x.script[0] <= note.line <= x.script[1]]
        if not (around and self.module):
            return None
        innermost = min(around, key=lambda link: link.script[1] - link.script[0])
        if quoted := _QUOTED_NAME.search(note.message):
            lines, name = self.module.code.split("\n"), rf"\b{quoted[1]}\b"
            spans = (link.python for link in around if link.script == innermost.script)
            for first, last in spans:
                for number in range(first, last + 1):
                    if re.search(name, lines[number - 1]):
                        return number
        return innermost.python[0]


@dataclass(frozen=True)
class Facts:
    files: list[FileFacts]  # worst first
    other_notes: list[Diagnostic]  # of no script
    verification: Verification

    @property
    def scripts(self) -> list[FileFacts]:
        return [file for file in self.files if file.script]

    @property
    def converted(self) -> int:
        return sum(file.module is not None for file in self.scripts)

    @property
    def notes(self) -> list[Diagnostic]:
        return [note for file in self.files for note in file.notes] + self.other_notes

    @property
    def counts(self) -> Counter[Rank]:
        return Counter(note.rank for note in self.notes)

    @property
    def is_verified(self) -> bool:
        return self.verification != Verification()

    @property
    def bridged(self) -> list[BridgedType]:
        return bridged_types(self.notes)

    @property
    def share(self) -> NativeShare:
        shares = [file.share for file in self.files]
        return NativeShare(*map(sum, zip(*shares, strict=True)))


def gather(result: Conversion, output: Path | None, found: Verification) -> Facts:
    def describe(script: ScriptResult | None, module: Module | None) -> FileFacts:
        key = script.path if script else ""
        verdict = found.verdicts.get(key)
        if module is None:
            return FileFacts(script, None, None, False, NativeShare(), verdict)
        path = (output or Path()) / module_file(module.name)
        differs = output is not None and not _holds(path, module.code)
        share = native_share(module.code)
        functions, coverage = (found.functions or {}).get(key), (
            found.coverage or {}
        ).get(key)
        return FileFacts(
            script, module, str(path), differs, share, verdict, functions, coverage
        )

    files = [describe(script, script.module) for script in result.scripts]
    files += [describe(None, each) for each in result.modules if each.script is None]
    files.sort(key=_worst_first)
    return Facts(files, result.file_diagnostics, found)


def native_share(code: str) -> NativeShare:
    """Imports and docstrings are not counted. Of a block, only its header is its own."""
    with warnings.catch_warnings(action="ignore"):
        nodes = list(ast.walk(ast.parse(code)))
    runtime = {name for node in nodes for name in _runtime_imports(node)}
    statements = [node for node in nodes if _is_counted(node)]
    native = sum(runtime.isdisjoint(_own_names(node)) for node in statements)
    return NativeShare(native, len(statements))


def _runtime_imports(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Import | ast.ImportFrom):
        for alias in node.names:
            source = getattr(node, "module", None) or alias.name
            if source.partition(".")[0] == _RUNTIME:
                yield alias.asname or alias.name.partition(".")[0]


def _is_counted(node: ast.AST) -> bool:
    match node:
        case ast.Import() | ast.ImportFrom() | ast.Expr(value=ast.Constant()):
            return False
    return isinstance(node, ast.stmt)


def _own_names(statement: ast.AST) -> Iterator[str]:
    pending = [statement]
    for node in pending:  # grows
        if isinstance(node, ast.Name):
            yield node.id
        pending += (
            x for x in ast.iter_child_nodes(node) if not isinstance(x, ast.stmt)
        )


def _holds(path: Path, code: str) -> bool:
    try:
        return path.read_text("utf-8") == code
    except (OSError, ValueError):
        return False


def _worst_first(file: FileFacts) -> tuple[object, ...]:
    errors, *notes = (-file.counts[rank] for rank in Rank)
    ratio = 1 if file.share.ratio is None else file.share.ratio
    return errors, file.outcome is not Outcome.DIFFERENT, notes, ratio, file.name
