from datetime import datetime, timedelta


def main() -> None:
    start = datetime(2024, 2, 27, 9, 30)
    finish = start + timedelta(days=3, hours=2)

    print(finish.date())
    if finish.month > start.month:
        print("next month")


if __name__ == "__main__":
    main()
