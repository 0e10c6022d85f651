"""Converting from Python. A fault in a script is a diagnostic, never an exception."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from transpiler.batch.build import convert_in_memory, convert_to_folder
from transpiler.batch.reading import decode_script
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings
from transpiler.options import Options

_Path = str | PathLike[str]


def convert_string(
    text: str,
    options: Options | None = None,
    *,
    name: str = "main.add",
    import_paths: Iterable[_Path] = (),
) -> Conversion:
    """Convert the text of one script. The result's `code` is its Python.

    `name` stands for the script's path: it names the module, appears in diagnostics,
    and its folder is searched for imports after `import_paths`.
    """
    settings = Settings(import_paths=_paths(import_paths), options=options or Options())
    content = decode_script(text.encode(errors="surrogatepass"), name, "utf-8")
    return convert_in_memory(settings, (name, content), links=True)


def convert_tree(
    sources: _Path | Iterable[_Path],
    options: Options | None = None,
    *,
    output: _Path | None = None,
    import_paths: Iterable[_Path] = (),
    encoding: str = "",
    standalone: bool = False,
    force: bool = False,
    prune: bool = False,
    resolved: Iterable[_Path] = (),
    exclude: Iterable[str] = (),
    ignore: Iterable[str] = (),
    jobs: int = 1,
) -> Conversion:
    """Convert files and folders, and what they import.

    Nothing is written unless there is an `output` folder, which is then updated as
    `addy2py -o` would.
    """
    settings = Settings(
        sources=_paths(sources),
        output=None if output is None else Path(output),
        import_paths=_paths(import_paths),
        options=options or Options(),
        encoding=encoding,
        standalone=standalone,
        force=force,
        prune=prune,
        resolved=_paths(resolved),
        excludes=_strings(exclude),
        ignored=tuple(map(str.upper, _strings(ignore))),
        jobs=jobs,
    )
    if output is None:
        return convert_in_memory(settings, links=True)
    return convert_to_folder(settings, details=True)


def _paths(paths: _Path | Iterable[_Path]) -> tuple[Path, ...]:
    if isinstance(paths, str | PathLike):
        return (Path(paths),)
    return tuple(map(Path, paths))


def _strings(values: Iterable[str]) -> tuple[str, ...]:
    return (values,) if isinstance(values, str) else tuple(values)
