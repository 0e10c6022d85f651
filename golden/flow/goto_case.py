def obey(verb: str, has_key: bool) -> None:
    match verb:
        case "unlock":
            if not has_key:
                print("nothing happens")
            else:
                print("click")
        case "look":
            print("a door")
            # the only room so far
        case _:
            print("nothing happens")


def main() -> None:
    obey("unlock", False)


if __name__ == "__main__":
    main()
