"""`System.Environment`, and asking which operating system this is."""

from __future__ import annotations

import os
import re
import sys
import time
from typing import TYPE_CHECKING, Any, ClassVar

import addyrt
from addyrt._kinds import MIN_INT
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_member
from addyrt.dotnet._io_errors import DIRECTORY_NOT_FOUND, as_path, named_errors
from addyrt.dotnet._resource import Resource, Value
from addyrt.dotnet._variables import folded, set_variable, variables

if TYPE_CHECKING:
    from addyrt.dotnet._hashtable import Hashtable
    from addyrt.dotnet._version import Version

__all__ = ["Environment", "OSPlatform", "OperatingSystem", "RuntimeInformation"]

_PLATFORMS = {"linux": "LINUX", "win32": "WINDOWS", "darwin": "OSX"}
_FOLDER_OPTIONS = {"None": 0, "DoNotVerify": 0x4000, "Create": 0x8000}
_ARCHITECTURES = {"x86_64": "X64", "amd64": "X64", "aarch64": "Arm64", "arm64": "Arm64"}


def _asks_for(family: str) -> Any:
    return staticmethod(lambda: RuntimeInformation.is_os_platform(family))


class OperatingSystem(Resource, name="System.OperatingSystem"):
    """The operating system. Its text is like "Unix 6.1.0.0"."""

    @property
    def platform(self) -> str:
        """Either "Unix" or "Win32NT"."""
        return "Win32NT" if os.name == "nt" else "Unix"

    @property
    def version(self) -> Version:
        """Its version, in four numbers."""
        import platform

        from addyrt.dotnet._version import Version

        release = platform.version() if os.name == "nt" else platform.release()
        return Version(*[*map(int, re.findall(r"\d+", release)), 0, 0, 0, 0][:4])

    @property
    def version_string(self) -> str:
        """Its family and its version."""
        return f"{'Microsoft Windows NT' if os.name == 'nt' else 'Unix'} {self.version}"

    def __str__(self) -> str:
        return self.version_string

    is_windows = _asks_for("Windows")
    is_linux = _asks_for("Linux")
    is_mac_os = _asks_for("OSX")
    is_free_bsd = _asks_for("FreeBSD")


class _Environment:
    """Environment variables, special folders and facts about the machine."""

    @staticmethod
    def get_environment_variable(name: Any, target: Any = "Process") -> str | None:
        """A variable's value, or None. On Windows, "User" and "Machine" have their own."""
        found = {folded(key): text for key, text in variables(target).items()}
        return found.get(folded(to_text(name)))

    @staticmethod
    def set_environment_variable(
        name: Any, value: Any, target: Any = "Process"
    ) -> None:
        """Set a variable to a value's text, or remove it if that is empty."""
        set_variable(name, value, target)

    @staticmethod
    def get_environment_variables(target: Any = "Process") -> Hashtable:
        """A copy of all the variables."""
        from addyrt.dotnet._hashtable import Hashtable
        from addyrt.dotnet._strings import StringComparer

        any_case = StringComparer.ORDINAL_IGNORE_CASE if os.name == "nt" else None
        return Hashtable(variables(target), any_case)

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
    def get_folder_path(folder: Any, option: Any = "None") -> str:
        """The path of a special folder such as "MyDocuments"; "" if there is none."""
        from addyrt.dotnet._special_folders import special_folder

        path, option = special_folder(folder), as_member(option, _FOLDER_OPTIONS)
        if path and option == "Create":
            with named_errors():
                os.makedirs(path, exist_ok=True)
        return path if os.path.isdir(path) or option != "None" else ""

    @property
    def system_directory(self) -> str:
        """Windows' `system32`; "" elsewhere."""
        return self.get_folder_path("System")

    @property
    def is64_bit_operating_system(self) -> bool:
        """Whether the system is of 64 bits."""
        return RuntimeInformation.os_architecture.endswith("64")

    @property
    def tick_count64(self) -> int:
        """Milliseconds since the machine started."""
        return addyrt.Long(time.monotonic_ns() // 1_000_000)

    @property
    def tick_count(self) -> int:
        """Like `tick_count64`, wrapping around as an int does."""
        return (int(self.tick_count64) - MIN_INT) % 2**32 + MIN_INT

    @property
    def machine_name(self) -> str:
        """The host's name, without its domain."""
        import platform

        name = platform.node().partition(".")[0]
        return os.environ.get("COMPUTERNAME", name) if os.name == "nt" else name

    @property
    def user_domain_name(self) -> str:
        """The user's domain on Windows, and elsewhere the host's name."""
        return os.environ.get("USERDOMAIN") or self.machine_name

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


class OSPlatform(Value, name="System.Runtime.InteropServices.OSPlatform"):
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


class _RuntimeInformation:
    """Which operating system this is."""

    @property
    def os_description(self) -> str:
        """Its name and version."""
        import platform

        if os.name == "nt":
            return f"Microsoft Windows {platform.version()}"
        try:
            return platform.freedesktop_os_release()["PRETTY_NAME"]
        except OSError:
            return f"{platform.system()} {platform.release()} {platform.version()}"

    @property
    def os_architecture(self) -> str:
        """Such as "X64" or "Arm64"."""
        import platform

        machine = platform.machine().lower()
        return _ARCHITECTURES.get(machine) or ("Arm" if "arm" in machine else "X86")

    @staticmethod
    def is_os_platform(platform: Any) -> bool:
        """Whether it is of this family."""
        current = _PLATFORMS.get(sys.platform, sys.platform.rstrip("0123456789"))
        return to_text(platform).upper().replace("MACOS", "OSX") == current.upper()


RuntimeInformation = _RuntimeInformation()
