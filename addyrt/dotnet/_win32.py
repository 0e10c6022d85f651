"""What Windows offers and Python's standard library does not wrap."""

from __future__ import annotations

import ctypes
import subprocess
import sys
from ctypes import wintypes
from typing import TYPE_CHECKING

# A type checker for another system stops here.
assert sys.platform == "win32" or not TYPE_CHECKING

if sys.platform == "win32":
    import _winapi
    import msvcrt

    _kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    _shell = ctypes.WinDLL("shell32", use_last_error=True)

_FILE_WRITE_ATTRIBUTES = 0x100
_FILE_SHARE_ALL = 7
_ERROR_SHARING_VIOLATION = 32
_FILE_FLAG_BACKUP_SEMANTICS = 0x02000000  # which opens a folder too
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4
_CSIDL_FLAG_DONT_VERIFY = 0x4000
_SEE_MASK_NOCLOSEPROCESS, _SEE_MASK_NOASYNC, _SEE_MASK_FLAG_NO_UI = 0x40, 0x100, 0x400


def _check(succeeded: int, path: str | None = None) -> None:
    if not succeeded:
        error = ctypes.WinError(ctypes.get_last_error())
        error.filename = path
        raise error


def set_attributes(path: str, bits: int) -> None:
    _check(_kernel.SetFileAttributesW(path, bits), path)


def _open(path: str, access: int, sharing: int) -> int:
    _kernel.CreateFileW.restype = wintypes.HANDLE
    how = (None, _winapi.OPEN_EXISTING, _FILE_FLAG_BACKUP_SEMANTICS, None)
    handle: int = _kernel.CreateFileW(path, wintypes.DWORD(access), sharing, *how)
    _check(handle != wintypes.HANDLE(-1).value, path)
    return handle


def set_creation_time(path: str, ticks_since_1601: int) -> None:
    handle = _open(path, _FILE_WRITE_ATTRIBUTES, _FILE_SHARE_ALL)
    try:
        moment = ctypes.byref(ctypes.c_uint64(ticks_since_1601))
        _check(_kernel.SetFileTime(wintypes.HANDLE(handle), moment, None, None), path)
    finally:
        _winapi.CloseHandle(handle)


def special_folder(number: int) -> str:
    """Where a folder is for this user, who may have moved it; "" if there is none."""
    path = ctypes.create_unicode_buffer(wintypes.MAX_PATH)
    flagged = number | _CSIDL_FLAG_DONT_VERIFY
    return "" if _shell.SHGetFolderPathW(None, flagged, None, 0, path) else path.value


def announce_variables() -> None:
    """Tell the desktop that the stored environment variables have changed."""
    everyone, setting_change = wintypes.HWND(0xFFFF), 0x1A
    send = ctypes.WinDLL("user32").SendMessageTimeoutW
    send(everyone, setting_change, None, "Environment", 0, 1000, None)


def is_in_use(path: str) -> bool:
    """Whether some program has a file open."""
    try:
        _winapi.CloseHandle(_open(path, _winapi.GENERIC_READ, sharing=0))
    except OSError as error:
        return error.winerror == _ERROR_SHARING_VIOLATION
    return False


def drives() -> list[str]:
    bits = _kernel.GetLogicalDrives()
    return [f"{chr(ord('A') + bit)}:\\" for bit in range(26) if bits >> bit & 1]


def console_code_page() -> int:
    """That in which console programs write to a pipe."""
    return int(_kernel.GetConsoleOutputCP() or _kernel.GetOEMCP())


def set_console_code_page(number: int) -> None:
    _kernel.SetConsoleOutputCP(number)


def enable_escape_codes() -> bool:
    """Whether the output is a console, which from now on obeys ANSI escape codes."""
    handle, mode = wintypes.HANDLE(msvcrt.get_osfhandle(1)), wintypes.DWORD()
    if not _kernel.GetConsoleMode(handle, ctypes.byref(mode)):
        return False
    _kernel.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING)
    return True


class _ShellExecuteInfo(ctypes.Structure):
    _fields_ = (
        *((name, wintypes.DWORD) for name in ("size", "mask")),
        ("window", wintypes.HWND),
        *((name, wintypes.LPCWSTR) for name in ("verb", "file", "arguments", "folder")),
        ("show", ctypes.c_int),
        *((name, wintypes.HANDLE) for name in ("instance", "items", "kind", "key")),
        ("hot_key", wintypes.DWORD),
        *((name, wintypes.HANDLE) for name in ("icon", "process")),
    )


class ShellProcess:
    """What the shell has started, with those members of `Popen` that `Process` uses."""

    stdin = stdout = stderr = None

    def __init__(self, handle: int) -> None:
        self._handle = handle
        self.pid = int(_kernel.GetProcessId(wintypes.HANDLE(handle)))

    def __del__(self) -> None:
        _winapi.CloseHandle(self._handle)

    def poll(self) -> int | None:
        is_running = _winapi.WaitForSingleObject(self._handle, 0)
        return None if is_running else _winapi.GetExitCodeProcess(self._handle)

    def wait(self, timeout: float | None = None) -> None:
        limit = _winapi.INFINITE if timeout is None else int(timeout * 1000)
        if _winapi.WaitForSingleObject(self._handle, limit):
            raise subprocess.TimeoutExpired("", timeout or 0)

    def kill(self) -> None:
        if self.poll() is None:
            _winapi.TerminateProcess(self._handle, 1)


def shell_execute(
    file: str, arguments: str, folder: str, verb: str, show: int
) -> ShellProcess | None:
    """Open a program, document or address. None if a running program takes it over."""
    info = _ShellExecuteInfo(
        size=ctypes.sizeof(_ShellExecuteInfo),
        mask=_SEE_MASK_NOCLOSEPROCESS | _SEE_MASK_NOASYNC | _SEE_MASK_FLAG_NO_UI,
        verb=verb or None,
        file=file,
        arguments=arguments,
        folder=folder or None,
        show=show,
    )
    _check(_shell.ShellExecuteExW(ctypes.byref(info)), file)
    return ShellProcess(info.process) if info.process else None
