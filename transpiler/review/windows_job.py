"""Windows has no process groups to kill, but a job ends with its last handle."""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import contextmanager

assert sys.platform == "win32"

from ctypes import wintypes  # noqa: E402

_EXTENDED_LIMITS = 9
_KILL_ON_CLOSE = 0x2000
_SET_QUOTA_AND_TERMINATE = 0x0101


class _BasicLimits(ctypes.Structure):
    _fields_ = (
        ("times", ctypes.c_int64 * 2),
        ("flags", wintypes.DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("processes", wintypes.DWORD),
        ("affinity", ctypes.c_size_t),
        ("classes", wintypes.DWORD * 2),
    )


class _Limits(ctypes.Structure):
    _fields_ = (
        ("basic", _BasicLimits),
        ("io_counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    )


_kernel = ctypes.WinDLL("kernel32")
_kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = wintypes.HANDLE


@contextmanager
def job_around(pid: int) -> Iterator[None]:
    """The process and its descendants end with this block, or with us if we are killed."""
    job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
    try:
        limits = _Limits(_BasicLimits(flags=_KILL_ON_CLOSE))
        _kernel.SetInformationJobObject(
            job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        process = wintypes.HANDLE(
            _kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid)
        )
        _kernel.AssignProcessToJobObject(job, process)
        _kernel.CloseHandle(process)
        yield
    finally:
        _kernel.CloseHandle(job)
