"""Benchmark: cleaning strings (names, phone numbers and postcodes typed into a form)."""

import re

FORM_COUNT = 35000


def build_forms(count):
    firsts = ["anna", " JOHN", "maria  luisa", "Pete ", "olu", "CHEN"]
    lasts = ["smith", "OKAFOR ", "van  dijk", "Rossi", "meyer", " silva", "novak"]
    forms = []
    seed = 77
    for _ in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        phone = f"(0{20 + seed % 70}) {100 + seed % 900}-{1000 + seed % 53}"
        forms.append(f"{lasts[seed % 7]}, {firsts[seed % 6]}|{phone}| ab{seed % 9000} ")
    return forms


def proper_case(text):
    return " ".join(word.capitalize() for word in text.split())


def clean_name(raw):
    last, comma, first = raw.partition(",")
    if not comma:
        return proper_case(raw)
    return f"{proper_case(first)} {proper_case(last)}"


def clean_phone(raw):
    digits = re.sub(r"\D", "", raw).removeprefix("0")
    return f"+44 {digits[:2]} {digits[-7:]}"


def clean_postcode(raw):
    code = raw.strip().upper()
    if not re.search(r"^[A-Z]{2}\d+$", code):
        return "?"
    return f"{code[:2]}-{code[2:].rjust(4, '0')}"


def main():
    seen = set()
    cleaned = []
    repeats = 0

    for form in build_forms(FORM_COUNT):
        fields = form.split("|")
        name = clean_name(fields[0])
        phone = clean_phone(fields[1])
        if phone in seen:
            repeats += 1
            continue
        seen.add(phone)
        cleaned.append(f"{name:24}{phone:16}{clean_postcode(fields[2])}")

    for line in cleaned[:6]:
        print(line)
    print(f"{len(cleaned)} kept, {repeats} repeats")


if __name__ == "__main__":
    main()
