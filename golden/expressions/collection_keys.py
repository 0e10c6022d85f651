from addyrt import Map, get_item, make_map, to_text


def main() -> None:
    # Only a map whose keys may be lists needs more than a dict.
    by_cell = {(0, 0): "origin"}
    by_route = Map(make_map((["Paris", "Rome"], 1420)))

    print(by_cell.get((0, 0), ""))
    print(to_text(get_item(by_route, ["Paris", "Rome"])))


if __name__ == "__main__":
    main()
