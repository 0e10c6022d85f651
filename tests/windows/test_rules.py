"""Windows' rules for paths, command lines, variables and dates, on any system."""

import ntpath
import os
from datetime import UTC, datetime, timedelta, timezone
from types import SimpleNamespace

import pytest

from addyrt._local_time import local_offset, to_local
from addyrt.dotnet import Path, ProcessStartInfo, _paths, _start_info, _variables

WINDOWS = SimpleNamespace(**{**vars(os), "name": "nt", "path": ntpath, "sep": "\\"})


@pytest.fixture(autouse=True)
def as_on_windows(monkeypatch):
    for module in _paths, _start_info, _variables:
        monkeypatch.setattr(module, "os", WINDOWS)


@pytest.mark.parametrize(
    ("path", "root", "folder", "is_full"),
    [
        ("C:a", "C:", "C:", False),
        ("C:/a//b/c", "C:\\", "C:\\a\\b", True),
        ("C:\\", "C:\\", None, True),
        ("\\a", "\\", "\\", False),
        ("//host/share/a", r"\\host\share", r"\\host\share", True),
        (r"\\?\C:\a\b", "\\\\?\\C:\\", r"\\?\C:\a", True),
        ("a/b", "", "a", False),
    ],
)
def test_roots(path, root, folder, is_full):
    assert (Path.get_path_root(path), Path.get_directory_name(path)) == (root, folder)
    assert Path.is_path_rooted(path) == bool(root)
    assert Path.is_path_fully_qualified(path) == is_full


def test_combining_with_a_drive():
    assert Path.combine("C:", "temp", "a") == r"C:\temp\a"
    assert Path.combine("C:/a/", "b") == "C:/a/b"
    assert (Path.combine(r"C:\a", r"\b"), Path.combine(r"C:\a", "C:b")) == (
        r"\b",
        "C:b",
    )


def test_a_command_line_is_passed_as_it_is():
    assert ProcessStartInfo("cmd", '/c echo "p&q"')._command() == '"cmd" /c echo "p&q"'
    assert ProcessStartInfo("my app", ["a b", "c"])._command() == '"my app" "a b" c'


def test_a_programs_variables_have_any_case():
    table = ProcessStartInfo().environment
    table["Addy_Name"] = 1
    table["ADDY_name"] = 2
    assert (table["addy_name"], table.remove("Addy_Name")) == ("2", True)
    assert not table.contains_key("ADDY_name")


class RefusesEarlyYears(datetime):
    """As on Windows, in a zone that is two hours ahead of UTC in summer."""

    def astimezone(self, zone=None):
        if self.year < 1970:
            raise OSError(22, "Invalid argument")
        return self.replace(tzinfo=timezone(timedelta(hours=1 + (3 < self.month < 10))))


def test_local_time_before_1970():
    assert local_offset(RefusesEarlyYears(1964, 2, 29)) == timedelta(hours=1)
    assert to_local(RefusesEarlyYears(1969, 7, 20, 20, tzinfo=UTC)).hour == 22
