"""Starting .NET through pythonnet, and finding assemblies and types in it."""

from __future__ import annotations

import os
import re
import shutil
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from addyrt._culture import Culture
from addyrt._errors import ScriptError
from addyrt._spelling import snake_case
from addyrt.dotnet._culture_info import as_culture
from addyrt.dotnet._format_info import DateTimeFormatInfo, NumberFormatInfo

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
            with suppress(system().Exception):  # it needs an assembly that is missing
                if (found := assembly.GetType(name)) is not None and found.IsPublic:
                    return found
    return None


def find_type(name: str, namespaces: Sequence[str], assemblies: Iterable[str]) -> Any:
    """A public type, or None. Its type arguments, if it has any, are all `Object`.

    An assembly that cannot be loaded is an error only if no other has the type.
    """
    failed = [assembly for assembly in assemblies if load_assembly(assembly) is None]
    own = re.sub(r"\{(\d+)\}", r"`\1", name)
    names = [own, *(f"{namespace}.{own}" for namespace in namespaces)]
    # An assembly is usually named for the namespace of its types, or one above it.
    likely = [n.rsplit(".", up)[0] for n in names for up in range(n.count(".") + 1)]
    found = _in_assemblies(system().AppDomain.CurrentDomain.GetAssemblies(), names)
    if found is None:
        guesses = dict.fromkeys([*likely, *_USUAL_ASSEMBLIES])
        found = _in_assemblies(map(load_assembly, guesses), names)
    if found is None and failed:
        message = f"cannot load the assembly {' or '.join(map(repr, failed))}"
        raise ScriptError(message, "FileNotFoundException")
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
def clr_culture(culture: Culture) -> Any:
    """.NET's `CultureInfo` with the same conventions, whatever its own data says."""
    info = system().Globalization.CultureInfo("")
    with suppress(system().ArgumentException):
        info = system().Globalization.CultureInfo(culture.name, False)
    for ours, theirs in (
        (NumberFormatInfo(culture), info.NumberFormat),
        (DateTimeFormatInfo(culture), info.DateTimeFormat),
    ):
        for member in theirs.GetType().GetProperties():
            value = getattr(ours, snake_case(member.Name), None)
            if member.CanWrite and not member.PropertyType.IsEnum and value is not None:
                setattr(theirs, member.Name, value)
    return info


def share_culture() -> None:
    """Make .NET write numbers and dates as its built-in stand-ins do."""
    system().Globalization.CultureInfo.CurrentCulture = clr_culture(as_culture())
