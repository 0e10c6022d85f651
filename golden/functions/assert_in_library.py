from addyrt import ScriptError, catch


# Null always raises here, so the annotation does not admit it.
class Guest:
    def __init__(self) -> None:
        self.name = "Ann"


class Hotel:
    def room(self, number: int) -> int:
        if number > 0:
            return number
        raise ScriptError("no such room")

    def greet(self, guest: Guest, number: int) -> str:
        place = self.room(number)
        if guest.name == "":
            raise ScriptError("no name")
        return f"{guest.name} is in room {place}"


def main() -> None:
    guests = {"a": Guest()}
    for code in "a,b".split(","):
        try:
            print(Hotel().greet(guests.get(code), 4) if code == "a" else "skipped")
        except Exception as error:
            e = catch(error)
            print(e.name)


if __name__ == "__main__":
    main()
