"""What a report says, whatever its format."""

import ast
import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.naming import module_file
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.program import Module
from transpiler.review.verdict import Outcome, Verdict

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
    verdict: Verdict | None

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
        return self.verdict.outcome if self.verdict else None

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
    is_verified: bool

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
    def outcomes(self) -> Counter[Outcome]:
        return Counter(file.outcome for file in self.files if file.outcome)

    @property
    def share(self) -> NativeShare:
        shares = [file.share for file in self.files]
        return NativeShare(*map(sum, zip(*shares, strict=True)))


def gather(
    result: Conversion, output: Path | None, verdicts: Mapping[str, Verdict] | None
) -> Facts:
    """`verdicts` is None if nothing was to be verified."""

    def describe(script: ScriptResult | None, module: Module | None) -> FileFacts:
        verdict = verdicts.get(script.path) if verdicts and script else None
        if module is None:
            return FileFacts(script, None, None, False, NativeShare(), verdict)
        path = (output or Path()) / module_file(module.name)
        differs = output is not None and not _holds(path, module.code)
        share = native_share(module.code)
        return FileFacts(script, module, str(path), differs, share, verdict)

    files = [describe(script, script.module) for script in result.scripts]
    files += [describe(None, each) for each in result.modules if each.script is None]
    files.sort(key=_worst_first)
    return Facts(files, result.file_diagnostics, verdicts is not None)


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
