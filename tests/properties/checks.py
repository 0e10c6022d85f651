"""The two properties of whole scripts. Each check gives what is wrong, or None."""

import io
import re
import signal
import sys
import traceback
import warnings
from contextlib import contextmanager, redirect_stdout
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

import addyrt
from transpiler import Options, convert_string
from transpiler.batch.loader import MemoryProgram
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax import parse
from transpiler.translate import translate

# Using a null raises one of these, and by default Python may give another of them.
NULL_ERRORS = re.compile(r"!(InvalidOperation|InvalidCast|Argument)?Exception")
CPU_SECONDS = 1


class Fault(NamedTuple):
    cause: str  # the same for faults that look alike
    detail: str = ""


class EndlessError(BaseException):
    """A run took too long. No script can catch this."""


class RefusedError(Exception):
    """The script has an error."""


@contextmanager
def _time_limit():
    if not hasattr(signal, "setitimer"):
        yield
        return

    def stop(*_):
        raise EndlessError

    previous = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def translated(script, *, exact, infers=True):
    source = Source("script.add", script)
    tree, errors = parse(source, Options().dialect)
    if not errors:
        units = [Unit(source, tree, "script", relative_path=source.path)]
        result = translate(units, Options(exact=exact), infers=infers)
        errors = [each for each in result.diagnostics if each.is_error]
    if errors:
        raise RefusedError(str(errors[0]))
    [module] = result.modules
    with warnings.catch_warnings(action="ignore"):
        compile(module.code, "script.py", "exec")
    return module


def printed_by(module):
    """What a module prints, then the name of its uncaught error. None if it is endless."""
    output, limit = io.StringIO(), sys.getrecursionlimit()
    try:
        with redirect_stdout(output), warnings.catch_warnings(action="ignore"):
            with _time_limit():
                MemoryProgram([module]).run_as_main(module.name)
    except EndlessError:
        return None
    except Exception as error:
        output.write(f"uncaught !{addyrt.catch(error).name}\n")
    finally:
        sys.setrecursionlimit(limit)
    return output.getvalue()


def _crash(trace):
    """A crash is known by its error and the function that raised it."""
    file, function = re.findall(r'File "(.+)", line \d+, in (.+)', trace)[-1]
    error = trace.splitlines()[-1].partition(":")[0]
    return Fault(f"{error} in {Path(file).name}, {function}", trace)


def _error_in(line):
    _, mark, name = line.partition("!")
    return (name or "an error") if mark else "a value"


def inference_fault(script, *, exact):
    """Whether a script prints the same with its types inferred as with none known."""
    try:
        modules = [
            translated(script, exact=True, infers=False),
            translated(script, exact=exact),
        ]
    except RefusedError as error:
        return Fault("refused", str(error))
    except SyntaxError as error:
        return Fault(f"bad Python: {error.msg}", error.text or "")
    except Exception:
        return _crash(traceback.format_exc())
    if (wanted := printed_by(modules[0])) is None:
        return None  # a value that doubles on each turn of a loop, say
    if (got := printed_by(modules[1])) is None:
        return Fault("endless", modules[1].code)
    for pair in zip_longest(wanted.split("\n"), got.split("\n"), fillvalue=""):
        first, second = (line if exact else NULL_ERRORS.sub("!", line) for line in pair)
        if first != second:
            cause = "output differs: {} for {}".format(*map(_error_in, (second, first)))
            detail = "without types: {!r}\nwith types: {!r}".format(*pair)
            return Fault(cause, f"{detail}\n{modules[1].code}")
    return None


def conversion_fault(text, options, name="main.add", import_paths=()):
    """Whether a text gives a module that compiles, or else errors that point into it."""
    conversion = convert_string(text, options, name=name, import_paths=import_paths)
    if conversion.tracebacks:
        return _crash(conversion.tracebacks[0])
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
