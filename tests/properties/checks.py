"""Any text gives a module or a located error. The check gives what is wrong, or None."""

import re
import warnings
from pathlib import Path
from typing import NamedTuple

from transpiler import convert_string


class Fault(NamedTuple):
    cause: str  # the same for faults that look alike
    detail: str = ""


def crash(trace):
    """A crash is known by its error and the function that raised it."""
    file, function = re.findall(r'File "(.+)", line \d+, in (.+)', trace)[-1]
    error = trace.splitlines()[-1].partition(":")[0]
    return Fault(f"{error} in {Path(file).name}, {function}", trace)


def conversion_fault(text, options, name="main.add", import_paths=()):
    """Whether a text gives a module that compiles, or else errors that point into it."""
    conversion = convert_string(text, options, name=name, import_paths=import_paths)
    if conversion.tracebacks:
        return crash(conversion.tracebacks[0])
    for script in conversion.scripts:
        lines = script.text.split("\n")
        for each in script.diagnostics:
            is_inside = 1 <= each.line <= len(lines)
            is_inside = is_inside and 1 <= each.column <= len(lines[each.line - 1]) + 1
            if script.text and not is_inside:  # what cannot be decoded has no text
                return Fault(f"{each.code} points outside the script", str(each))
        if script.failed == (script.module is not None):
            return Fault("there must be a module or an error, and not both")
    with warnings.catch_warnings(action="ignore"):
        for module in conversion.modules:
            compile(module.code, module.name, "exec")
    return None
