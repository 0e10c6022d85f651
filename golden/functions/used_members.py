"""Only Python calls this, so its uses of the argument are all that is known of it."""

from typing import Any, Protocol


class TicketLike(Protocol):
    closed: Any

    @property
    def notify(self) -> Any: ...


def archive(ticket: TicketLike) -> None:
    ticket.closed = True
    ticket.notify()
