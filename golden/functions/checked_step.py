def chunks(text: str, width: int = 4) -> str:
    assert width > 0
    parts = [text[i : i + width] for i in range(0, len(text), width)]
    return " ".join(parts)


def main() -> None:
    print(f"{chunks('GB29NWBK6016')} / {chunks('601613', 2)}")


if __name__ == "__main__":
    main()
