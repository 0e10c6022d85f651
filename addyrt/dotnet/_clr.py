"""Starting .NET through pythonnet, and finding assemblies and types in it."""

from __future__ import annotations

import os
import re
import shutil
import warnings
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from addyrt._culture import Culture, current_culture
from addyrt._errors import ScriptError

NO_RUNTIME = "PlatformNotSupportedException"
# Between them these hold, or forward to, most of the framework.
_USUAL_ASSEMBLIES = ("System", "System.Core", "netstandard")


@cache
def system() -> Any:
    """The namespace `System`, of a runtime that the first call starts."""
    try:
        import pythonnet
    except ImportError:
        message = ".NET types need pythonnet: pip install 'addy2py[dotnet]'"
        raise ScriptError(message, NO_RUNTIME) from None
    has_only_core = shutil.which("dotnet") and not shutil.which("mono")
    usual = "coreclr" if has_only_core else "default"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about Mono before 6.12
            pythonnet.load(os.environ.get("PYTHONNET_RUNTIME", usual))
    except (RuntimeError, OSError) as error:
        message = "pythonnet found no runtime: install .NET, or Mono (mono-devel)"
        raise ScriptError(message, NO_RUNTIME) from error
    import clr

    clr.AddReference("System.Core")
    import System.Linq.Expressions

    return System


def load_assembly(name: str) -> Any:
    """The assembly with a name or a path, or None."""
    failure = system().Exception
    import clr

    try:
        return clr.AddReference(os.path.abspath(name) if os.path.isfile(name) else name)
    except failure:
        return None


def _in_assemblies(assemblies: Iterable[Any], names: Sequence[str]) -> Any:
    for assembly in filter(None, assemblies):
        for name in names:
            if (found := assembly.GetType(name)) is not None and found.IsPublic:
                return found
    return None


def find_type(name: str, namespaces: Sequence[str], assemblies: Iterable[str]) -> Any:
    """A public type, or None. Its type arguments, if it has any, are all `Object`."""
    for assembly in assemblies:
        if load_assembly(assembly) is None:
            message = f"cannot load the assembly {assembly!r}"
            raise ScriptError(message, "FileNotFoundException")
    own = re.sub(r"\{(\d+)\}", r"`\1", name)
    names = [own, *(f"{namespace}.{own}" for namespace in namespaces)]
    # An assembly is usually named for the namespace of its types, or one above it.
    likely = [n.rsplit(".", up)[0] for n in names for up in range(n.count(".") + 1)]
    found = _in_assemblies(system().AppDomain.CurrentDomain.GetAssemblies(), names)
    if found is None:
        guesses = dict.fromkeys([*likely, *_USUAL_ASSEMBLIES])
        found = _in_assemblies(map(load_assembly, guesses), names)
    if found is not None and found.IsGenericTypeDefinition:
        return found.MakeGenericType(any_values(len(found.GetGenericArguments())))
    return found


@cache
def named_type(full_name: str) -> Any:
    """A type of the core library."""
    return system().Type.GetType(full_name)


def any_values(count: int) -> Any:
    """Type arguments that take any value."""
    return system().Array[system().Type]([named_type("System.Object")] * count)


@cache
def _culture_info(culture: Culture) -> Any:
    info = system().Globalization.CultureInfo.InvariantCulture.Clone()
    info = getattr(info, "__implementation__", info)
    numbers, dates = info.NumberFormat, info.DateTimeFormat
    numbers.NumberDecimalSeparator = culture.point
    numbers.NumberGroupSeparator = culture.group
    dates.ShortDatePattern, dates.LongDatePattern = map(culture.date_formats.get, "dD")
    dates.ShortTimePattern, dates.LongTimePattern = map(culture.date_formats.get, "tT")
    dates.MonthNames = [*culture.months, ""]
    dates.DayNames = [culture.days[-1], *culture.days[:-1]]
    return info


def share_culture() -> None:
    """Make .NET write numbers and dates as the script does."""
    info = _culture_info(current_culture())
    system().Globalization.CultureInfo.CurrentCulture = info
