def find(size: int) -> None:
    for x in range(1, size):
        done = False
        for y in range(x, size):
            for z in range(y, size):
                if x * x + y * y == z * z:
                    print(f"{x} {y} {z}")
                    done = True
                    break
            if done:
                break
        if done:
            break
    print("searched")


def main() -> None:
    find(9)


if __name__ == "__main__":
    main()
