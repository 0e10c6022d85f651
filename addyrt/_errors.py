"""AddyScript's `Exception`, and the names it gives to Python's own errors."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

__all__ = ["ScriptError", "as_error", "catch", "exiting", "throw", "undefined"]

# The values of `e.name` that the engine uses most.
PLAIN = "Exception"
ARGUMENT = "ArgumentException"
OUT_OF_RANGE = "ArgumentOutOfRangeException"
INVALID_CAST = "InvalidCastException"
INVALID_OPERATION = "InvalidOperationException"
WRONG_ARGUMENT_COUNT = "InvalidProgramException"
FORMAT = "FormatException"
OVERFLOW = "OverflowException"
DIVIDE_BY_ZERO = "DivideByZeroException"

# Python ran out of something. No rule that takes an error for an answer covers these.
EXHAUSTION = (RecursionError, MemoryError)

# What an error of each name also is, so that Python code can catch it as usual.
_PYTHON_CLASSES: dict[str, tuple[type[Exception], ...]] = {
    DIVIDE_BY_ZERO: (ZeroDivisionError,),
    OVERFLOW: (OverflowError,),
    "ArithmeticException": (ArithmeticError,),
    FORMAT: (ValueError,),
    ARGUMENT: (ValueError,),
    "ArgumentNullException": (ValueError,),
    "RegexParseException": (ValueError,),
    OUT_OF_RANGE: (IndexError, ValueError),
    "IndexOutOfRangeException": (IndexError,),
    "KeyNotFoundException": (KeyError,),
    INVALID_CAST: (TypeError,),
    "IOException": (OSError,),
    "EndOfStreamException": (OSError,),
    "PathTooLongException": (OSError,),
    "FileNotFoundException": (FileNotFoundError,),
    "DirectoryNotFoundException": (FileNotFoundError,),
    "UnauthorizedAccessException": (PermissionError,),
}
_VARIANTS: dict[tuple[type[Exception], ...], type[ScriptError]] = {}


class _Description(str):
    """An error's one argument. It keeps these apart from the fields that a script adds."""

    name: str
    message: Any


class _Arguments:
    """Python's `args`, which gives way to a script's own field of that name."""

    def __get__(self, error: BaseException | None, owner: type) -> Any:
        return vars(BaseException)["args"].__get__(error, owner)


class ScriptError(Exception):
    """An error with a name and a message, as AddyScript's `Exception` has.

    Where Python has a class for the same fault, the error is one of those too: a
    "DivideByZeroException" is a `ZeroDivisionError`, a "FormatException" a `ValueError`.
    """

    if not TYPE_CHECKING:

        def __new__(cls, /, *args, **named):
            if cls is ScriptError:
                name = args[1] if len(args) > 1 else named.get("name")
                if type(name) is str and name in _PYTHON_CLASSES:
                    return _allocate(_PYTHON_CLASSES[name])
            return super().__new__(cls)

    def __init__(self, message: Any, name: Any = None) -> None:
        if message is None:
            message, name = name, None
        elif name is not None and not isinstance(name, str):
            from addyrt._text import to_text

            name = to_text(name)
        if name == "":
            raise ScriptError("an error's name cannot be empty")
        text = _Description(message if name in (None, PLAIN) else f"{name}: {message}")
        text.name, text.message = name or PLAIN, message
        BaseException.__init__(self, text)

    def __reduce__(self) -> tuple[Any, ...]:
        # A subclass's constructor may take anything, so a copy must not call it.
        cls = script_class(self)
        bases = type(self).__bases__[1:] if cls is not type(self) else ()
        return _rebuild, (cls, self.message, self.name, bases), vars(self)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    if not TYPE_CHECKING:
        args = _Arguments()

    @property
    def name(self) -> str:
        """What kind of error it is, such as "FormatException"."""
        # In 0.9.9 a subclass need not call the constructor.
        return getattr(_description(self), "name", PLAIN)

    @property
    def message(self) -> Any:
        """What went wrong."""
        return getattr(_description(self), "message", "")

    @property
    def source(self) -> str | None:
        """The Python file in which it was raised."""
        return self._origin()[0]

    @property
    def line(self) -> int | None:
        """The line of that file."""
        return self._origin()[1]

    def _origin(self) -> tuple[str | None, int | None]:
        place: tuple[str | None, int | None] = (None, None)
        entry = self.__traceback__
        while entry:
            if not entry.tb_frame.f_globals.get("__name__", "").startswith("addyrt"):
                place = entry.tb_frame.f_code.co_filename, entry.tb_lineno
            entry = entry.tb_next
        return place


def _description(error: ScriptError) -> _Description | None:
    arguments = vars(BaseException)["args"].__get__(error)
    return arguments[0] if arguments and type(arguments[0]) is _Description else None


def _allocate(bases: tuple[type[Exception], ...]) -> ScriptError:
    if bases not in _VARIANTS:
        # `KeyError` would put the text in quotes.
        body = {"__module__": __name__, "__str__": BaseException.__str__}
        _VARIANTS[bases] = type("ScriptError", (ScriptError, *bases), body)
    error: Any = bases[0].__new__(_VARIANTS[bases])
    return error  # type: ignore[no-any-return]


def script_class(value: object) -> type:
    """A value's class, leaving aside the Python errors that a `ScriptError` also is."""
    cls = type(value)
    return ScriptError if cls.__module__ == __name__ else cls


def _rebuild(
    cls: type[ScriptError],
    message: Any,
    name: str,
    bases: tuple[type[Exception], ...] = (),
) -> ScriptError:
    bases = bases or (_PYTHON_CLASSES.get(name, ()) if cls is ScriptError else ())
    error = _allocate(bases) if bases else cls.__new__(cls)
    ScriptError.__init__(error, message, name)
    return error


def error_like(python_class: type[Exception], message: str, name: str) -> ScriptError:
    """An error whose name alone does not say which Python error it is."""
    return _rebuild(ScriptError, message, name, (python_class,))


# (Python's class, words of its message, AddyScript's name); the first match wins.
_NAMES: tuple[tuple[type[BaseException], str, str], ...] = (
    (ZeroDivisionError, "", DIVIDE_BY_ZERO),
    (OverflowError, "date value", OUT_OF_RANGE),
    (OverflowError, "", OVERFLOW),
    (IndexError, "assignment", OUT_OF_RANGE),
    (IndexError, "pop index", OUT_OF_RANGE),
    (IndexError, "pop from", INVALID_OPERATION),
    (IndexError, "deque", INVALID_OPERATION),
    # `m[k]` is emitted only where the null of a missing key would have raised.
    (KeyError, "", INVALID_OPERATION),
    (AssertionError, "", INVALID_OPERATION),  # likewise for `assert x is not None`
    (TypeError, "unexpected keyword", ARGUMENT),
    (TypeError, "multiple values", ARGUMENT),
    (TypeError, "positional argument", WRONG_ARGUMENT_COUNT),
    (TypeError, "takes no arguments", WRONG_ARGUMENT_COUNT),
    (TypeError, "not callable", PLAIN),
    (TypeError, "abstract class", PLAIN),
    (TypeError, "ord()", ARGUMENT),
    (TypeError, "cannot unpack", INVALID_CAST),
    (TypeError, "", INVALID_OPERATION),
    (ValueError, "to unpack", PLAIN),
    (ValueError, "out of range", OUT_OF_RANGE),
    (ValueError, "must be in", OUT_OF_RANGE),
    (ValueError, "", ARGUMENT),
    (RecursionError, "", "StackOverflowException"),
    (RuntimeError, "during iteration", INVALID_OPERATION),
    (FileNotFoundError, "", "FileNotFoundException"),
    (PermissionError, "", "UnauthorizedAccessException"),
    (OSError, "", "IOException"),
    (MemoryError, "", "OutOfMemoryException"),
)


_KEPT_WHEN_CAUGHT = (IndexError, KeyError, TypeError, ValueError)
_BUILTIN_TYPE_NAMES = (
    *(
        "NoneType'",
        "bool'",
        "int'",
        "float'",
        "complex'",
        "str'",
        "bytearray'",
        "tuple'",
    ),
    *("list'", "dict'", "datetime.", "collections."),
    *("Decimal'", "Long'", "Map'", "Queue'", "Rational'", "Set'", "Stack'"),
)


_CAUGHT_AS = "__addy_caught_as__"


def catch(error: Exception) -> ScriptError:
    """The error as a script sees it: Python's own get their AddyScript name."""
    if isinstance(error, ScriptError):
        return error
    seen: ScriptError | None = vars(error).get(_CAUGHT_AS)
    if seen is not None:  # a bare `raise` has thrown it again
        return seen
    message = str(error)
    names = (
        n for cls, words, n in _NAMES if isinstance(error, cls) and words in message
    )
    name = (
        _member_error_name(error)
        if isinstance(error, AttributeError)
        else next(names, PLAIN)
    )
    like = next((cls for cls in _KEPT_WHEN_CAUGHT if isinstance(error, cls)), None)
    is_vague = name not in _PYTHON_CLASSES
    converted = (
        error_like(like, message, name)
        if like and is_vague
        else ScriptError(message, name)
    )
    converted.__cause__ = error
    vars(error)[_CAUGHT_AS] = converted
    return converted.with_traceback(error.__traceback__)


def _member_error_name(error: AttributeError) -> str:
    """A built-in value lacks a property under one name, and a method under another."""
    from opcode import opname

    from addyrt._kinds import KINDS

    if error.name is None:  # an assignment, whose message alone names the owner's type
        is_builtin = any(f"'{name}" in str(error) for name in _BUILTIN_TYPE_NAMES)
    else:
        is_builtin = KINDS[type(error.obj)] not in ("instance", "object")
    if not is_builtin or not (entry := error.__traceback__):
        return PLAIN
    while entry.tb_next:
        entry = entry.tb_next
    operation, argument = entry.tb_frame.f_code.co_code[
        entry.tb_lasti : entry.tb_lasti + 2
    ]
    # From Python 3.12 on, an odd argument marks the loading of a method.
    is_call = opname[operation] == "LOAD_METHOD" or (
        sys.version_info >= (3, 12)
        and opname[operation] == "LOAD_ATTR"
        and argument % 2
    )
    return PLAIN if is_call else INVALID_OPERATION


def as_error(value: object) -> ScriptError:
    """What `throw value` raises: an error itself, or a new one with the value's text."""
    if isinstance(value, ScriptError):
        return value
    from addyrt._text import to_text

    return ScriptError(to_text(value))


def throw(value: object) -> NoReturn:
    """Raise from inside an expression."""
    raise as_error(value)


def undefined(name: str) -> Any:
    """Raise the error of using a name that has no value at this point."""
    raise ScriptError(f"{name} is not defined here")


def exiting() -> bool:
    """Whether `exit` is ending the program, in which case `finally` blocks are skipped."""
    return isinstance(sys.exception(), SystemExit)
