"""Sorting, reversing and searching lists."""

from __future__ import annotations

from addyrt import _sorting as current
from addyrt.legacy._alphabet import alphabetical
from addyrt.legacy._compare import compare_to
from addyrt.legacy._copying import clone_items
from addyrt.legacy._dispatch import method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeVar

    _T = TypeVar("_T")

__all__ = ["binary_search", "inverse", "sort_by", "sort_items"]


@method("sort", "list")
def sort_items(items: Any, comparison: Any = None) -> list[Any]:
    """A sorted clone of a list. Equal items may not keep their order.

    `comparison(a, b)` is negative when `a` comes first and positive when `b` does.
    """
    if comparison is not None:
        return current.introsort(clone_items(items), comparison)
    classes = set(map(type, items))
    if classes == {str}:
        return sorted(items, key=alphabetical)
    if classes <= {int, float}:
        return current.sort_items(items)
    return current.introsort(clone_items(items), compare_to)


def sort_by(
    items: Iterable[_T], key: Callable[[_T], Any], reverse: bool = False
) -> list[_T]:
    """Like `sort_items` with a comparison of keys, which Python must be able to order."""
    clones = clone_items(items)
    places = current.sort_by(range(len(clones)), lambda at: key(clones[at]), reverse)
    return [clones[place] for place in places]


@method("bsearch", "list")
def binary_search(items: Any, value: Any, start: Any = 0) -> int:
    """A position of the value in a sorted list, or else `~place` where it would go.

    `start` has no effect.
    """
    return current.bisect(items, value, compare_to)


@method("inverse", "list")
def inverse(items: Any) -> Any:
    """A clone of a list in reverse; a map from values to keys; 1 / a rational."""
    return clone_items(items)[::-1]
