"""The generic collections. Some are the script's own, and the others are resources."""

from collections.abc import Callable

from transpiler.library.containers import are_plain_keys, as_keys
from transpiler.library.dotnet.building import DotnetType
from transpiler.library.rows import Call, Effect, Form
from transpiler.types.lattice import (
    ANY,
    BOOL,
    COUNT,
    INT,
    LIST,
    MAP,
    NEVER,
    NULL,
    QUEUE,
    RESOURCE,
    SEQUENCE,
    SET,
    STACK,
    Type,
)

TYPES: list[DotnetType] = []
_LONGEST_TUPLE = 7


def _generic(name: str, effect: Effect = Effect.MUTATES) -> DotnetType:
    TYPES.append(DotnetType(f"Collections::Generic::{name}", effect, keeps=True))
    return TYPES[-1]


PAIR = _generic("KeyValuePair{2}", Effect.NONE)
VIEW = _generic("Enumerable")
LINKED_LIST = _generic("LinkedList{1}")
NODE = _generic("LinkedListNode{1}")
SORTED_DICTIONARY = _generic("SortedDictionary{2}")
SORTED_SET = _generic("SortedSet{1}")
PRIORITY_QUEUE = _generic("PriorityQueue{2}")


def _keeping(result: Type) -> Callable[[Call], Type]:
    """A resource holds, compares and hands back its arguments out of our sight."""

    def report(c: Call) -> Type:
        for name, value in c.args.items():
            if name != "self":
                c.world.escape(as_keys(c, value))
        return result

    return report


def _is_capacity(c: Call) -> bool:
    return c["source"].low >= 0 and c["source"].is_constant


def _copied(kind: Type) -> Callable[[Call], Type]:
    def result(c: Call) -> Type:
        source = c["source"].without(INT)
        items = c.world.items(source.without(MAP)) if source else NEVER
        if source.may_be(MAP):
            c.world.escape(source)
            items |= PAIR.type
        return c.world.new(kind, as_keys(c, items) if kind is SET else items)

    return result


def _dictionary(c: Call) -> Type:
    source = c["source"].without(INT)
    if not source:
        return c.world.new(MAP, NEVER)
    if not source.within(MAP) or source.may_be(RESOURCE):
        c.world.escape(source)
        return c.world.new(MAP, ANY, ANY)
    return c.world.new(MAP, c.world.items(source), as_keys(c, c.world.keys(source)))


def _suits_dict(c: Call) -> bool:
    return are_plain_keys(c.world, c.world.keys(_dictionary(c)))


# Each with its type, its Python class, and how that is given a sequence.
for _name, _kind, _class, _order in (
    ("List{1}", LIST, "list", "{}"),
    ("HashSet{1}", SET, "Set", "{}"),
    ("Queue{1}", QUEUE, "deque", "{}"),
    ("Stack{1}", STACK, "Stack", "reversed(list({}))"),
):
    _empty = "[]" if _kind is LIST else f"{_class}()"
    _generic(_name, Effect.NONE).new(
        "source=0",
        Form(_empty, INT, when=lambda c: "source" not in c.given or _is_capacity(c)),
        Form(f"{_class}({_order.format('source')})", SEQUENCE),
        result=_copied(_kind),
        fallback=f"dotnet.new_{_class.lower().replace('deque', 'queue')}",
    )
_generic("Dictionary{2}", Effect.NONE).new(
    "source=0",
    Form("{}", INT, when=lambda c: _suits_dict(c) and _is_capacity(c)),
    Form("Map()", INT, when=_is_capacity),
    Form("dict(source)", MAP, when=_suits_dict),
    result=_dictionary,
    fallback="dotnet.new_map",
)

for _size in range(1, _LONGEST_TUPLE + 1):
    _items = "".join(f"item{place}, " for place in range(_size))
    for _name in "Tuple", "ValueTuple":
        TYPES.append(DotnetType(f"{_name}{{{_size}}}", keeps=True))
        TYPES[-1].new(
            _items,
            Form(f"({_items})"),
            result=lambda c: c.world.new_tuple([c[name] for name in sorted(c.args)]),
            fallback="dotnet.new_tuple",
        )

PAIR.new("key, value", result=_keeping(PAIR.type))
PAIR.property("Key Value", ANY)
VIEW.property("Count", COUNT)

for _type in LINKED_LIST, SORTED_DICTIONARY, SORTED_SET, PRIORITY_QUEUE:
    _type.new("source=0", result=_keeping(_type.type))
    _type.property("Count", COUNT)
    _type.method("Clear", "", NULL)

LINKED_LIST.method("AddFirst AddLast", "item", _keeping(NODE.type))
LINKED_LIST.method("AddBefore AddAfter", "node, item", _keeping(NODE.type))
LINKED_LIST.method("Remove", "item", _keeping(BOOL | NULL))
LINKED_LIST.method("RemoveFirst RemoveLast", "", NULL)
LINKED_LIST.method("Find", "item", _keeping(NODE.type | NULL), Effect.NONE)
LINKED_LIST.method("Contains", "item", _keeping(BOOL), Effect.NONE)
LINKED_LIST.property("First Last", NODE.type | NULL)
NODE.new("value", result=_keeping(NODE.type))
NODE.property("Value", ANY)
NODE.property("Next Previous", NODE.type | NULL)

SORTED_DICTIONARY.method("Add", "key, value", _keeping(NULL))
SORTED_DICTIONARY.method("Remove", "key", _keeping(BOOL))
SORTED_DICTIONARY.method("ContainsKey", "key", _keeping(BOOL), Effect.NONE)
SORTED_DICTIONARY.method("ContainsValue", "value", _keeping(BOOL), Effect.NONE)
SORTED_DICTIONARY.method(
    "TryGetValue", "key, result", _keeping(BOOL), out=("result",), out_type=ANY
)
SORTED_DICTIONARY.property("Keys Values", VIEW.type)

SORTED_SET.method("Add Remove", "item", _keeping(BOOL))
SORTED_SET.method("UnionWith", "items", _keeping(NULL))
SORTED_SET.method("RemoveWhere", "predicate", _keeping(COUNT))
SORTED_SET.method("Contains", "item", _keeping(BOOL), Effect.NONE)
SORTED_SET.method("Reverse", "", VIEW.type, Effect.NONE)
SORTED_SET.property("Min Max", ANY)

PRIORITY_QUEUE.method("Enqueue", "item, priority", _keeping(NULL))
PRIORITY_QUEUE.method("Dequeue", "", ANY)
PRIORITY_QUEUE.method("Peek", "", ANY, Effect.NONE)
PRIORITY_QUEUE.method(
    "TryDequeue", "item, priority", BOOL, out=("item", "priority"), out_type=ANY
)
