"""Benchmark: grouping rows held in maps and sorting them (the best sellers of each shop)."""

from collections import defaultdict

SALE_COUNT = 90000


def build_sales(count):
    sales = []
    seed = 19
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        sales.append(
            {
                "shop": f"shop{i % 40}",
                "item": f"sku{seed % 907}",
                "units": 1 + seed % 6,
                "price": 0.5 * (4 + seed % 120),
            }
        )
    return sales


def summarise(sales):
    items = {}
    for sale in sales:
        item = sale["item"]
        if item not in items:
            items[item] = {"item": item, "units": 0, "revenue": 0.0}
        items[item]["units"] += sale["units"]
        items[item]["revenue"] += sale["units"] * sale["price"]
    return list(items.values())


def main():
    shops = defaultdict(list)
    for sale in build_sales(SALE_COUNT):
        shops[sale["shop"]].append(sale)

    for shop in sorted(shops):
        rows = summarise(shops[shop])
        total = sum(row["revenue"] for row in rows)
        best = sorted(rows, key=lambda row: (-row["revenue"], row["item"]))[0]

        by_units = sorted(rows, key=lambda row: row["units"], reverse=True)
        top_ten = sum(row["units"] for row in by_units[:10])

        print(
            f"{shop:8}{best['item']:8} {best['revenue'] / total * 100:.2f} % "
            f"of {total:,.2f}, top ten {top_ten} units"
        )


if __name__ == "__main__":
    main()
