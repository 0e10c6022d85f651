"""The collections. Some are the script's own, and the others are resources."""

from collections.abc import Callable

from transpiler.library.containers import are_plain_keys, as_keys
from transpiler.library.dotnet.building import DotnetType, keeping, list_of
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
    POSITION,
    QUEUE,
    RESOURCE,
    SEQUENCE,
    SET,
    STACK,
    Type,
)

TYPES: list[DotnetType] = []
_LONGEST_TUPLE = 7


def _collection(
    name: str, effect: Effect = Effect.MUTATES, python: str = ""
) -> DotnetType:
    TYPES.append(DotnetType(f"Collections::{name}", effect, keeps=True, python=python))
    return TYPES[-1]


def _generic(name: str, effect: Effect = Effect.MUTATES) -> DotnetType:
    return _collection(f"Generic::{name}", effect)


PAIR = _generic("KeyValuePair{2}", Effect.NONE)
VIEW = _generic("Enumerable")
LINKED_LIST = _generic("LinkedList{1}")
NODE = _generic("LinkedListNode{1}")
SORTED_DICTIONARY = _generic("SortedDictionary{2}")
SORTED_LIST = _generic("SortedList{2}")
SORTED_SET = _generic("SortedSet{1}")
PRIORITY_QUEUE = _generic("PriorityQueue{2}")
HASHTABLE = _collection("Hashtable")
ARRAY_LIST = _collection("ArrayList")
OLD_SORTED_LIST = _collection("SortedList", python="ObjectSortedList")
_SOURCE = "source: Int32 | Array = 0"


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
        _SOURCE,
        Form(_empty, INT, when=lambda c: "source" not in c.given or _is_capacity(c)),
        Form(f"{_class}({_order.format('source')})", SEQUENCE),
        result=_copied(_kind),
        fallback=f"dotnet.new_{_class.lower().replace('deque', 'queue')}",
    )
_generic("Dictionary{2}", Effect.NONE).new(
    _SOURCE,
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
            _items.replace(",", ": Object,"),
            Form(f"({_items})"),
            result=lambda c: c.world.new_tuple([c[name] for name in sorted(c.args)]),
            fallback="dotnet.new_tuple",
        )

_ITEM, _ENTRY = "item: Object", "key: Object, value: Object"
PAIR.new(_ENTRY, result=keeping(PAIR.type))
PAIR.property("Key Value", ANY)
VIEW.property("Count", COUNT)

_SORTED = (SORTED_DICTIONARY, SORTED_LIST, OLD_SORTED_LIST)
for _type in LINKED_LIST, SORTED_SET, PRIORITY_QUEUE, ARRAY_LIST, *_SORTED:
    _type.new(_SOURCE, result=keeping(_type.type))
HASHTABLE.new(
    f"{_SOURCE}, comparer: StringComparer | Double = None; comparer: StringComparer",
    result=keeping(HASHTABLE.type),
)
for _type in LINKED_LIST, SORTED_SET, PRIORITY_QUEUE, ARRAY_LIST, HASHTABLE, *_SORTED:
    _type.property("Count", COUNT)
    _type.method("Clear", "", NULL)

LINKED_LIST.method("AddFirst AddLast", _ITEM, keeping(NODE.type))
LINKED_LIST.method(
    "AddBefore AddAfter", f"node: LinkedListNode, {_ITEM}", keeping(NODE.type)
)
LINKED_LIST.method("Remove", _ITEM, keeping(BOOL | NULL))
LINKED_LIST.method("RemoveFirst RemoveLast", "", NULL)
LINKED_LIST.method("Find", _ITEM, keeping(NODE.type | NULL), Effect.NONE)
LINKED_LIST.method("Contains", _ITEM, keeping(BOOL), Effect.NONE)
LINKED_LIST.property("First Last", NODE.type | NULL)
NODE.new(_ITEM, result=keeping(NODE.type))
NODE.property("Value", ANY)
NODE.property("Next Previous", NODE.type | NULL)

for _type in HASHTABLE, *_SORTED:
    _type.yields(ANY, keys=ANY)
    _type.indexer(ANY)
    _type.method("Add", _ENTRY, keeping(NULL))
    _type.method("ContainsKey ContainsValue", _ITEM, keeping(BOOL), Effect.NONE)
    _type.property("Keys Values", VIEW.type)
for _type in SORTED_DICTIONARY, SORTED_LIST:
    _type.method("Remove", _ITEM, keeping(BOOL))
    _type.method("TryGetValue", "key: Object, result: Out", keeping(BOOL), out_type=ANY)
for _type in HASHTABLE, OLD_SORTED_LIST, ARRAY_LIST:
    _type.method("Remove", _ITEM, keeping(NULL))
    _type.method("Contains", _ITEM, keeping(BOOL), Effect.NONE)
for _type in SORTED_LIST, OLD_SORTED_LIST:
    _type.method("IndexOfKey IndexOfValue", _ITEM, keeping(POSITION), Effect.NONE)
    _type.method("RemoveAt", "index: Int32", NULL)
SORTED_LIST.method("GetKeyAtIndex GetValueAtIndex", "index: Int32", ANY, Effect.NONE)
OLD_SORTED_LIST.method("GetKey GetByIndex", "index: Int32", ANY, Effect.NONE)
HASHTABLE.method("Clone", "", HASHTABLE.type)

ARRAY_LIST.yields(ANY)
ARRAY_LIST.indexer(ANY)
ARRAY_LIST.method("Add", _ITEM, keeping(COUNT))
ARRAY_LIST.method("AddRange", "items: Array", keeping(NULL))
ARRAY_LIST.method("Insert", f"index: Int32, {_ITEM}", keeping(NULL))
ARRAY_LIST.method("InsertRange", "index: Int32, items: Array", keeping(NULL))
ARRAY_LIST.method("RemoveAt", "index: Int32", NULL)
ARRAY_LIST.method("RemoveRange", "start: Int32, count: Int32", NULL)
ARRAY_LIST.method(
    "IndexOf", f"{_ITEM}, start: Int32 = 0", keeping(POSITION), Effect.NONE
)
ARRAY_LIST.method("LastIndexOf", _ITEM, keeping(POSITION), Effect.NONE)
ARRAY_LIST.method("Sort", "comparer: StringComparer = None", NULL)
ARRAY_LIST.method("Reverse", "", NULL)
ARRAY_LIST.method("ToArray", "", list_of(ANY), Effect.NONE)
ARRAY_LIST.method("Clone", "", ARRAY_LIST.type)

SORTED_SET.method("Add Remove", _ITEM, keeping(BOOL))
SORTED_SET.method("UnionWith ExceptWith IntersectWith", "items: Array", keeping(NULL))
SORTED_SET.method("RemoveWhere", "predicate: Delegate", COUNT)
SORTED_SET.method("Contains", _ITEM, keeping(BOOL), Effect.NONE)
SORTED_SET.method("Reverse", "", VIEW.type, Effect.NONE)
SORTED_SET.property("Min Max", ANY)

PRIORITY_QUEUE.method("Enqueue", f"{_ITEM}, priority: Object", keeping(NULL))
PRIORITY_QUEUE.method("Dequeue", "", ANY)
PRIORITY_QUEUE.method("Peek", "", ANY, Effect.NONE)
PRIORITY_QUEUE.method("TryDequeue", "item: Out, priority: Out", BOOL, out_type=ANY)
