"""The books that the library owns."""

from dataclasses import dataclass

from addyrt import Decimal, Record, ScriptError


@dataclass(eq=False)
class Book(Record):
    code: str
    title: str
    price: Decimal


books = {
    "B1": Book("B1", "Middlemarch", Decimal("14.5")),
    "B2": Book("B2", "Moby-Dick", Decimal(12)),
    "B3": Book("B3", "Frankenstein", Decimal("6.8")),
}


def find_book(code: str) -> Book:
    """The book that has this code on its label."""
    if code not in books:
        raise ScriptError(f"No book has the code {code}")
    return books[code]
