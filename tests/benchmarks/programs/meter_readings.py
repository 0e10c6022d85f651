"""Benchmark: parsing, rounding and formatting numbers (temperature logs of cold stores)."""

import math

STORE_COUNT = 1500
READINGS = 48


def build_log(store):
    lines = []
    seed = store + 3
    for i in range(READINGS):
        seed = (seed * 1103 + 12347) % 1000003
        value = "n/a" if seed % 41 == 0 else f"{seed % 31 - 22}.{seed % 8}"
        lines.append(f"{i * 30}, {value}, {seed % 21 - 10}")
    return lines


def report(store, lines, bands):
    values = []
    skipped = drift = warm = 0

    for line in lines:
        cells = line.split(",")
        try:
            celsius = float(cells[1])
        except ValueError:
            skipped += 1
            continue

        drift += int(cells[2])
        if celsius > 0:
            warm += 1

        band = math.floor(celsius / 5)
        bands[band] = bands.get(band, 0) + 1
        values.append(round(celsius * 1.8 + 32, 1))

    total = jump = 0.0
    for i, value in enumerate(values):
        total += value
        if i > 0:
            jump = max(jump, abs(value - values[i - 1]))

    share = 100.0 * warm / len(values)
    return (
        f"{store:04} mean {total / len(values):.3f} from {min(values):g} "
        f"to {max(values):g} jump {jump:.1f} warm {share:.1f}% "
        f"drift {int(math.fmod(drift, 7))} skipped {skipped}"
    )


def main():
    bands = {}
    reports = [report(store, build_log(store), bands) for store in range(STORE_COUNT)]
    for text in reports[:5]:
        print(text)
    for band in sorted(bands):
        print(f"{band * 5:4}: {bands[band]}")


if __name__ == "__main__":
    main()
