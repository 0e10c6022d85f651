"""Translating a script of 0.9.9 and running it in this process."""

import io
from contextlib import redirect_stdout, suppress

from tests.language.support import translation
from transpiler.batch.loader import MemoryProgram
from transpiler.options import LEGACY_DIALECT, Options


def modules_of(script, *, exact=False):
    result = translation(script, Options(dialect=LEGACY_DIALECT, exact=exact))
    errors = [each for each in result.diagnostics if each.is_error]
    assert not errors, errors[0]
    return result.modules


def printed(script, *, exact=False):
    """The lines that the script prints."""
    program, output = MemoryProgram(modules_of(script, exact=exact)), io.StringIO()
    with redirect_stdout(output), suppress(SystemExit):
        program.run_as_main("script")
    return output.getvalue().splitlines()
