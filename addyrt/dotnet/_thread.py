"""`System.Threading.Thread`, as far as a script without threads uses it."""

from __future__ import annotations

import time
from datetime import timedelta
from typing import Any

from addyrt._console import sleep_ms
from addyrt.dotnet._culture_info import CultureInfo
from addyrt.dotnet._resource import Resource

__all__ = ["Thread"]

_FOR_EVER = -1
_DAY = 86_400


def _culture(name: str) -> Any:
    return property(
        lambda self: getattr(CultureInfo, name),
        lambda self, info: setattr(CultureInfo, name, info),
    )


class Thread(Resource, name="System.Threading.Thread"):
    """The thread that runs the script."""

    current_culture = _culture("current_culture")
    current_ui_culture = _culture("current_ui_culture")

    @staticmethod
    def sleep(pause: Any) -> None:
        """Wait for a duration or a number of milliseconds; for ever if that is -1."""
        if isinstance(pause, timedelta):
            pause = int(pause / timedelta(milliseconds=1))
        while pause == _FOR_EVER:
            time.sleep(_DAY)
        sleep_ms(pause)
