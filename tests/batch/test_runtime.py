from pathlib import Path

import pytest

from transpiler.batch.manifest import ModuleRecord
from transpiler.batch.runtime import missing_libraries


@pytest.mark.parametrize(
    ("name", "culture", "libraries"),
    [
        ("addyrt.to_text", "pt_BR", []),
        ("addyrt.dotnet.File", "", []),
        ("addyrt.to_text", "de-DE", ["babel"]),
        ("addyrt.matches", "", ["regex"]),
        ("addyrt.dotnet.clr_type", "", ["pythonnet"]),
        ("addyrt.dotnet.com_type", "", ["pywin32"]),
    ],
)
def test_the_library_behind_a_name(name, culture, libraries):
    module = ModuleRecord("main", "main.add", "", [name])
    warnings = missing_libraries([module], culture, Path("out"))
    assert [warning.fix.split()[1] for warning in warnings] == libraries
