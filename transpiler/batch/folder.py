"""The output folder: atomic writes that stay inside it, one run at a time."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_TEMPORARY = ".addy2py.tmp"


class OutputFolder:
    """Files are named by their paths from the folder, with slashes."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._real_root = Path(os.path.realpath(root))

    @contextmanager
    def locked(self, on_wait: Callable[[], None]) -> Iterator[None]:
        """Create the folder, and keep other runs out of it."""
        self.root.mkdir(parents=True, exist_ok=True)
        with _lock(self.root, on_wait):
            with suppress(OSError):
                (self.root / _TEMPORARY).unlink()  # a killed run's
            yield

    def read(self, name: str) -> bytes | None:
        """A file's contents, or None if there is none. Anything else is an OSError."""
        path = self._inside(name)
        try:
            mode = path.lstat().st_mode
        except FileNotFoundError:
            return None
        if not stat.S_ISREG(mode):
            raise FileExistsError(errno.EEXIST, "it is not an ordinary file")
        return path.read_bytes()

    def write(self, name: str, data: bytes) -> None:
        path, temporary = self._inside(name), self.root / _TEMPORARY
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("xb") as file:
                file.write(data)
            os.replace(temporary, path)
        finally:
            temporary.unlink(missing_ok=True)
        self._drop_bytecode(path)

    def remove(self, name: str) -> None:
        """Remove a file, and the folders that this leaves empty."""
        path = self._inside(name)
        path.unlink(missing_ok=True)
        self._drop_bytecode(path)
        with suppress(OSError):
            for folder in Path(name).parents[:-1]:
                (self.root / folder).rmdir()

    def _inside(self, name: str) -> Path:
        path = self.root / name
        if "/" in name:
            if not Path(os.path.realpath(path.parent)).is_relative_to(self._real_root):
                message = "a symbolic link leads out of the output folder"
                raise PermissionError(errno.EPERM, message)
        return path

    @staticmethod
    def _drop_bytecode(path: Path) -> None:
        """Python trusts it if the size and the second of the change are the same."""
        cache = path.parent / "__pycache__"
        if not cache.is_symlink():
            with suppress(OSError):
                (cache / f"{path.stem}.{sys.implementation.cache_tag}.pyc").unlink()
                cache.rmdir()


if sys.platform == "win32":
    import time

    @contextmanager
    def _lock(folder: Path, on_wait: Callable[[], None]) -> Iterator[None]:
        # Windows deletes a temporary file when its process ends, however it ends.
        path = folder / ".addy2py.lock"
        flags = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY
        has_waited = False
        while True:
            try:
                handle = os.open(path, flags)
                break
            except FileExistsError:
                if not has_waited:
                    on_wait()
                has_waited = True
                time.sleep(0.2)
        try:
            yield
        finally:
            os.close(handle)

else:
    import fcntl

    @contextmanager
    def _lock(folder: Path, on_wait: Callable[[], None]) -> Iterator[None]:
        handle = os.open(folder, os.O_RDONLY)
        try:
            with suppress(OSError):  # some network file systems have no locks
                try:
                    fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    on_wait()
                    fcntl.flock(handle, fcntl.LOCK_EX)
            yield
        finally:
            os.close(handle)
