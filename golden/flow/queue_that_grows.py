from addyrt import iterate, remove_first


class Crawler:
    def __init__(self) -> None:
        self.pages = ["index"]

    def run(self) -> None:
        i = 0
        while i < len(self.pages):
            if self.pages[i] == "index":
                self.pages.append("about")
            i += 1
        for page in iterate(self.pages):
            if page == "spam":
                remove_first(self.pages, page)
                break


def main() -> None:
    crawler = Crawler()
    crawler.run()
    print(len(crawler.pages))


if __name__ == "__main__":
    main()
