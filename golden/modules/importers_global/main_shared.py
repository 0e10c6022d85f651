"""The globals that the modules of one program have in common."""

from typing import Any

entries: Any
