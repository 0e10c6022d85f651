"""What the translator may take for granted about the culture of a script's text."""

from typing import Final

from addyrt._culture import Culture, find_culture

# In place of a culture's name: the program chooses its culture while it runs.
CHOSEN_AT_RUN_TIME: Final = "*"


def known_culture(name: str) -> Culture | None:
    return None if name == CHOSEN_AT_RUN_TIME else find_culture(name)


def has_plain_minus(name: str) -> bool:
    """Whether a negative integer reads as it does in Python."""
    known = known_culture(name)
    return known is not None and known.minus == "-"
