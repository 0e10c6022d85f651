def main() -> None:
    name = "O'Neil"
    quote = 'say "hi"'
    print(f"{name} would {quote}\tand leave {{early}}")
    print("path: " + r"C:\temp".replace("\\", "/") + f" {len(name)}")


if __name__ == "__main__":
    main()
