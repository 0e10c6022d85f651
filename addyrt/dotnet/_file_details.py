"""The times and attributes of files and folders."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any

import addyrt
from addyrt._local_time import to_local
from addyrt.dotnet._arguments import as_flags, flags
from addyrt.dotnet._date_kinds import kind_name, of_kind, with_zone
from addyrt.dotnet._io_errors import as_path, named_errors

_UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_WINDOWS_EPOCH = datetime(1601, 1, 1, tzinfo=UTC)  # also the time of a missing file
_MICROSECOND = timedelta(microseconds=1)
_ATTRIBUTES = flags(
    "ReadOnly Hidden System Volume Directory Archive Device Normal Temporary SparseFile "
    "ReparsePoint Compressed Offline NotContentIndexed Encrypted"
)
_ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def status_of(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)
    except (OSError, ValueError):
        return None


def _creation(status: os.stat_result) -> int:
    if sys.platform == "win32":
        return int(getattr(status, "st_birthtime_ns", status.st_ctime_ns))
    if birth := getattr(status, "st_birthtime", None):
        return int(birth * 10**9)
    return min(status.st_ctime_ns, status.st_mtime_ns)


_NANOSECONDS: dict[str, Callable[[os.stat_result], int]] = {
    "creation": _creation,
    "last_access": lambda status: status.st_atime_ns,
    "last_write": lambda status: status.st_mtime_ns,
}


def time_in(status: os.stat_result | None, which: str, in_utc: bool) -> datetime:
    moment = _WINDOWS_EPOCH
    if status:
        moment = _UNIX_EPOCH + _NANOSECONDS[which](status) // 1000 * _MICROSECOND
    return of_kind(moment, "Utc") if in_utc else of_kind(to_local(moment), "Local")


def set_time(path: str, which: str, in_utc: bool, when: Any) -> None:
    date = addyrt.to_date(when)
    is_utc = in_utc and kind_name(date) == "Unspecified"
    moment = with_zone(of_kind(date, "Utc") if is_utc else date)
    nanoseconds = (moment - _UNIX_EPOCH) // _MICROSECOND * 1000
    with named_errors():
        if sys.platform == "win32" and which == "creation":
            from addyrt.dotnet._win32 import set_creation_time

            set_creation_time(path, (moment - _WINDOWS_EPOCH) // _MICROSECOND * 10)
        elif which == "last_access":
            os.utime(path, ns=(nanoseconds, os.stat(path).st_mtime_ns))
        else:  # elsewhere, .NET sets this for the time of creation too
            os.utime(path, ns=(os.stat(path).st_atime_ns, nanoseconds))


def _accessors(which: str, in_utc: bool) -> tuple[Any, Any]:
    def read(path: Any) -> datetime:
        return time_in(status_of(as_path(path)), which, in_utc)

    def write(path: Any, when: Any) -> None:
        set_time(as_path(path), which, in_utc, when)

    return staticmethod(read), staticmethod(write)


class Times:
    """What `File` and `Directory` share. A missing path has times in the year 1601."""

    get_creation_time, set_creation_time = _accessors("creation", False)
    get_creation_time_utc, set_creation_time_utc = _accessors("creation", True)
    get_last_access_time, set_last_access_time = _accessors("last_access", False)
    get_last_access_time_utc, set_last_access_time_utc = _accessors("last_access", True)
    get_last_write_time, set_last_write_time = _accessors("last_write", False)
    get_last_write_time_utc, set_last_write_time_utc = _accessors("last_write", True)


def attributes_in(status: os.stat_result, path: str) -> str:
    """Such as "ReadOnly, Hidden". Outside Windows, a dot makes a name hidden."""
    if bits := getattr(status, "st_file_attributes", 0):
        held = {name: bits & bit for name, bit in _ATTRIBUTES.items()}
    else:
        held = {
            "ReadOnly": not status.st_mode & stat.S_IWUSR,
            "Hidden": os.path.basename(os.path.abspath(path)).startswith("."),
            "Directory": stat.S_ISDIR(status.st_mode),
            "ReparsePoint": os.path.islink(path),
        }
    return ", ".join(name for name in held if held[name]) or "Normal"


def set_attributes(path: str, attributes: Any) -> None:
    """Outside Windows only "ReadOnly" can be changed."""
    bits = as_flags(attributes, _ATTRIBUTES)
    with named_errors():
        if sys.platform == "win32":
            from addyrt.dotnet import _win32

            _win32.set_attributes(path, bits)
        elif bits & _ATTRIBUTES["ReadOnly"]:
            os.chmod(path, os.stat(path).st_mode & ~_ANY_WRITER)
        else:
            os.chmod(path, os.stat(path).st_mode | stat.S_IWUSR)
