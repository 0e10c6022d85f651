"""What the engine raises. Each error names the script's line."""

from collections.abc import Iterable

from transpiler.diagnostics import Diagnostic


class EngineError(Exception):
    """A script was refused, failed or exited. `line` is None if no statement is to blame."""

    def __init__(self, message: str, path: str, line: int | None) -> None:
        super().__init__(message, path, line)
        self.message = message
        self.path = path
        self.line = line

    @property
    def _place(self) -> str:
        return self.path if self.line is None else f"{self.path}:{self.line}"

    def __str__(self) -> str:
        return f"{self._place}: {self.message}"


class CompileError(EngineError):
    """The script was refused. `diagnostics` has every error; the first gives the line."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(each for each in diagnostics if each.is_error)
        first = self.diagnostics[0]
        super().__init__(first.message, first.path, first.line)
        self.args = (self.diagnostics,)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class RunError(EngineError):
    """An error that the script did not catch. `name` is what `e.name` would have been."""

    def __init__(self, name: str, message: str, path: str, line: int | None) -> None:
        super().__init__(message, path, line)
        self.name = name
        self.args = (name, message, path, line)

    def __str__(self) -> str:
        return f"{self._place}: {self.name}: {self.message}"


class ScriptExitError(EngineError):
    """The script called `exit`, which ends the script and not the application."""

    def __init__(self, status: int, path: str, line: int | None) -> None:
        super().__init__(f"the script exited with status {status}", path, line)
        self.status = status
        self.args = (status, path, line)
