import main_shared as shared


def note(text: str) -> None:
    shared.entries += 1
    print(text)
