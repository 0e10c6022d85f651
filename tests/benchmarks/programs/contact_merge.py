"""Benchmark: sorting objects with comparison lambdas (keeping the newest row of each contact)."""

from dataclasses import dataclass
from datetime import date, timedelta

ROW_COUNT = 55000


@dataclass
class Contact:
    id: int
    email: str
    city: str
    updated: date


def build_contacts(count):
    cities = ["Lyon", "Porto", "Ghent", "Turin", "Leeds", "Graz", "Malmo"]
    start = date(2029, 1, 1)
    contacts = []
    seed = 31
    for i in range(count):
        seed = (seed * 1103 + 12347) % 1000003
        mailbox = "User" if seed % 3 == 0 else "user"
        email = f"{mailbox}{seed % 20011}@example.test"
        contacts.append(
            Contact(i, email, cities[seed % 7], start + timedelta(days=seed % 730))
        )
    return contacts


def newest_of_each(contacts):
    """The newest row of each address; of two rows of one day, the one entered first."""
    for contact in contacts:
        contact.email = contact.email.lower()

    kept = []
    for contact in sorted(
        contacts, key=lambda c: (c.email, -c.updated.toordinal(), c.id)
    ):
        if not kept or kept[-1].email != contact.email:
            kept.append(contact)
    return kept


def main():
    kept = newest_of_each(build_contacts(ROW_COUNT))
    mailing = sorted(kept, key=lambda c: (c.city, c.id))

    today = date(2031, 1, 15)
    stale = checksum = 0
    for contact in mailing:
        if (today - contact.updated).days > 365:
            stale += 1
        checksum = (checksum * 31 + contact.id) % 1000003

    for contact in mailing[:5]:
        print(f"{contact.city} {contact.email} {contact.updated:%Y-%m-%d}")
    print(f"{len(mailing)} contacts, {stale} stale, checksum {checksum}")


if __name__ == "__main__":
    main()
