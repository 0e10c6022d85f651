"""Environment variables. On Windows a name has any case, and keeps the one it was given."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_member, numbered

_TARGETS = numbered("Process User Machine")
_REGISTRY_KEYS = {
    "User": ("HKEY_CURRENT_USER", "Environment"),
    "Machine": (
        "HKEY_LOCAL_MACHINE",
        r"System\CurrentControlSet\Control\Session Manager\Environment",
    ),
}
# `os.environ` has Windows' names in upper case; `nt.environ` has them as they came.
_SPELLINGS = {
    name.upper(): name for name in getattr(sys.modules.get("nt"), "environ", ())
}


def folded(name: str) -> str:
    return name.upper() if os.name == "nt" else name


def variables(target: Any = "Process") -> dict[str, str]:
    """Those of this process or, on Windows, those kept for the user or the machine."""
    if (where := as_member(target, _TARGETS)) == "Process":
        return {_SPELLINGS.get(name, name): text for name, text in os.environ.items()}
    return dict(_stored(where))


def set_variable(name: Any, value: Any, target: Any) -> None:
    name, text = to_text(name), to_text(value).partition("\0")[0]
    if not name or "=" in name or "\0" in name:
        raise ScriptError(f"{name!r} cannot name a variable", ARGUMENT)
    if (where := as_member(target, _TARGETS)) != "Process":
        _store(where, name, text)
    elif not text:
        os.environ.pop(name, None)
        _SPELLINGS.pop(name.upper(), None)
    else:
        os.environ[name] = text
        if os.name == "nt":  # so that other programs see the spelling too
            os.unsetenv(name)
            os.putenv(_SPELLINGS.setdefault(name.upper(), name), text)


if sys.platform == "win32":
    import winreg

    def _registry_key(where: str, access: int) -> winreg.HKEYType:
        root, path = _REGISTRY_KEYS[where]
        try:
            return winreg.OpenKey(getattr(winreg, root), path, access=access)
        except PermissionError as error:
            message = f"the variables of the {where.lower()} are protected"
            raise ScriptError(message, "SecurityException") from error

    def _stored(where: str) -> Iterator[tuple[str, str]]:
        with _registry_key(where, winreg.KEY_READ) as key:
            for place in range(winreg.QueryInfoKey(key)[1]):
                name, text, kind = winreg.EnumValue(key, place)
                is_pattern = kind == winreg.REG_EXPAND_SZ
                yield name, (
                    winreg.ExpandEnvironmentStrings(text) if is_pattern else str(text)
                )

    def _store(where: str, name: str, text: str) -> None:
        from addyrt.dotnet._win32 import announce_variables

        with _registry_key(where, winreg.KEY_SET_VALUE) as key:
            winreg.SetValueEx(key, name, 0, winreg.REG_SZ, text)
            if not text:
                winreg.DeleteValue(key, name)
        announce_variables()

else:

    def _stored(where: str) -> Iterator[tuple[str, str]]:
        return iter(())

    def _store(where: str, name: str, text: str) -> None:
        """Nothing keeps them, and .NET ignores the request."""
