"""Putting scripts back into their programs, as they were when last converted.

A library's Python depends on all its callers. Those that are gone, excluded or broken
still have modules that call it, so their last good text takes part in the translation.
"""

from collections.abc import Collection
from dataclasses import replace

from transpiler.analysis.resolve.imports import importers_of, imports_first
from transpiler.batch.discovery import Discovery
from transpiler.batch.reading import Text
from transpiler.batch.scripts import Script, Stub, stub_path


def with_recalled(
    discovery: Discovery, staying: Collection[str], failed: Collection[str] = ()
) -> list[Script]:
    """Copies of the run's scripts, and the absent ones that are `staying` or imported.

    Each of the `failed` is replaced by its last good text, if that is known.
    """
    history, living = discovery.history, discovery.scripts
    replaced = [
        s for s in living if s.key in failed and history.text(s.key) is not None
    ]
    # An importer that has never been converted must not be, against an outdated text.
    dropped = set(
        imports_first(replaced, importers_of(living, Script.libraries).__getitem__)
    )
    scripts = {s.key: replace(s) for s in living if s not in dropped}
    links = {key: script.library_keys() for key, script in scripts.items()}

    def libraries(key: str) -> list[str]:
        return list(links[key].values()) if key in links else history.libraries(key)

    keys = [*scripts, *(script.key for script in replaced), *staying]
    for key in imports_first(keys, libraries):
        if key not in scripts and (script := _recalled(discovery, key)):
            scripts[key] = script
            links[key] = history.snapshot(key).libraries
    for key, script in scripts.items():
        names = [*script.imports, *links[key]]
        script.imports = {name: scripts.get(links[key].get(name, "")) for name in names}
    return list(scripts.values())


def _recalled(discovery: Discovery, key: str) -> Script | None:
    history = discovery.history
    record, last, path = history.records[key], history.snapshot(key), history.path(key)
    if last.text is None:
        return None
    return Script(
        path,
        key,
        record.place,
        record.is_source,
        Text(last.text),
        last.dialect,
        None if last.stub is None else Stub(stub_path(path), Text(last.stub)),
        None if last.bindings is None else tuple(last.bindings),
        module=discovery.modules[key],
        is_recalled=True,
    )
