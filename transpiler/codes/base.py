"""What a diagnostic code is. `--explain` and the reference page both read these."""

from dataclasses import dataclass
from enum import Enum


class Rank(Enum):
    """How much attention a diagnostic needs, worst first."""

    ERROR = "error"
    ACTION = "needs action"
    DIFFERS = "may behave differently"
    TIDY = "could be tidier"


@dataclass(frozen=True)
class Code:
    id: str
    rank: Rank
    title: str
    explanation: str  # Markdown: what it means and what to do
