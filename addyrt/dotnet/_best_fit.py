"""The look-alike that Latin-1 and the code pages write for a character that they lack."""

from __future__ import annotations

from unicodedata import normalize

_LOOK_ALIKES = {
    char: plain
    for plain, chars in {
        " ": "\u2000\u2001\u2002\u2003\u2004\u2005\u2006",
        **{"-": "‐‑–—", "'": "‘’′ʹʼˈ", '"': "“”„ʺ\u030e", ",": "‚", ".": "•…"},
        **{"`": "‵ˋ\u0300", "^": "˄ˆ\u0302", "~": "˜\u0303", "_": "ˍ\u0331\u0332"},
        **{"<": "‹", ">": "›", "D": "ĐƉ", "F": "Ƒ", "G": "Ǥ", "H": "Ħ", "I": "Ɨ"},
        **{"L": "Ł", "O": "ŒƟ", "T": "ŦƮ™", "b": "ƀ", "d": "đ", "f": "ƒ", "g": "ǥɡ"},
        **{"h": "ħ", "i": "ı", "l": "łƚ", "o": "œ", "t": "ŧƫ", "z": "ƶ"},
    }.items()
    for char in chars
}


def best_fit(char: str) -> str:
    """An ASCII character; "?" if there is none like it."""
    if "Ā" <= char <= "ǰ" and (letter := normalize("NFD", char)[0]).isascii():
        return letter
    if "！" <= char <= "～":  # the full-width forms
        return normalize("NFKC", char)
    return _LOOK_ALIKES.get(char, "?")
