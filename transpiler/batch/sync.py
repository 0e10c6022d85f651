"""Writing the translations into the output folder, so that each program stays whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from transpiler.batch.clashes import Clash, Versions, find_clashes
from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import WriteError
from transpiler.batch.holding import Ties
from transpiler.batch.manifest import FileRecord, Pending, Role, ScriptRecord
from transpiler.batch.naming import module_name
from transpiler.batch.output import Output
from transpiler.batch.planning import Step, cannot
from transpiler.batch.results import about_file
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic


class Frozen(NamedTuple):
    """Why a module that cannot be generated would not work with its new libraries."""

    reason: str
    fix: str


class Sync:
    """Modules go by their scripts' keys here, and a shared-state module by its file."""

    def __init__(self, output: Output, files: dict[str, str]) -> None:
        self.steps: dict[str, Step] = {}
        self.frozen: dict[str, Frozen] = {}
        self.records: dict[str, ScriptRecord] = {}  # as they are to be afterwards
        self.ties = Ties()
        self._output = output
        self._files = files  # of each script, as it is now
        self._held: dict[str, str] = {}  # each with the module that is the cause
        self._skipped: set[str] = set()  # changes to retired modules that nothing needs

    def run(self) -> None:
        groups = self.ties.groups()
        self._hold()
        for group in groups:
            self._refuse_clashes(group)
        self._hold()
        if self._output.announce([self._pending(group) for group in groups]):
            for group in groups:
                self._write(group)
            self._report()

    def _hold(self) -> None:
        changing = {node for node, step in self.steps.items() if step.changes}
        asked = sorted(node for node in changing if not self.steps[node].is_retired)
        changing |= self.frozen.keys()
        needed = self.ties.needed(asked, changing)
        self._skipped = changing - needed.keys()
        stuck = [n for n in needed if n in self.frozen or self.steps[n].problem]
        self._held = self.ties.held(stuck, needed)

    def _goes_ahead(self, node: str) -> bool:
        return node in self.steps and not (node in self._held or node in self._skipped)

    def _writes(self, group: Sequence[str]) -> dict[str, bytes]:
        steps = (self.steps[node] for node in filter(self._goes_ahead, group))
        return {step.name: step.after for step in steps if step.after is not None}

    def _refuse_clashes(self, group: Sequence[str]) -> None:
        if not self._writes(group):
            return
        versions, nodes = self._versions(group)
        if all(each.after == each.generated for each in versions.values()):
            return
        for clash in find_clashes(versions):
            self._refuse_clash(clash, nodes[clash.module], nodes.get(clash.home))

    def _refuse_clash(self, clash: Clash, node: str, home: str | None) -> None:
        planner, name = self._output.planner, self._file(node)
        path, step = self._output.path(name), self.steps.get(node)
        fix = f"make the line right by hand, then pass {planner.resolving(name)}"
        if planner.is_resolved(name) or (
            home and planner.is_resolved(self._file(home))
        ):
            doubt = about_file(
                codes.DOUBTFUL_MERGE, path, f"check this line: {clash.message}"
            )
            self._output.add(replace(doubt, line=clash.line, details=(clash.text,)))
        elif step is None or node in self._skipped:
            reason = f"{clash.message} in {path}"
            self.frozen.setdefault(node, Frozen(reason, fix))
        elif not step.problem:
            problem = about_file(
                codes.EDITED, path, f"not updated, because {clash.message}", fix
            )
            step.refuse(replace(problem, line=clash.line, details=(clash.text,)))

    def _versions(
        self, group: Sequence[str]
    ) -> tuple[dict[str, Versions], dict[str, str]]:
        """The texts of a group's modules, and their nodes, by module name."""
        versions: dict[str, Versions] = {}
        nodes = {}

        def add(node: str, name: str, texts: Versions) -> None:
            module = module_name(name)
            known = versions.get(module, (None, None, None))
            pairs = zip(texts, known, strict=True)
            versions[module] = Versions(*(b if a is None else a for a, b in pairs))
            nodes[module] = node

        for node in group:
            if self._goes_ahead(node):
                step = self.steps[node]
                after = step.before if step.after is None else step.after
                add(node, step.origin or step.name, Versions(step.before, None, None))
                add(node, step.name, Versions(None, step.generated, after))
            elif node in self._files:
                name = self._files[node]
                found, base = self._output.read(name), self._output.files[name].text
                generated = found if base is None else base.encode()
                add(node, name, Versions(found, generated, found))
        return versions, nodes

    def _file(self, node: str) -> str:
        return self._files.get(node) or self.steps[node].name

    def _pending(self, group: Sequence[str]) -> Pending:
        nodes = list(filter(self._goes_ahead, group))
        files: dict[str, FileRecord] = {}
        for step in (self.steps[node] for node in nodes):
            if step.origin and step.origin != step.name:
                old = self._output.files[step.origin]
                files.setdefault(
                    step.origin, replace(old, role=Role.LEFTOVER, text=None)
                )
            files[step.name] = step.record
        written = {
            name: file_digest(data) for name, data in self._writes(group).items()
        }
        scripts = {node: self.records[node] for node in nodes if node in self.records}
        return Pending(written, files, scripts)

    def _write(self, group: Sequence[str]) -> None:
        while True:
            try:
                self._output.write_together(self._writes(group))
                break
            except WriteError as failure:
                path = self._output.path(failure.name)
                message = cannot("write", failure)
                for step in (self.steps[n] for n in group if n in self.steps):
                    if step.name == failure.name:
                        step.refuse(about_file(codes.UNWRITABLE, path, message))
                self._hold()
        self._output.manifest.adopt(self._pending(group))

    def _report(self) -> None:
        for node, step in sorted(self.steps.items(), key=lambda pair: pair[1].name):
            if node in self._held and step.changes and not step.problem:
                step.refuse(self._held_back(step, self._held[node]))
            is_reported = step.changes or not step.is_retired
            if node not in self._skipped and is_reported:
                self._output.report(step)

    def _held_back(self, step: Step, cause: str) -> Diagnostic:
        path = self._output.path(self._file(cause))
        reason = f"it must change together with {path}, which cannot be updated"
        default = Frozen(reason, "deal with that file, and convert again")
        reason, fix = self.frozen.get(cause, default)
        message = f"held back, because {reason}"
        return about_file(codes.HELD_BACK, self._output.path(step.name), message, fix)
