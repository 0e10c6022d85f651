"""The built-in methods that call their last argument at once, and what they pass it."""

from typing import NamedTuple


class CallbackMethod(NamedTuple):
    arity: int = 1  # how many arguments come before the key
    items: slice = slice(1)  # those of them that are items of the receiver
    offers_key: bool = True  # to a callback that has a parameter for it
    ignores_result: bool = False


_ACTION = CallbackMethod(offers_key=False, ignores_result=True)
_QUERIES = "all any first last findIndex findLastIndex where select groupBy"

CALLBACK_METHODS = {
    "each": CallbackMethod(ignores_result=True),
    **dict.fromkeys("eachIndex eachKey eachValue times apply".split(), _ACTION),
    **dict.fromkeys(_QUERIES.split(), CallbackMethod()),
    "aggregate": CallbackMethod(2, slice(1, 2)),
    "sort": CallbackMethod(2, slice(2), offers_key=False),
}
