"""The folders of `Environment.GetFolderPath`."""

from __future__ import annotations

import os
import re
import sys
from typing import Any

from addyrt.dotnet._arguments import as_member

# .NET's numbers, which are also Windows' own.
SPECIAL_FOLDERS = {
    name: int(number)
    for name, number in re.findall(
        r"(\w+)=(\d+)",
        """Desktop=0 Programs=2 MyDocuments=5 Personal=5 Favorites=6 Startup=7 Recent=8
        SendTo=9 StartMenu=11 MyMusic=13 MyVideos=14 DesktopDirectory=16 MyComputer=17
        NetworkShortcuts=19 Fonts=20 Templates=21 CommonStartMenu=22 CommonPrograms=23
        CommonStartup=24 CommonDesktopDirectory=25 ApplicationData=26 PrinterShortcuts=27
        LocalApplicationData=28 InternetCache=32 Cookies=33 History=34
        CommonApplicationData=35 Windows=36 System=37 ProgramFiles=38 MyPictures=39
        UserProfile=40 SystemX86=41 ProgramFilesX86=42 CommonProgramFiles=43
        CommonProgramFilesX86=44 CommonTemplates=45 CommonDocuments=46 CommonAdminTools=47
        AdminTools=48 CommonMusic=53 CommonPictures=54 CommonVideos=55 Resources=56""",
    )
}
# Elsewhere each is below the home folder. Freedesktop's setting for it comes first.
_USER_FOLDERS = {
    "UserProfile": ("", ""),
    "Desktop": ("DESKTOP_DIR", "Desktop"),
    "DesktopDirectory": ("DESKTOP_DIR", "Desktop"),
    "MyDocuments": ("DOCUMENTS_DIR", "Documents"),
    "Personal": ("DOCUMENTS_DIR", "Documents"),
    "MyMusic": ("MUSIC_DIR", "Music"),
    "MyPictures": ("PICTURES_DIR", "Pictures"),
    "MyVideos": ("VIDEOS_DIR", "Videos"),
    "Templates": ("TEMPLATES_DIR", "Templates"),
    "Fonts": ("", ".fonts"),
    "ApplicationData": ("CONFIG_HOME", ".config"),
    "LocalApplicationData": ("DATA_HOME", ".local/share"),
    "CommonApplicationData": ("", "/usr/share"),
}


def _desktop_setting(name: str) -> str:
    if given := os.environ.get(f"XDG_{name}"):
        return given
    settings = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    try:
        with open(os.path.join(settings, "user-dirs.dirs"), encoding="utf-8") as file:
            found = re.search(rf'(?m)^XDG_{name}="(?:\$HOME/)?(.*)"', file.read())
    except (OSError, ValueError):
        return ""
    return found[1] if found else ""


def special_folder(folder: Any) -> str:
    """Its path, whether or not it exists; "" if this system has no such folder."""
    name = as_member(folder, SPECIAL_FOLDERS)
    if sys.platform == "win32":
        from addyrt.dotnet import _win32

        return _win32.special_folder(SPECIAL_FOLDERS[name])
    if name not in _USER_FOLDERS:
        return ""
    setting, usual = _USER_FOLDERS[name]
    below = setting and _desktop_setting(setting) or usual
    return os.path.normpath(os.path.join(os.path.expanduser("~"), below))
