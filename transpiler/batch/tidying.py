"""The files that no script asks for: those that stay, and those that `--prune` removes."""

from __future__ import annotations

import posixpath
from collections.abc import Collection, Iterable, Mapping

from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import WriteError
from transpiler.batch.manifest import FileRecord, Pending, Role
from transpiler.batch.naming import module_name
from transpiler.batch.outline import outline_of
from transpiler.batch.output import Output
from transpiler.batch.planning import Step, cannot
from transpiler.batch.results import Action, about_file
from transpiler.batch.runtime import RUNTIME_FOLDER, runtime_files
from transpiler.codes import batch as codes

_INIT = "__init__.py"


def imported_by(output: Output, names: Iterable[str]) -> set[str]:
    """The modules that some files import, as they stand."""
    outlines = (outline_of(output.read(name) or b"") for name in names)
    return {module for outline in outlines for module in outline.imports}


def settle_orphans(
    output: Output, reasons: Mapping[str, str], removable: Collection[str], prune: bool
) -> None:
    """Remove each of some files if it may go, or else give its reason, if it has one."""
    going = {name for name in removable if prune and output.is_unedited(name)}
    staying = [n for n, f in output.files.items() if f.role is not Role.SUPPORT]
    needed = {*staying, *output.foreign} - going if going else set()
    while going and needed:
        imported = imported_by(output, needed)
        needed = {name for name in going if module_name(name) in imported}
        going -= needed
    for name, reason in sorted(reasons.items()):
        if name in going:
            output.remove(name)
        elif reason:
            if not output.is_unedited(name):
                advice = "it was edited, so even --prune leaves it"
            elif prune:
                advice = "--prune leaves it, as it may still be in use"
            else:
                advice = "--prune removes it"
            _keep(output, name, f"{reason}; {advice}")


def _keep(output: Output, name: str, reason: str) -> None:
    output.say(codes.RETAINED, name, f"kept, though {reason}")
    output.note(name, Action.RETAINED)


def settle_runtime(output: Output, prune: bool) -> None:
    """Deal with a copy of addyrt that this run has not asked for."""
    copy = _runtime_copy(output)
    if prune and all(map(output.is_unedited, copy)):
        for name in sorted(copy):
            output.remove(name)
    elif f"{RUNTIME_FOLDER}{_INIT}" in copy:
        update_runtime(output)
        _keep(output, RUNTIME_FOLDER, "--standalone is not given; --prune removes it")


def update_runtime(output: Output) -> None:
    """Bring the copy of addyrt up to date: modules may need its newest names."""
    steps = _write_support(output, runtime_files())
    for name in _runtime_copy(output) - {step.name for step in steps}:
        if output.is_unedited(name):
            output.remove(name)


def _runtime_copy(output: Output) -> set[str]:
    return {name for name in output.files if name.startswith(RUNTIME_FOLDER)}


def update_packages(output: Output, prune: bool) -> None:
    """Give each folder an `__init__.py`. One that the user has written will do."""
    files = output.files
    markers = {name for name in files if posixpath.basename(name) == _INIT}
    markers -= _runtime_copy(output)
    modules = [name for name, file in files.items() if file.role is not Role.SUPPORT]
    needed = {f"{folder}/{_INIT}" for name in modules for folder in _folders(name)}
    _write_support(
        output, dict.fromkeys(filter(output.is_missing, sorted(needed)), b"")
    )
    for name in sorted(markers - needed, key=len, reverse=True):
        if not output.is_unedited(name):
            del files[name]
        elif prune and not any(
            f.startswith(name.removesuffix(_INIT)) for f in output.foreign
        ):
            output.remove(name)


def _write_support(output: Output, contents: Mapping[str, bytes]) -> list[Step]:
    steps = []
    for name, data in contents.items():
        record = FileRecord(Role.SUPPORT, "", file_digest(data), None)
        step = Step(name, record, data, origin=name if name in output.files else "")
        steps.append(output.planner.plan(step))
    changes = {
        step: Pending(
            {} if step.after is None else {step.name: step.record.sha256},
            {step.name: step.record},
            {},
        )
        for step in steps
    }
    if not output.announce(list(changes.values())):
        return steps
    for step, change in changes.items():
        try:
            output.write_together({} if step.after is None else {step.name: step.after})
        except WriteError as error:
            path = output.path(step.name)
            step.refuse(about_file(codes.UNWRITABLE, path, cannot("write", error)))
        if not step.problem:
            output.manifest.adopt(change)
        output.report(step)
    return steps


def _folders(name: str) -> list[str]:
    return [name.rsplit("/", depth)[0] for depth in range(1, name.count("/") + 1)]
