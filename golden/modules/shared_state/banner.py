import main_shared as shared


# It uses a variable of whichever script imports it.
def show_banner() -> None:
    print(f"== {shared.title} ==")
