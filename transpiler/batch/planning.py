"""What should become of one file of the output, given what is there now."""

from __future__ import annotations

import codecs
import os
from collections.abc import Collection
from dataclasses import dataclass, replace

from transpiler.batch.fingerprint import file_digest, file_text
from transpiler.batch.folder import OutputFolder
from transpiler.batch.manifest import FileRecord, Role
from transpiler.batch.merge import Conflict, merge
from transpiler.batch.outline import compile_error
from transpiler.batch.results import Action, about_file, list_some
from transpiler.batch.settings import Settings
from transpiler.codes import batch as codes
from transpiler.codes.base import Code
from transpiler.diagnostics import Diagnostic


@dataclass(eq=False)
class Step:
    """A file, and its way to what is generated now."""

    name: str
    record: FileRecord  # what the manifest is to say of it afterwards
    generated: bytes
    action: Action = Action.UNCHANGED
    origin: str = ""  # the file that it continues: itself, unless its module has moved
    before: bytes | None = None  # the contents of that file
    after: bytes | None = None  # what is to be written, if anything
    displaces: str = ""  # the script whose module has this file now, and is moving out
    is_retired: bool = False  # its script is gone, so it changes only if it must
    problem: Diagnostic | None = None  # why it is left alone

    @property
    def changes(self) -> bool:
        """Whether it differs from what the other generated files expect."""
        return self.after is not None or self.problem is not None

    def write(self, action: Action, data: bytes) -> None:
        self.action = action
        self.after = None if (self.origin, self.before) == (self.name, data) else data

    def refuse(self, problem: Diagnostic) -> None:
        self.action, self.problem, self.after = Action.KEPT, problem, None


class Planner:
    def __init__(
        self, folder: OutputFolder, files: dict[str, FileRecord], settings: Settings
    ) -> None:
        self._folder = folder
        self._files = files
        self._settings = settings
        self._resolved = {os.path.realpath(path) for path in settings.resolved}

    def is_resolved(self, name: str) -> bool:
        """Whether the user has declared a file right as it is."""
        return bool(self._resolved) and (
            os.path.realpath(self._folder.root / name) in self._resolved
        )

    def resolving(self, name: str) -> str:
        return f"`--resolved {self._folder.root / name}`"

    def plan(self, step: Step, moving: Collection[str] = ()) -> Step:
        """Fill in a step. The modules of the `moving` scripts get other names."""
        try:
            step.before = self._folder.read(step.origin) if step.origin else None
            if step.origin == step.name or self._is_free(step, moving):
                self._continue(step)
        except FileExistsError:  # a link or a folder
            step.before = None
            if self._forces(step):
                step.write(Action.WRITTEN, step.generated)
            else:
                self._refuse_foreign(step)
        except OSError as error:
            self._refuse(step, codes.UNWRITABLE, cannot("write", error))
        return step

    def _forces(self, step: Step) -> bool:
        # The edits of a module without a script are the only source that there is.
        return self._settings.force and not step.is_retired

    def _is_free(self, step: Step, moving: Collection[str]) -> bool:
        """Whether a module may go to a file that was not its own. If not, plan for that."""
        found, owner = self._folder.read(step.name), self._files.get(step.name)
        if found is None:
            return True
        is_unedited = owner is not None and file_digest(found) == owner.sha256
        if (
            owner
            and is_unedited
            and owner.role is Role.MODULE
            and owner.script in moving
        ):
            step.displaces = owner.script
            return True
        if self._forces(step) or (
            owner and is_unedited and owner.role is not Role.MODULE
        ):
            return True
        if file_digest(found) == step.record.sha256:
            step.origin, step.before = step.name, found
        elif owner and owner.role is Role.MODULE and owner.script not in moving:
            message = f"not overwritten, because it is the module of {owner.script}"
            fix = "convert both scripts in one run, or replace it with --force"
            self._refuse(step, codes.NOT_OURS, message, fix)
        elif self.is_resolved(step.name):
            step.action, step.origin, step.before = Action.EDITED, step.name, found
        else:
            self._refuse_foreign(step)
        return False

    def _refuse_foreign(self, step: Step) -> None:
        message = "not overwritten, because addy2py did not write it"
        if step.name in self._files:
            message += " as it is"
        self._refuse(
            step, codes.NOT_OURS, message, "move it away, or replace it with --force"
        )

    def _continue(self, step: Step) -> None:
        if step.before is None:
            return step.write(Action.WRITTEN, step.generated)
        base, digest = self._files[step.origin], file_digest(step.before)
        if digest == step.record.sha256:
            step.write(Action.UNCHANGED, step.before)
        elif digest == base.sha256 or self._forces(step):
            step.write(Action.WRITTEN, step.generated)
        elif base.sha256 == step.record.sha256:
            step.write(Action.EDITED, step.before)
        elif base.text is not None:
            self._merge(step, base.text, step.before)
        elif self.is_resolved(step.origin):
            step.write(Action.EDITED, step.before)
        else:
            message = "not overwritten, because it was edited, and the text that was"
            message += " generated is not known"
            fix = "carry over by hand what --diff shows, then pass "
            fix += f"{self.resolving(step.origin)}; or discard the edits with --force"
            self._refuse(step, codes.EDITED, message, fix)
        if step.after is not None and step.action is not Action.MERGED:
            step.action = Action.WRITTEN  # under a new name, if nothing else

    def _merge(self, step: Step, base: str, edited: bytes) -> None:
        mark = codecs.BOM_UTF8 if edited.startswith(codecs.BOM_UTF8) else b""
        ours = file_text(edited.removeprefix(mark))
        text, conflicts = merge(base, ours, file_text(step.generated))
        if edited.count(b"\r\n") * 2 > edited.count(b"\n"):
            text = text.replace("\n", "\r\n")
        data = mark + text.encode(errors="surrogateescape")
        ways_out = f"then pass {self.resolving(step.origin)}, which keeps your lines"
        if not step.is_retired:
            ways_out += "; or discard all its edits with --force"
        if conflicts and not self.is_resolved(step.origin):
            lines = list_some([str(conflict.line) for conflict in conflicts])
            message = "not updated, because your edits and the new translation conflict"
            message += f" at line{'s' * (len(conflicts) > 1)} {lines}"
            fix = f"make those lines right by hand, {ways_out}"
            problem = about_file(
                codes.EDITED, self._folder.root / step.origin, message, fix
            )
            sides = tuple(line for each in conflicts for line in _both_sides(each))
            step.refuse(replace(problem, line=conflicts[0].line, details=sides))
        elif not (error := compile_error(data)):
            step.write(Action.MERGED, data)
        elif self.is_resolved(step.origin) and not compile_error(edited):
            step.write(Action.EDITED, edited)
        else:
            message = "not updated, because your edits and the new translation do not"
            message += (
                f" compile together: {getattr(error, 'msg', 'too deeply nested')}"
            )
            fix = f"carry over by hand what --diff shows, {ways_out}"
            self._refuse(step, codes.EDITED, message, fix)

    def _refuse(self, step: Step, code: Code, message: str, fix: str = "") -> None:
        name = step.origin if code is codes.EDITED else step.name
        step.refuse(about_file(code, self._folder.root / name, message, fix))


def cannot(verb: str, error: OSError) -> str:
    return f"cannot {verb} the file: {error.strerror}"


def _both_sides(conflict: Conflict) -> list[str]:
    return [
        f"<<<<<<< your edit, at line {conflict.line}",
        *(line.rstrip() for line in conflict.edited),
        "=======",
        *(line.rstrip() for line in conflict.generated),
        ">>>>>>> the new translation",
    ]
