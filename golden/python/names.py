MAX_RETRIES = 3


class HttpClient:
    def __init__(self) -> None:
        self._retry_count = 0

    def send_request(self, from_: int, lambda_: int) -> str:
        self._retry_count = min(self._retry_count + 1, MAX_RETRIES)
        return f"{from_} {lambda_} {self._retry_count}"


def main() -> None:
    item_count_ = 1
    item_count = 2
    len_ = len("abc")
    print(HttpClient().send_request(item_count_ + item_count, len_))


if __name__ == "__main__":
    main()
