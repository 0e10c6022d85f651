from addyrt import declares, other_fields


@declares(fields=["first_name"], properties=["initial"], hidden=["_secret"])
class Person:
    def __init__(self) -> None:
        self.first_name = "Ann"
        self._secret = 1

    @property
    def initial(self) -> str:
        return self.first_name[0]


def main() -> None:
    source = Person()
    first_name = source.first_name
    others = other_fields(source, "first_name")
    print(others)


if __name__ == "__main__":
    main()
