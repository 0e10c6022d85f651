"""Anonymous objects, classes, records, events and statics."""

from dataclasses import dataclass
from types import SimpleNamespace

import pytest

import addyrt as rt
from addyrt import Event, Object, Record, ScriptError, copy_with, declares


@declares(name="shape", fields=["colour"], hidden=["serial"])
class Shape:
    def __init__(self):
        self.serial = 1
        self.colour = ["red"]


@declares(fields=["_radius"], properties=["diameter"])
class Disc(Shape):
    def __init__(self):
        super().__init__()
        self._radius = 2
        self.moved = Event("x")

    @property
    def diameter(self):
        return self._radius * 2


@dataclass(eq=False)
class Cell(Record):
    row: object
    col: object = 0


@dataclass(eq=False)
class Line(Record):
    name: str
    parts: list
    __addy_variadic__ = True

    def __init__(self, name, *parts):
        self.name, self.parts = name, list(parts)


class Pair(Record):
    @property
    def __addy_members__(self):
        return 1, 2


def test_default_text_lists_public_then_dynamic_fields():
    disc = Disc()
    disc.class_ = None
    assert rt.to_text(disc) == "<Disc {_radius = 2, colour = [red], class = }>"
    assert rt.type_name(Shape()) == "shape"


@pytest.mark.parametrize(
    "source, named, text",
    [
        (Disc(), "colour", "_radius = 2, diameter = 4"),
        (Cell(1, 2), "row", "col = 2"),
        (Object(a=1, _b=2), "a", "_b = 2"),
    ],
)
def test_other_fields(source, named, text):
    assert str(rt.other_fields(source, named)) == f"<object {{{text}}}>"


def test_an_object_equals_no_other_but_compares_with_a_namespace():
    assert Object(a=1) != Object(a=1)
    assert Object(a=1) == SimpleNamespace(a=1)


def test_clone_copies_fields_and_handlers():
    disc, seen = Disc(), []
    disc.moved.add(seen.append)
    twin = rt.clone(disc)
    disc.moved.handlers.clear()
    twin.moved.trigger(5)
    assert twin.colour == disc.colour and twin.colour is not disc.colour
    assert seen == [5]


def test_clone_of_an_error():
    error = ScriptError("text", "Name")
    error.code = 3
    twin = rt.clone(error)
    assert twin is not error
    assert (twin.name, twin.message, twin.code) == ("Name", "text", 3)


def test_records():
    assert [f"{Cell(1, None)}", str(Pair())] == ["Cell(1, )", "Pair(1, 2)"]
    assert Cell([1], 2) == Cell((1,), "2") != Pair()
    assert {Cell([1]): "hit"}[Cell([1])] == "hit"
    assert copy_with(Cell(1, 2), col=3) == Cell(1, 3)
    assert str(rt.clone(Line("a", 1, 2))) == "Line(a, [1, 2])"
    assert copy_with(Line("a"), parts=5).parts == 5


@pytest.mark.parametrize("value", [Cell(1), Pair(), None])
def test_with_needs_a_record_and_one_of_its_members(value):
    with pytest.raises(ScriptError, match="no member|not a record"):
        copy_with(value, depth=1)


def test_event_handlers_go_by_identity_and_may_remove_later_ones():
    event, seen = Event("first", "*rest"), []

    def early(*args):
        seen.append(args)
        event.remove(print)

    for handler in early, early, print:
        event.add(handler)
    event.trigger(1, 2, 3)
    event.trigger(first=4)
    assert seen == [(1, [2, 3]), (4, [])]
    event.add(seen.append)
    event.remove(seen.append)
    assert len(event.handlers) == 2


@pytest.mark.parametrize(
    "args, name", [((), "InvalidProgramException"), ((1,), "InvalidOperationException")]
)
def test_event_errors(args, name):
    event = Event("x")
    event.add(lambda x: event.add(print))
    with pytest.raises(ScriptError) as raised:
        event.trigger(*args)
    assert raised.value.name == name


@pytest.mark.parametrize("error, disposed", [(ScriptError("x"), 1), (SystemExit(), 0)])
def test_exit_skips_disposal(error, disposed):
    class Resource:
        count = 0

        def dispose(self):
            self.count += 1

    with pytest.raises(type(error)), rt.disposing(Resource()) as resource:
        raise error
    assert resource.count == disposed


def test_a_static_has_one_slot():
    class Base(metaclass=rt.StaticMembers):
        __statics__ = ("total", "double")
        total = 1

        @rt.static_property
        @staticmethod
        def double():
            return Base.total * 2

        @double.setter
        @staticmethod
        def double(value):
            Base.total = value // 2

    class Sub(Base):
        pass

    Sub.total += 1
    Sub().total += 1
    assert (Base.total, Sub().double) == (3, 6)
    Sub.double = 10
    assert Base().total == 5
