"""Opening a manifest of format 1, which has digests but no texts."""

import posixpath
from collections.abc import Callable
from typing import Any

from transpiler.batch.fingerprint import file_digest, file_text
from transpiler.batch.naming import SHARED_SUFFIX, module_file

_Json = dict[str, Any]


def from_format_1(old: _Json, read: Callable[[str], bytes | None]) -> _Json:
    """An unedited file is its own generated text. That of an edited one is unknown."""
    scripts = old["scripts"]
    files = {
        name: _file(name, record, scripts.get(record["script"]), read(name))
        for name, record in old["files"].items()
    }
    converted = {each["script"] for each in files.values() if each["role"] == "module"}
    programs: dict[str, dict[str, str]] = {}
    for key, record in scripts.items():
        programs.setdefault(record["program"], {})[key] = record["place"]
    for key in converted:
        places = programs[scripts[key]["program"]]
        scripts[key]["converted"] = {"libraries": _libraries(scripts[key], places)}
    return {"files": files, "scripts": scripts}


def _file(name: str, record: _Json, script: _Json | None, data: bytes | None) -> _Json:
    digest, text = record["sha256"][0], None
    if script is None:
        role = "support"
    elif name == module_file(script["module"]):
        role = "module"
    else:
        role = "shared" if SHARED_SUFFIX in name else "leftover"
    if data is not None and file_digest(data) in record["sha256"]:
        digest = file_digest(data)
        text = file_text(data) if role in ("module", "shared") else None
    return {"role": role, "script": record["script"], "sha256": digest, "text": text}


def _libraries(script: _Json, places: dict[str, str]) -> dict[str, str]:
    """Which script each import found was not kept, so list each that it may have."""
    return {
        f"{name} ({key})": key
        for name in script["imports"]
        for key, place in places.items()
        if posixpath.basename(place).lower() == f"{name.split('::')[-1].lower()}.add"
    }
