from typing import Generic, TypeVar

T = TypeVar("T")


# Nothing fills this, and it only keeps what it is given.
class History(Generic[T]):
    def __init__(self) -> None:
        self._entries: list[tuple[str, T]] = []

    def remember(self, label: str, state: T) -> None:
        self._entries.append((label.strip(" "), state))

    def undo(self) -> T:
        label, state = self._entries[-1]
        del self._entries[-1]
        print(f"undoing {label}")
        return state
