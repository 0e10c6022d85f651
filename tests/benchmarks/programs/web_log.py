"""Benchmark: taking lines apart and counting in maps of sets (visitors and timings of each page)."""

from collections import Counter

LINE_COUNT = 80000


def build_log(count):
    pages = ["/", "/Cart", "/search", "/item/", "/help/FAQ", "/account"]
    statuses = [200, 200, 200, 304, 200, 404, 200, 500, 200]
    lines = []
    seed = 3
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        page = pages[seed % 6]
        if page == "/item/":
            page += str(seed % 300)
        if seed % 5 == 0:
            page += f"?ref={seed % 11}"
        lines.append(
            f"10.0.{seed % 9}.{seed % 251} [{i % 24:02}:{i % 60:02}] "
            f"GET {page} {statuses[seed % 9]} {5 + seed % 900}ms"
        )
    return lines


def page_of(url):
    return url.partition("?")[0].lower()


def main():
    stats = {}
    errors_by_hour = Counter()

    for line in build_log(LINE_COUNT):
        parts = line.split(" ")
        page = page_of(parts[3])
        status = int(parts[4])
        time = int(parts[5][:-2])

        if page not in stats:
            stats[page] = {
                "page": page,
                "hits": 0,
                "time": 0,
                "slowest": 0,
                "visitors": set(),
            }

        row = stats[page]
        row["hits"] += 1
        row["time"] += time
        row["slowest"] = max(row["slowest"], time)
        row["visitors"].add(parts[0])

        if status >= 400:
            errors_by_hour[int(parts[1][1:3])] += 1

    for row in sorted(stats.values(), key=lambda row: (-row["hits"], row["page"]))[:8]:
        print(
            f"{row['page']:12}{row['hits']:6} hits{len(row['visitors']):5} visitors, "
            f"mean {row['time'] / row['hits']:.1f} ms, slowest {row['slowest']}"
        )

    for hour in range(0, 24, 6):
        print(f"{hour:02}h {errors_by_hour[hour]} errors")


if __name__ == "__main__":
    main()
