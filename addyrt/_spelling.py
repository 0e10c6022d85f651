"""How an AddyScript name is spelt in Python. The translator uses these rules too."""

from __future__ import annotations

from keyword import iskeyword

_ESCAPED = "x_"  # starts a respelt name; `_u0020_` in it stands for a character
_RESERVED = frozenset({"self", "cls", "super"})


def snake_case(name: str) -> str:
    """`parseHTTPLine` as `parse_http_line`."""
    if name.islower():
        return name
    pieces = []
    for place, char in enumerate(name):
        before, after = name[place - 1 : place], name[place + 1 : place + 2]
        if char.isupper() and before.isalnum():
            if not before.isupper() or after.islower():
                pieces.append("_")
        pieces.append(char)
    return "".join(pieces).lower()


def is_plain(name: str) -> bool:
    """Whether Python takes the name as it is, without folding or mangling it."""
    if not name.isidentifier() or name.startswith("__"):
        return False
    if name.isascii():
        return True
    from unicodedata import normalize

    return normalize("NFKC", name) == name


def _is_reserved(name: str) -> bool:
    stem = name.rstrip("_")
    return iskeyword(stem) or stem in _RESERVED


def to_python(name: str) -> str:
    """A legal Python name from which `to_script` gets this one back."""
    if is_plain(name) and not (name.startswith(_ESCAPED) and name.endswith("_")):
        return f"{name}_" if _is_reserved(name) else name
    pieces = (c if c.isascii() and c.isalnum() else f"_u{ord(c):04x}_" for c in name)
    return f"{_ESCAPED}{''.join(pieces)}_"


def to_script(name: str) -> str:
    """The inverse of `to_python`."""
    if name.startswith(_ESCAPED) and name.endswith("_") and name != _ESCAPED:
        pieces = name[len(_ESCAPED) : -1].split("_")
        try:
            pieces[1::2] = [chr(int(piece[1:], 16)) for piece in pieces[1::2]]
        except ValueError:  # not ours: a Python caller chose it
            return name
        return "".join(pieces)
    return name[:-1] if name.endswith("_") and _is_reserved(name) else name
