from dataclasses import dataclass

from addyrt import Object, other_fields, to_text


@dataclass(eq=False)
class Parcel(Object):
    weight: int
    city: str
    express: bool


def main() -> None:
    parcel = Parcel(weight=2, city="Oslo", express=True)
    city = parcel.city
    rest = other_fields(parcel, "city")
    print(f"{city}: {to_text(rest.weight)}")


if __name__ == "__main__":
    main()
