"""`System.Environment`, and asking which operating system this is."""

from __future__ import annotations

import os
import re
import sys
import time
from collections.abc import Iterator
from typing import Any, ClassVar

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._kinds import MIN_INT
from addyrt._text import to_text
from addyrt.dotnet._collections import KeyValuePair
from addyrt.dotnet._io_errors import DIRECTORY_NOT_FOUND, as_path, named_errors
from addyrt.dotnet._resource import Resource

__all__ = [
    "Environment",
    "Hashtable",
    "OSPlatform",
    "OperatingSystem",
    "RuntimeInformation",
]

# Each special folder, below the home folder. Freedesktop's setting for it comes first.
_USER_FOLDERS = {
    "UserProfile": ("", ""),
    "Desktop": ("DESKTOP_DIR", "Desktop"),
    "DesktopDirectory": ("DESKTOP_DIR", "Desktop"),
    "MyDocuments": ("DOCUMENTS_DIR", "Documents"),
    "Personal": ("DOCUMENTS_DIR", "Documents"),
    "MyMusic": ("MUSIC_DIR", "Music"),
    "MyPictures": ("PICTURES_DIR", "Pictures"),
    "MyVideos": ("VIDEOS_DIR", "Videos"),
    "Templates": ("TEMPLATES_DIR", "Templates"),
    "Fonts": ("", ".fonts"),
    "ApplicationData": ("CONFIG_HOME", ".config"),
    "LocalApplicationData": ("DATA_HOME", ".local/share"),
    "CommonApplicationData": ("", "/usr/share"),
}
_WINDOWS_FOLDERS = {
    "ApplicationData": "%APPDATA%",
    "LocalApplicationData": "%LOCALAPPDATA%",
    "CommonApplicationData": "%ProgramData%",
    "ProgramFiles": "%ProgramFiles%",
    "ProgramFilesX86": "%ProgramFiles(x86)%",
    "CommonProgramFiles": "%CommonProgramFiles%",
    "Windows": "%SystemRoot%",
    "System": r"%SystemRoot%\System32",
    "Fonts": r"%SystemRoot%\Fonts",
    "Favorites": r"%USERPROFILE%\Favorites",
    "Recent": r"%APPDATA%\Microsoft\Windows\Recent",
    "SendTo": r"%APPDATA%\Microsoft\Windows\SendTo",
    "StartMenu": r"%APPDATA%\Microsoft\Windows\Start Menu",
    "Programs": r"%APPDATA%\Microsoft\Windows\Start Menu\Programs",
    "Startup": r"%APPDATA%\Microsoft\Windows\Start Menu\Programs\Startup",
}
_PLATFORMS = {"linux": "LINUX", "win32": "WINDOWS", "darwin": "OSX"}


def _desktop_setting(name: str) -> str:
    if given := os.environ.get(f"XDG_{name}"):
        return given
    settings = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    try:
        with open(os.path.join(settings, "user-dirs.dirs"), encoding="utf-8") as file:
            found = re.search(rf'(?m)^XDG_{name}="(?:\$HOME/)?(.*)"', file.read())
    except (OSError, ValueError):
        return ""
    return found[1] if found else ""


class Hashtable(Resource, name="System.Collections.Hashtable"):
    """A copy of the environment variables. A missing name reads as None."""

    def __init__(self, entries: dict[str, str]) -> None:
        self._entries = entries

    def __getitem__(self, key: Any) -> str | None:
        return self._entries.get(to_text(key))

    def __iter__(self) -> Iterator[KeyValuePair]:
        return (KeyValuePair(*entry) for entry in self.items())

    def items(self) -> Iterator[tuple[str, str]]:
        """Each name with its value."""
        return iter(self._entries.items())

    @property
    def count(self) -> int:
        """How many variables there are."""
        return len(self._entries)

    def contains_key(self, key: Any) -> bool:
        """Whether there is such a variable."""
        return to_text(key) in self._entries

    contains = contains_key


class OperatingSystem(Resource, name="System.OperatingSystem"):
    """The operating system. Its text is like "Unix 6.1.0.0"."""

    @property
    def platform(self) -> str:
        """Either "Unix" or "Win32NT"."""
        return "Win32NT" if os.name == "nt" else "Unix"

    @property
    def version_string(self) -> str:
        """Its family and its version."""
        import platform

        is_windows = os.name == "nt"
        release = platform.version() if is_windows else platform.release()
        numbers = [*map(int, re.findall(r"\d+", release)), 0, 0, 0, 0][:4]
        family = "Microsoft Windows NT" if is_windows else "Unix"
        return f"{family} {'.'.join(map(str, numbers))}"

    def __str__(self) -> str:
        return self.version_string


class _Environment:
    """Environment variables, special folders and facts about the machine."""

    @staticmethod
    def get_environment_variable(name: Any) -> str | None:
        """A variable's value, or None."""
        return os.environ.get(to_text(name))

    @staticmethod
    def set_environment_variable(name: Any, value: Any) -> None:
        """Set a variable to a value's text, or remove it if that is empty."""
        name, text = to_text(name), to_text(value).partition("\0")[0]
        if not name or "=" in name or "\0" in name:
            raise ScriptError(f"{name!r} cannot name a variable", ARGUMENT)
        if text:
            os.environ[name] = text
        else:
            os.environ.pop(name, None)

    @staticmethod
    def get_environment_variables() -> Hashtable:
        """A copy of all the variables."""
        return Hashtable(dict(os.environ))

    @staticmethod
    def expand_environment_variables(text: Any) -> str:
        """The text with each %NAME% that is set replaced by its value."""
        expanded, *pieces = to_text(text).split("%")
        while pieces:
            name = pieces.pop(0)
            if pieces and name in os.environ:
                expanded += os.environ[name] + pieces.pop(0)
            else:
                expanded += f"%{name}"
        return expanded

    @staticmethod
    def get_folder_path(folder: Any) -> str:
        """The path of a special folder such as "MyDocuments"; "" if there is none."""
        name = to_text(folder)
        if name in _WINDOWS_FOLDERS and (os.name == "nt" or name not in _USER_FOLDERS):
            path = Environment.expand_environment_variables(_WINDOWS_FOLDERS[name])
        elif name in _USER_FOLDERS:
            setting, usual = _USER_FOLDERS[name]
            below = setting and _desktop_setting(setting) or usual
            path = os.path.normpath(os.path.join(os.path.expanduser("~"), below))
        else:
            raise ScriptError(f"there is no special folder {name!r}", ARGUMENT)
        return path if os.path.isdir(path) else ""

    @property
    def tick_count(self) -> int:
        """Milliseconds since the machine started, wrapping around as an int does."""
        return (time.monotonic_ns() // 1_000_000 - MIN_INT) % 2**32 + MIN_INT

    @property
    def machine_name(self) -> str:
        """The host's name, without its domain."""
        import platform

        return platform.node().partition(".")[0]

    @property
    def user_name(self) -> str:
        """The user's login name."""
        import getpass

        return getpass.getuser()

    @property
    def current_directory(self) -> str:
        """The working directory."""
        return os.getcwd()

    @current_directory.setter
    def current_directory(self, path: Any) -> None:
        with named_errors(DIRECTORY_NOT_FOUND):
            os.chdir(as_path(path))


Environment = _Environment()


class OSPlatform(Resource, name="System.Runtime.InteropServices.OSPlatform"):
    """A family of operating systems."""

    LINUX: ClassVar[OSPlatform]
    WINDOWS: ClassVar[OSPlatform]
    OSX: ClassVar[OSPlatform]
    FREE_BSD: ClassVar[OSPlatform]

    def __init__(self, name: str) -> None:
        self._name = name

    def __str__(self) -> str:
        return self._name


OSPlatform.LINUX, OSPlatform.WINDOWS, OSPlatform.OSX, OSPlatform.FREE_BSD = map(
    OSPlatform, ("LINUX", "WINDOWS", "OSX", "FREEBSD")
)


class RuntimeInformation:
    """Which operating system this is."""

    @staticmethod
    def is_os_platform(platform: Any) -> bool:
        """Whether it is of this family."""
        current = _PLATFORMS.get(sys.platform, sys.platform.rstrip("0123456789"))
        return to_text(platform).upper() == current.upper()
