"""What our collections and objects have in common."""

from __future__ import annotations

import addyrt


class ShownAsInScripts:
    """Gives `str` and f-strings the text that a script would print."""

    __slots__ = ()

    def __str__(self) -> str:
        return addyrt.to_text(self)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)
