"""`ProcessStartInfo`, and the command that it stands for."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Iterator
from typing import Any

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_member, is_sequence, numbered
from addyrt.dotnet._collections import KeyValuePair
from addyrt.dotnet._encoding import as_encoding
from addyrt.dotnet._resource import Resource, setting
from addyrt.dotnet._variables import folded, variables

__all__ = ["ArgumentList", "ProcessStartInfo", "VariableTable"]

# The numbers by which Windows shows a window.
WINDOW_STYLES = {"Normal": 1, "Hidden": 0, "Minimized": 2, "Maximized": 3}
_TOKEN = re.compile(r'(\\*)"|.', re.DOTALL)


def split_arguments(line: str) -> list[str]:
    """The words of a command line: only `"` groups, and `\\` escapes only a quote."""
    words: list[str] = []
    is_quoted = in_word = False
    place = 0
    while token := _TOKEN.match(line, place):
        place, text = token.end(), token[0]
        if text in (" ", "\t") and not is_quoted:
            in_word = False
            continue
        if token[1] is not None:
            pairs, is_literal = divmod(len(token[1]), 2)
            if not is_literal and is_quoted and line.startswith('"', place):
                place, is_literal = place + 1, True  # two quotes inside quotes are one
            is_quoted ^= not is_literal
            text = "\\" * pairs + '"' * is_literal
        words += [] if in_word else [""]
        words[-1] += text
        in_word = True
    return words


class ArgumentList(Resource, name="System.Collections.ObjectModel.Collection"):
    """A program's arguments one by one, which need no quotes."""

    def __init__(self) -> None:
        self._words: list[str] = []

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    @property
    def count(self) -> int:
        """How many there are."""
        return len(self._words)

    def add(self, word: Any) -> None:
        """Add one at the end."""
        self._words.append(to_text(word))

    def clear(self) -> None:
        """Remove them all."""
        self._words.clear()


class VariableTable(Resource, name="System.Collections.Specialized.StringDictionary"):
    """The environment that a program will get, which starts as a copy of this one's."""

    def __init__(self) -> None:
        self._entries = {
            folded(name): (name, text) for name, text in variables().items()
        }

    def __getitem__(self, name: Any) -> str | None:
        return self._entries.get(folded(to_text(name)), (name, None))[1]

    def __setitem__(self, name: Any, value: Any) -> None:
        self._entries[folded(to_text(name))] = to_text(name), to_text(value)

    def __iter__(self) -> Iterator[KeyValuePair]:
        return (KeyValuePair(*entry) for entry in self.items())

    def items(self) -> Iterator[tuple[str, str]]:
        """Each name with its value."""
        return iter(self._entries.values())

    def contains_key(self, name: Any) -> bool:
        """Whether there is such a variable."""
        return self[name] is not None

    def add(self, name: Any, value: Any) -> None:
        """Add a variable that is not there yet."""
        if self.contains_key(name):
            raise ScriptError(f"there is a variable {to_text(name)} already", ARGUMENT)
        self[name] = value

    def remove(self, name: Any) -> bool:
        """Remove a variable, and tell whether it was there."""
        return bool(self._entries.pop(folded(to_text(name)), None))

    def clear(self) -> None:
        """Remove them all."""
        self._entries.clear()


def _window_style(style: Any) -> str:
    return as_member(style, numbered(" ".join(WINDOW_STYLES)))


class ProcessStartInfo(Resource, name="System.Diagnostics.ProcessStartInfo"):
    """What to start, and how. `arguments` is a command line or a list of words."""

    file_name = setting("file_name", to_text, "The program or document.")
    arguments = setting("arguments", to_text, "Its command line.")
    working_directory = setting("folder", to_text, "The folder to start in.")
    use_shell_execute = setting("shell", as_bool, "Whether documents can be opened.")
    verb = setting("verb", to_text, "What Windows' shell is to do, such as 'runas'.")
    window_style = setting("style", _window_style, "How Windows shows its window.")
    create_no_window = setting("hidden", as_bool, "Whether Windows shows no console.")
    redirect_standard_input = setting("input", as_bool, "Whether to supply its input.")
    redirect_standard_output = setting("output", as_bool, "Whether to capture output.")
    redirect_standard_error = setting("error", as_bool, "Whether to capture errors.")
    standard_input_encoding = setting("input_code", as_encoding, "That of its input.")
    standard_output_encoding = setting(
        "output_code", as_encoding, "That of its output."
    )
    standard_error_encoding = setting("error_code", as_encoding, "That of its errors.")

    _folder = _verb = ""
    _shell = _hidden = _input = _output = _error = False
    _input_code = _output_code = _error_code = None
    _style = "Normal"
    _variables: VariableTable | None = None

    def __init__(self, file_name: Any = "", arguments: Any = "") -> None:
        self._words = ArgumentList()
        for word in arguments if is_sequence(arguments) else ():
            self._words.add(word)
        self.file_name = file_name
        self.arguments = "" if is_sequence(arguments) else arguments

    @property
    def argument_list(self) -> ArgumentList:
        """Its arguments one by one, in place of `arguments`."""
        return self._words

    @property
    def environment(self) -> VariableTable:
        """The environment variables that it will get."""
        self._variables = self._variables or VariableTable()
        return self._variables

    environment_variables = environment

    def _check(self) -> None:
        is_redirected = self._input or self._output or self._error
        for is_wrong, message in (
            (not self.file_name, "no program is named"),
            (
                self.arguments and self._words.count,
                "the arguments are given in two ways",
            ),
            (self._shell and is_redirected, "the shell cannot redirect a stream"),
        ):
            if is_wrong:
                raise ScriptError(message, INVALID_OPERATION)

    def _argument_line(self) -> str:
        return self.arguments or subprocess.list2cmdline(self._words)

    def _command(self) -> str | list[str]:
        """On Windows each program splits its own command line, so that stays as it is."""
        name = self.file_name
        if os.name == "nt":
            name = name.strip().removeprefix('"').removesuffix('"')
            return f'"{name}" {self._argument_line()}'.removesuffix(" ")
        program = os.path.abspath(name) if os.path.isfile(name) else name
        return [program, *self._words, *split_arguments(self.arguments)]
