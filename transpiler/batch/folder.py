"""The output folder: atomic writes that stay inside it, one run at a time."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

_TEMPORARY = ".addy2py.tmp"


class WriteError(OSError):
    """One of several files could not be written, so none is."""

    def __init__(self, name: str, cause: OSError) -> None:
        super().__init__(cause.errno, cause.strerror)
        self.name = name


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
            self._clear_temporaries()  # a killed run's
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

    def python_files(self) -> Iterator[str]:
        """Whoever wrote them, but not in hidden folders and virtual environments."""
        for folder, below, names in os.walk(self.root):
            below[:] = (name for name in below if not name.startswith("."))
            if "pyvenv.cfg" in names:
                below.clear()
            start = Path(folder).relative_to(self.root)
            yield from (
                (start / name).as_posix() for name in names if name.endswith(".py")
            )

    def is_missing(self, name: str) -> bool:
        """Whether a file is known not to be there, rather than merely out of reach."""
        try:
            self._inside(name).lstat()
        except OSError as error:
            return isinstance(error, FileNotFoundError | NotADirectoryError)
        return False

    def write(self, name: str, data: bytes) -> None:
        self.write_together({name: data})

    def write_together(self, files: Mapping[str, bytes]) -> None:
        """Write all of some files or none: even a full disk shows before any changes."""
        staged = {name: self.root / f"{_TEMPORARY}{n}" for n, name in enumerate(files)}
        replaced: dict[str, Path | None] = {}  # with a copy of what each one was
        name = ""
        try:
            for name, temporary in staged.items():
                _stage(temporary, files[name], self._inside(name))
            for name, temporary in staged.items():
                path = self._inside(name)
                path.parent.mkdir(parents=True, exist_ok=True)
                replaced[name] = _back_up(
                    path, temporary.with_name(f"{temporary.name}~")
                )
                os.replace(temporary, path)
                self._drop_bytecode(path)
        except BaseException as error:
            self._restore(replaced)
            if isinstance(error, OSError):
                raise WriteError(name, error) from error
            raise
        finally:
            for temporary in staged.values():
                _discard(temporary, temporary.with_name(f"{temporary.name}~"))

    def _restore(self, replaced: Mapping[str, Path | None]) -> None:
        for name, backup in replaced.items():
            with suppress(OSError):  # then the next run finishes the job
                if backup:
                    os.replace(backup, self.root / name)
                else:
                    (self.root / name).unlink()

    def _clear_temporaries(self) -> None:
        with suppress(OSError):
            _discard(*self.root.glob(f"{_TEMPORARY}*"))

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


def _stage(temporary: Path, data: bytes, target: Path) -> None:
    with temporary.open("xb") as file:
        file.write(data)
    with suppress(OSError):
        if stat.S_ISREG(mode := target.lstat().st_mode):
            temporary.chmod(stat.S_IMODE(mode) | stat.S_IWUSR)  # it may be executable


def _back_up(path: Path, backup: Path) -> Path | None:
    if not os.path.lexists(path):
        return None
    try:
        os.link(path, backup, follow_symlinks=False)  # which takes no room
    except (OSError, NotImplementedError):
        shutil.copy2(path, backup, follow_symlinks=False)
    return backup


def _discard(*paths: Path) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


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
