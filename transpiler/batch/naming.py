"""The name of each script's Python module."""

import keyword
import re
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from transpiler.options import Options

# Listing these keeps the names the same under every version of Python.
_IN_SOME_PYTHONS = """
    aifc annotationlib asynchat asyncore audioop cgi cgitb chunk compression crypt
    distutils imghdr imp lib2to3 mailcap msilib nis nntplib ossaudiodev pipes profiling
    smtpd sndhdr spwd sunau telnetlib uu xdrlib
"""
_LIBRARIES = """
    addyrt transpiler babel black blib2to3 cffi click clr clr_loader jinja2 libcst
    markdown_it markupsafe mdurl mypy_extensions packaging pathspec platformdirs
    pycparser pygments pythoncom pythonnet pytokens pytz pywintypes regex rich
    shellingham sitecustomize typer typing_extensions tzdata usercustomize win32com yaml
"""
RESERVED = frozenset(
    name.casefold()
    for name in (*sys.stdlib_module_names, *(_IN_SOME_PYTHONS + _LIBRARIES).split())
)
SHARED_SUFFIX = "_shared"  # after an entry's name: its program's shared-state module
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


class _Entry(NamedTuple):
    """A script or a folder, among those of one folder."""

    spelling: str
    script: int | None  # its position among the places


def name_modules(places: Sequence[str], options: Options) -> list[str]:
    """A distinct dotted name for each place, such as "geo/point.add".

    Of two equal places, the earlier one gets the plainer name.
    """
    paths = [tuple(place.split("/")) for place in places]
    folders: dict[tuple[str, ...], dict[_Entry, None]] = defaultdict(dict)
    for number, path in enumerate(paths):
        for depth, part in enumerate(path[:-1]):
            folders[path[:depth]][_Entry(part, None)] = None
        stem = path[-1].rpartition(".")[0] or path[-1]
        folders[path[:-1]][_Entry(stem, number)] = None

    prefix = f"{options.package}." if options.package else ""
    packages: dict[tuple[str, ...], str] = {(): prefix}
    names = [""] * len(places)
    for folder, entries in folders.items():  # parents come first
        for entry, name in _name_siblings(list(entries), options).items():
            if entry.script is None:
                packages[*folder, entry.spelling] = f"{packages[folder]}{name}."
            else:
                names[entry.script] = packages[folder] + name
    return names


def module_file(name: str) -> str:
    """Where a module lies below the output folder."""
    return name.replace(".", "/") + ".py"


def module_name(file: str) -> str:
    return file.removesuffix(".py").replace("/", ".")


def _name_siblings(entries: list[_Entry], options: Options) -> dict[_Entry, str]:
    wishes = {each: _identifier(each.spelling, options.keep_names) for each in entries}
    entries.sort(
        key=lambda entry: (
            len(wishes[entry]),  # `main` is settled before `main_shared`
            entry.script is not None,
            wishes[entry] != entry.spelling,
            entry.spelling,
        )
    )
    names: dict[_Entry, str] = {}
    taken = {options.host_module.partition(".")[0].casefold()}

    def claim(entry: _Entry, name: str) -> bool:
        needed = {name.casefold()}
        if entry.script is not None:
            needed.add(name.casefold() + SHARED_SUFFIX)
        if _is_forbidden(name) or not taken.isdisjoint(needed):
            return False
        taken.update(needed)
        names[entry] = name
        return True

    # Nobody is pushed off a free name by somebody else's second choice.
    for entry in [each for each in entries if not claim(each, wishes[each])]:
        name, number = wishes[entry] + "_", 1
        while not claim(entry, name):
            number += 1
            name = f"{wishes[entry]}_{number}"
    return names


def _is_forbidden(name: str) -> bool:
    # A module run as a file hides others from its own folder, so depth is no excuse.
    folded = name.casefold()
    is_device = _WINDOWS_DEVICE.fullmatch(folded) is not None
    return keyword.iskeyword(name) or folded in RESERVED or is_device


def _identifier(spelling: str, keep_case: bool) -> str:
    name = unicodedata.normalize("NFKC", spelling)
    if not keep_case:
        name = unicodedata.normalize("NFKC", _split_words(name).lower())
    marked = "".join(char if f"a{char}".isidentifier() else " " for char in name)
    name = "_".join(marked.split())
    if name.startswith("__"):  # `__init__` is Python's, and a class would mangle `__a`
        name = "_" + name.strip("_")
    if not name.strip("_"):
        return "script"
    return name if name.isidentifier() else f"_{name}"


def _split_words(name: str) -> str:
    """Put a space where a capital starts a word: "HTTPCodes" is "HTTP Codes"."""
    pieces = []
    for before, char, after in zip(f" {name}", name, f"{name[1:]} ", strict=False):
        follows_word = before.islower() or (before.isalnum() and after.islower())
        pieces.append(f" {char}" if char.isupper() and follows_word else char)
    return "".join(pieces)
