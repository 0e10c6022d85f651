"""Loading scripts for the reference evaluator, and `addy2py --interpret FILE`."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from dataclasses import replace
from pathlib import Path

import addyrt
from transpiler.analysis.resolve.imports import script_imports
from transpiler.batch import commands
from transpiler.batch.discovery import Discovery, Script, check_paths
from transpiler.batch.manifest import Manifest
from transpiler.batch.reading import Text, decode_script
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal
from transpiler.deep import with_deep_stack
from transpiler.diagnostics import Diagnostic
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.reference import Coverage, Interpreter
from transpiler.source import Source
from transpiler.syntax import parse


class UnreadableError(Exception):
    """A script, or one that it imports, cannot be read or parsed."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        super().__init__(str(diagnostics[0]))
        self.diagnostics = diagnostics


def load(settings: Settings, text: tuple[str, Text] | None = None) -> Unit:
    """The first source, or a named text, parsed and linked to what it imports."""
    settings = replace(settings, output=None)
    check_paths(settings)
    discovery = Discovery(settings, Manifest())
    if text:
        discovery.add_text(*text)
    discovery.run()
    return units_of(discovery.scripts[0])


def load_text(
    text: str, options: Options | None = None, name: str = "main.add"
) -> Unit:
    """`name` stands for the script's path: its imports are looked for beside it."""
    content = decode_script(text.encode(errors="surrogatepass"), name, "utf-8")
    return load(Settings(options=options or Options()), (name, content))


def units_of(entry: Script) -> Unit:
    """Parse a script that discovery has found, and all that it imports."""
    scripts, units, errors = [entry], {}, []
    for script in scripts:  # grows
        text, problem = script.content
        source = Source(str(script.path), text)
        tree, problems = parse(source, script.dialect)
        errors += [each for each in (problem, *problems) if each and each.is_error]
        units[script] = Unit(
            source, tree, script.module, {}, script.dialect, script.place
        )
        scripts += [s for s in dict.fromkeys(script.libraries()) if s not in scripts]
    if errors:
        raise UnreadableError(errors)
    for script, unit in units.items():
        for node in script_imports(unit.tree, unit.dialect) if script.imports else ():
            if library := script.imports.get("::".join(node.path)):
                unit.imports[node] = units[library]
    return units[entry]


def interpret(
    settings: Settings, terminal: Terminal, coverage: Coverage | None = None
) -> int:
    """`addy2py --interpret FILE`. The script's own `exit` passes through as SystemExit."""
    settings, text = commands.one_script(settings, "--interpret takes one script")
    path = text[0] if text else os.path.realpath(settings.sources[0])
    if settings.bindings_of(Path(path)):
        raise UsageError("--interpret has no values for bindings")
    try:
        unit = load(settings, text)
    except UnreadableError as error:
        terminal.show_diagnostics(error.diagnostics)
        return commands.FAILED
    commands.prepare_to_run(settings)
    interpreter = Interpreter(unit, settings.options, coverage=coverage)
    had_bridge = "pythonnet" in sys.modules

    def run() -> None:
        gc.enable()  # unlike a translation, a script may make garbage for hours
        try:
            interpreter.run()
        finally:
            if "pythonnet" in sys.modules and not had_bridge:
                atexit._run_exitfuncs()  # Mono aborts if another thread shuts it down

    def describe(error: Exception) -> str:
        caught, (path, line) = addyrt.catch(error), interpreter.location
        return f"{path}:{line}: {caught.name}: {caught.message}"

    return commands.run_to_the_end(
        lambda: with_deep_stack(run), describe, settings, terminal
    )
