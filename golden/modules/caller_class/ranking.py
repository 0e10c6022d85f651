"""It says what it needs of its caller's class, and does not import it."""

from typing import Protocol, TypeVar


class PlayerLike(Protocol):
    name: str
    score: int


PlayerT = TypeVar("PlayerT", bound=PlayerLike)


def badge(player: PlayerLike) -> str:
    return f"{player.name} ({player.score})"


def leader(players: list[PlayerT]) -> PlayerT:
    best = players[0]
    for player in players:
        if player.score > best.score:
            best = player
    return best
