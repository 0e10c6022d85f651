from addyrt import ScriptError, throw, to_text


class Safe:
    def __init__(self) -> None:
        self._code = 1234
        self.owner = "bank"


def main() -> None:
    safe = Safe()
    try:
        print(throw("`Safe.code` is private"))
    except ScriptError:
        print("hidden")
    try:
        raise ScriptError("`Safe.owner` cannot be assigned")
    except Exception:
        print("fixed")
    try:
        print(to_text(throw("`Safe` has no static `combination`")))
    except Exception:
        print("absent")


if __name__ == "__main__":
    main()
