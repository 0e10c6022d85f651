from addyrt import Ref, prepare_console
from addyrt.dotnet import Int32, Path, StringBuilder


def main() -> None:
    builder = StringBuilder()
    builder.append("report").append(".txt")
    print(Path.get_extension(builder.to_string()))

    count: int | None = None
    count_ref = Ref(count)
    result = Int32.try_parse("12", count_ref)
    count = count_ref.value
    if result:
        print(count)


if __name__ == "__main__":
    prepare_console()
    main()
