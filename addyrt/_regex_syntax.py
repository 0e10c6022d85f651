"""Rewriting a .NET regular expression in the syntax of Python's `re` and `regex`."""

from __future__ import annotations

import re

from addyrt._errors import FORMAT, ScriptError

_QUANTIFIER = re.compile(r"(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})\??")
_OPTIONS = re.compile(r"\?((?i:[imnsx+-])+)([:)])")
_NAME = re.compile(r"<(\w+)>|'(\w+)'")
_BALANCING = re.compile(r"\?[<']\w*-")
_PLAIN_GROUP = re.compile(r"\?(?:[:=!>]|<[=!])")
_CONDITION = re.compile(r"\?\((\w+)\)")
_PROPERTY = re.compile(r"([pP])\{(?:([LMNPSZC][a-z]?)|Is([\w-]+))\}")
_CODE = re.compile(r"x([0-9A-Fa-f]{2})|u([0-9A-Fa-f]{4})|([0-7]{1,3})|c([@-_a-z])")
_NUMBER = re.compile(r"[1-9][0-9]*")
_WORD = re.compile(r"\w")
_COMMENT = re.compile(r"\(\?#[^)]*\)")
_SPACING = re.compile(r"[ \t\n\f\r]+|#.*")
_CONTROLS = dict(zip("abefnrtv", "\a\b\x1b\f\n\r\t\v", strict=True))
_ANCHORS = {"A": r"\A", "z": r"\Z", "Z": r"(?=\n?\Z)"}
_ANCHORS |= {"b": r"\b", "B": r"\B", "G": r"\G"}
_ENGINE_OPTIONS = frozenset("ims")  # `x` and `n` are applied while rewriting


def bad_pattern(pattern: str, reason: object) -> ScriptError:
    """The error of a pattern that is not a regular expression."""
    message = f"bad regular expression {pattern!r}: {reason}"
    return ScriptError(message, "RegexParseException")


class Rewritten:
    """A .NET pattern, plain or as `/body/flags`, in Python's syntax.

    Every group of `source` is unnamed. `groups` gives, for each .NET group number and
    name, the Python groups that stand for it: several if a name is used twice.
    """

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        body, self.flags = _without_slashes(pattern)
        # A reference may come before its group, so a first pass finds the groups.
        self.groups = _number_groups(_Rewriter(body, self.flags, None).captures)
        rewriter = _Rewriter(body, self.flags, self.groups)
        self.source = "".join(rewriter.pieces)
        # Whether it has \w, \s or \b, which `re` defines otherwise beyond plain text.
        self.has_classes = rewriter.has_classes
        # The one text that it matches, if it is no more than that.
        self.literal: str | None = None
        if len(rewriter.characters) == len(rewriter.pieces) and not self.flags & {
            *"ir"
        }:
            self.literal = "".join(rewriter.characters)

    @property
    def numbered(self) -> list[list[int]]:
        """The Python groups of each .NET group, from number 1 up."""
        numbers = sorted(int(key) for key in self.groups if key.isdecimal())
        return [self.groups[str(number)] for number in numbers[1:]]


def _without_slashes(pattern: str) -> tuple[str, frozenset[str]]:
    if not pattern.startswith("/") or "/" not in pattern[1:]:
        return pattern, frozenset()
    body, _, flags = pattern[1:].rpartition("/")
    if unknown := flags.strip("imsxur"):
        reason = f"{unknown[0]!r} is not a flag of a regular expression"
        raise ScriptError(f"{reason}, in {pattern!r}", FORMAT)
    return body, frozenset(flags) - {"u"}


def _number_groups(captures: list[str]) -> dict[str, list[int]]:
    """.NET numbers the unnamed groups first, then gives the names the free numbers."""
    groups = {"0": [0]}
    unnamed = 0
    for index, name in enumerate(captures, 1):
        unnamed += not name
        groups.setdefault(name or str(unnamed), []).append(index)
    number = unnamed
    for name in [name for name in groups if not name.isdecimal()]:
        while str(number) in groups:
            number += 1
        groups[str(number)] = groups[name]
    return groups


class _Rewriter:
    """One pass over a pattern. What it does not check, compiling the result does."""

    def __init__(
        self, body: str, options: frozenset[str], groups: dict[str, list[int]] | None
    ) -> None:
        self._body = body
        self._place = 0
        self._groups = groups
        self.pieces: list[str] = []
        self.characters: list[str] = []  # those of the pieces that are one character
        self.captures: list[str] = []  # each group's name, or ""
        self.has_classes = False
        self._alternatives(options)
        if self._place < len(body):
            raise self._error("a ) closes nothing")

    def _error(self, reason: str) -> ScriptError:
        return bad_pattern(self._body, reason)

    def _take(self, token: re.Pattern[str]) -> re.Match[str] | None:
        if found := token.match(self._body, self._place):
            self._place = found.end()
        return found

    def _sees(self, *texts: str) -> bool:
        return self._body.startswith(texts, self._place)

    def _next(self) -> str:
        if self._place == len(self._body):
            raise self._error("it ends too soon")
        self._place += 1
        return self._body[self._place - 1]

    def _alternatives(self, outer: frozenset[str]) -> None:
        """Up to a closing parenthesis. `(?i)` becomes `(?i:...)` in each alternative."""
        options, scope, can_repeat = outer, "", False
        while self._place < len(self._body) and not self._sees(")"):
            if self._take(_COMMENT) or ("x" in options and self._take(_SPACING)):
                continue
            if quantifier := self._take(_QUANTIFIER):
                if not can_repeat:
                    raise self._error(f"{quantifier[0]} has nothing to repeat")
                self.pieces.append(quantifier[0])
                can_repeat = False
                continue
            char = self._next()
            change = _OPTIONS.match(self._body, self._place) if char == "(" else None
            can_repeat = False
            if change and change[2] == ")":
                self._place = change.end()
                options = _changed(options, change[1])
                closing, scope = scope and ")", _scope(outer, options)
                self.pieces.append(closing + scope)
            elif char == "|":
                self.pieces.append(f"{scope and ')'}|{scope}")
            else:
                self._atom(char, options)
                can_repeat = True
        if scope:
            self.pieces.append(")")

    def _atom(self, char: str, options: frozenset[str]) -> None:
        if char == "(":
            self._group(options)
        elif char == "[":
            self.pieces.append(self._set())
        elif char in ".^$":
            self.pieces.append(char)
        elif char != "\\":
            self._character(char, "\\{" if char == "{" else char)
        elif self._sees(*_ANCHORS):
            self.has_classes |= self._sees("b", "B")
            self.pieces.append(_ANCHORS[self._next()])
        elif piece := self._class() or self._reference():
            self.pieces.append(piece)
        else:
            self._character(*self._escaped())

    def _character(self, char: str, source: str) -> None:
        self.characters.append(char)
        self.pieces.append(source)

    def _group(self, options: frozenset[str]) -> None:
        if change := self._take(_OPTIONS):
            outer, options = options, _changed(options, change[1])
            self.pieces.append(_scope(outer, options) or "(?:")
        elif plain := self._take(_PLAIN_GROUP):
            self.pieces.append(f"({plain[0]}")
        elif self._sees("?("):
            self._condition(options)
        elif self._take(_BALANCING):
            message = f"balancing groups are not supported, in {self._body!r}"
            raise ScriptError(message, "NotSupportedException")
        elif self._sees("?"):
            self._next()
            if not (name := self._take(_NAME)):
                raise self._error("(? starts no known kind of group")
            self.captures.append(name[1] or name[2])
            self.pieces.append("(")
        elif "n" in options:
            self.pieces.append("(?:")
        else:
            self.captures.append("")
            self.pieces.append("(")
        self._rest_of_group(options)

    def _rest_of_group(self, options: frozenset[str]) -> None:
        self._alternatives(options)
        self.pieces.append(self._next())

    def _condition(self, options: frozenset[str]) -> None:
        """`(?(test)yes|no)`, where the test is a group or else a look-ahead."""
        test = _CONDITION.match(self._body, self._place)
        if test and self._groups and test[1] in self._groups:
            self._place = test.end()
            self.pieces.append(f"(?({self._groups[test[1]][-1]})")
            return
        self._place += len("?(")
        if self._sees("?"):
            self.pieces.append("(?")
            self._group(options)
        else:
            self.pieces.append("(?(?=")
            self._rest_of_group(options)

    def _class(self) -> str | None:
        """After a backslash: a class such as `\\d` or `\\p{Lu}`."""
        if self._sees(*"dDwWsS"):
            self.has_classes |= not self._sees("d", "D")
            return f"\\{self._next()}"
        if found := self._take(_PROPERTY):
            return f"\\{found[1]}{{{found[2] or f'Block={found[3]}'}}}"
        return None

    def _reference(self) -> str | None:
        """After a backslash: a reference to a group, by number or by name."""
        start = self._place
        if number := self._take(_NUMBER):
            key = number[0]
            if len(key) > 1 and self._groups and key not in self._groups:
                self._place = start  # an octal code
                return None
        else:
            self._place += self._sees("k")
            if not (name := self._take(_NAME)):
                self._place = start
                return None
            key = name[1] or name[2]
        if self._groups is None:
            return key
        if key not in self._groups:
            raise self._error(f"there is no group {key}")
        choices = [f"\\{index}" for index in reversed(self._groups[key])]
        if len(choices) == 1 and not self._sees(*"0123456789 "):
            return choices[0]
        return f"(?:{'|'.join(choices)})"

    def _escaped(self) -> tuple[str, str]:
        """After a backslash: one character, and how Python spells it."""
        if code := self._take(_CODE):
            if code[4]:
                value = ord(code[4].upper()) - ord("@")
            else:
                value = int(code[3], 8) & 0xFF if code[3] else int(code[0][1:], 16)
            return chr(value), f"\\x{value:02x}" if value < 256 else f"\\{code[0]}"
        char = self._next()
        if char in _CONTROLS:
            return _CONTROLS[char], r"\x1b" if char == "e" else f"\\{char}"
        if _WORD.match(char):
            raise self._error(f"\\{char} is not an escape")
        return char, f"\\{char}"

    def _set(self) -> str:
        """After `[`. A subtracted set becomes a negative look-ahead."""
        opening = f"[{self._next()}" if self._sees("^") else "["
        members: list[str] = []
        while not (members and self._sees("]")):
            if members and self._sees("-["):
                self._place += len("-[")
                subtracted = self._set()
                if self._next() != "]":
                    raise self._error("a subtraction must end its set")
                return f"(?:(?!{subtracted}){opening}{''.join(members)}])"
            member, is_class = self._member(is_first=not members)
            if not is_class and self._sees("-") and not self._sees("-]", "-["):
                self._next()
                last, is_class = self._member(is_first=False)
                if is_class:
                    raise self._error("a range cannot end in a class")
                member += r"-\-" if last == "-" else f"-{last}"
            members.append(member)
        return f"{opening}{''.join(members)}{self._next()}"

    def _member(self, is_first: bool) -> tuple[str, bool]:
        char = self._next()
        if char == "\\":
            found = self._class()
            return (found, True) if found else (self._escaped()[1], False)
        # Python reads these as set syntax, or warns that it one day will.
        is_doubled = char in "&|~-" and self._sees(char)
        is_inner_dash = char == "-" and not is_first and not self._sees("]")
        needs_escape = char in "[]" or is_doubled or is_inner_dash
        return f"\\{char}" if needs_escape else char, False


def _changed(options: frozenset[str], change: str) -> frozenset[str]:
    for sign, letters in re.findall("([+-]?)([a-z]+)", change.lower()):
        options = options - {*letters} if sign == "-" else options | {*letters}
    return options


def _scope(outer: frozenset[str], inner: frozenset[str]) -> str:
    """The opening of a group that switches options, or "" if none that matters does."""
    on = "".join(sorted((inner - outer) & _ENGINE_OPTIONS))
    off = "".join(sorted((outer - inner) & _ENGINE_OPTIONS))
    return f"(?{on}{off and '-'}{off}:" if on or off else ""
