"""Benchmark: rows as maps of mixed values (reading a sales export and totalling it by key)."""

ROW_COUNT = 60000


def build_export(count):
    regions = ["north", "south", "east", "west", "centre"]
    lines = ["id,region,product,units,price,returned"]
    seed = 11
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        returned = "yes" if seed % 13 == 0 else "no"
        lines.append(
            f"{i},{regions[seed % 5]},item{seed % 61},{seed % 17 + 1},"
            f"{seed % 89 + 2}.{seed % 4 * 25},{returned}"
        )
    return "\n".join(lines)


def read_rows(text):
    lines = text.split("\n")
    header = lines[0].split(",")
    rows = []
    for line in lines[1:]:
        row = dict(zip(header, line.split(","), strict=False))
        row["units"] = int(row["units"])
        row["price"] = float(row["price"])
        row["returned"] = row["returned"] == "yes"
        rows.append(row)
    return rows


def total_by(rows, column):
    groups = {}
    for row in rows:
        key = row[column]
        if key not in groups:
            groups[key] = {
                "name": key,
                "orders": 0,
                "returns": 0,
                "units": 0,
                "revenue": 0.0,
            }
        group = groups[key]
        group["orders"] += 1
        if row["returned"]:
            group["returns"] += 1
        else:
            group["units"] += row["units"]
            group["revenue"] += row["units"] * row["price"]
    return groups


def main():
    rows = read_rows(build_export(ROW_COUNT))
    for column in ["region", "product"]:
        for group in total_by(rows, column).values():
            print(
                f"{group['name']:<8}{group['orders']:7}{group['returns']:6}"
                f"{group['units']:8} {group['revenue']:.2f}"
            )


if __name__ == "__main__":
    main()
