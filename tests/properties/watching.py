"""Running a script on the reference evaluator, and noting which assumptions it breaks."""

import math
import sys
from functools import wraps

import addyrt
from addyrt._kinds import kind_of
from transpiler.reference import Interpreter, StepLimit
from transpiler.reference.library import Library

_MOST_FRAMES = 2500
_LARGEST_VALUE = 20_000  # in items, or in bits
_ARITHMETIC = {"add", "subtract", "multiply", "divide", "power", "remainder"}
_GROWING = {*_ARITHMETIC, "exponential", "hyperbolic_sine", "hyperbolic_cosine"}
_COMPARING = set("""
    equal not_equal identical not_identical less less_equal greater greater_equal equals
    compare_to min_of max_of sort_items contains index_of last_index_of frequency_of
    remove contains_value keys_with_value unique_items
""".split())
_CASE_CHANGING = {"to_upper", "to_lower", "capitalize", "uncapitalize"}


def _leaves(values, depth=3):
    for value in values:
        if kind_of(value) not in ("list", "tuple", "set", "map"):
            yield value
        elif depth:
            yield from _leaves(addyrt.iterate(value), depth - 1)


def _is_infinite(value):
    return isinstance(value, float) and math.isinf(value)


def _is_beyond_floats(value):
    return isinstance(value, int) and abs(value) >= 2**53


def _overflows(name, args, result):
    is_pole = name in ("divide", "power") and 0 in args
    return _is_infinite(result) and not is_pole and not any(map(_is_infinite, args))


def _mixes_large_integer(args, result):
    values = [*_leaves(args), result]
    has_float = any(isinstance(value, float) for value in values)
    return has_float and any(map(_is_beyond_floats, values))


def broken_assumption(name, args, result):
    """The assumption that one use of a helper breaks. `result` may be its error."""
    if name in _GROWING and _overflows(name, args, result):
        return "a float overflows"
    if name in _COMPARING and any(
        isinstance(value, float) and value != value for value in _leaves(args)
    ):
        return "NaN is compared"
    if name in (*_ARITHMETIC, *_COMPARING, "to_float"):
        if _mixes_large_integer(args, result):
            return "an integer of over 53 bits meets a float"
    if name == "to_int" and isinstance(result, Exception):
        if addyrt.catch(result).name == "OverflowException":
            return "a number cast to int does not fit 32 bits"
    if name in _CASE_CHANGING and set("ßΣ") & set(args[0]):
        return "case conversion meets ß or a sigma"
    return None


class _WatchedLibrary(Library):
    def __init__(self, dialect, run):
        super().__init__(dialect)
        self.run = run

    def resolve(self, expression):
        helper = super().resolve(expression)
        if expression not in {*_GROWING, *_COMPARING, *_CASE_CHANGING} | {
            "to_float",
            "to_int",
            "shift_left",
        }:
            return helper

        @wraps(helper)
        def watched(*args):
            _refuse_huge(expression, args)
            try:
                result = helper(*args)
            except Exception as error:
                self.run.excuse(broken_assumption(expression, args, error))
                raise
            self.run.excuse(broken_assumption(expression, args, result))
            return result

        return watched


def _refuse_huge(name, args):
    """A value that doubles on each turn of a loop soon fills any memory."""
    for value in args:
        if isinstance(value, int):
            size = value.bit_length()
        else:
            size = len(value) if type(value) in (str, list, tuple) else 0
        if size > _LARGEST_VALUE:
            raise StepLimit
    repeats = name == "multiply" and any(type(it) in (str, list, tuple) for it in args)
    if repeats or name in ("power", "shift_left"):
        counts = args if repeats else args[1:]
        if any(isinstance(it, int) and abs(it) > _LARGEST_VALUE for it in counts):
            raise StepLimit


class WatchedRun:
    """Says how much had been printed when each statement or excuse was first met."""

    def __init__(self, unit, options, output, step_limit):
        self.output = output
        self.reached = {}  # by script and statement
        self.excuses = {}
        libraries = {}

        def library_for(dialect):
            if dialect not in libraries:
                libraries[dialect] = _WatchedLibrary(dialect, self)
            return libraries[dialect]

        self.interpreter = Interpreter(
            unit,
            options,
            step_limit=step_limit,
            on_statement=self._begin,
            libraries=library_for,
        )
        self._printed = 0  # when the latest statement began

    def excuse(self, reason):
        if reason:
            self.excuses.setdefault(reason, self.output.tell())

    def _note_oddities(self):
        for oddity in self.interpreter.oddities:
            self.excuses.setdefault(oddity.value, self._printed)
        self._printed = self.output.tell()

    def _begin(self, unit, statement):
        self._note_oddities()
        self.reached.setdefault((unit.source.path, statement), self._printed)
        try:
            sys._getframe(_MOST_FRAMES)
        except ValueError:
            return
        raise StepLimit  # before a RecursionError, which the script could catch

    def run(self):
        try:
            self.interpreter.run()
        finally:
            self._note_oddities()
