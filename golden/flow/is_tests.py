import re
from dataclasses import dataclass

from addyrt import Object, item_or_none, probe


@dataclass(eq=False)
class Sender:
    town: str


@dataclass(eq=False)
class Parcel(Object):
    sender: Sender
    weight: int


def describe(parcel: Parcel) -> None:
    if parcel.sender.town == "Ely":
        print("local")
    if probe(parcel, "note") is None:
        print("no note")
    if parcel.weight <= 20:
        print("light")


def setting(line: str) -> None:
    key = ""
    value = ""
    if found := re.search("(.+)=(.+)", line):
        key, value = found.groups()
        print(f"{key} is {value}")


def main() -> None:
    describe(Parcel(sender=Sender(town="Ely"), weight=3))
    setting("mode=fast")
    words = ["a"]
    if item_or_none(words, 3) is None:
        print("too short")


if __name__ == "__main__":
    main()
