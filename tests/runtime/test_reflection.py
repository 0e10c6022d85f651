"""Reflection, on classes described by the translator's own `describe` calls."""

import ast
from dataclasses import dataclass

import pytest

import addyrt as rt
from addyrt import ScriptError, reflection, type_of
from addyrt.reflection import type_info
from addyrt.reflection._by_name import BUILTIN_STATICS
from tests.language.support import translation
from transpiler.library import table_for
from transpiler.library.rows import Role
from transpiler.options import CURRENT_DIALECT, Options

SCRIPT = """
[Entity(note(9), from = note(10))]
abstract class Device {
    [Topic(note(8))] public event moved(x, y = 0);
    [Route(note(6))] public function send(to!, [Query(note(7))] subject = 'hi', ..rest) { }
    public function swap(&a) { }
    public property level { read; private write; }
    [Column(note(5))] public nickName;
    public final maker;
    secret;
    public static fleetSize;
    public property [] { read => __key; }
}
class Lamp : Device { public function swap(&b) { } }
record Pixel([Key] x, y = 0);
println(typeof(Lamp).fields, typeof(Pixel).fields);
"""


class Device:
    fleetSize = 3  # noqa: N815

    def __init__(self):
        vars(self).update(nickName="a", maker="m", secret=0, level=1)
        self.moved = rt.Event("x", "y")

    def __getitem__(self, key):
        return key

    def send(self, to, subject="hi", *rest):
        return 6 // to, subject, rest


class Lamp(Device):
    pass


@dataclass(eq=False)
class Pixel(rt.Record):
    x: int
    y: int = 0


@pytest.fixture(scope="module", autouse=True)
def evaluated():
    """Describes the classes, and gives the values of attributes in the order they were evaluated."""
    values = []

    def note(value):
        values.append(value)
        return value

    [module] = translation(SCRIPT, Options(keep_names=True)).modules
    names = {**globals(), **vars(reflection), "note": note}
    for node in ast.walk(ast.parse(module.code)):
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "describe":
            eval(ast.unparse(node), names)
    return values


def test_attribute_values_are_evaluated_by_sort_of_member(evaluated):
    assert evaluated == [*range(5, 11)]


@pytest.mark.parametrize(
    "value, name",
    [
        (None, "void"),
        (2**31, "long"),
        (rt.Object(), "object"),
        (ScriptError("x"), "Exception"),
        (Lamp(), "Lamp"),
        (type_info("int"), "TypeInfo"),
    ],
)
def test_type_of(value, name):
    assert rt.to_text(type_of(value)) == name
    assert rt.clone(type_of(value)) is type_of(value)


@pytest.mark.parametrize(
    "described, lineage",
    [
        (Lamp, "Lamp Default, Device Abstract, object Default"),
        (Pixel, "Pixel Final, Record Abstract, object Default"),
        (reflection.FieldInfo, "FieldInfo Final, MemberInfo Default, object Default"),
        ("int", "int Final"),
    ],
)
def test_lineage(described, lineage):
    found = type_info(described).lineage()
    assert ", ".join(f"{each} {each.modifier}" for each in found) == lineage


@pytest.mark.parametrize(
    "source, target, is_subclass, is_assignable",
    [
        (Lamp, "object", True, True),
        (Lamp, Lamp, False, True),
        ("void", "complex", False, True),
        ("float", "int", False, False),
        ("int", "object", False, False),
    ],
)
def test_relations(source, target, is_subclass, is_assignable):
    source, target = type_info(source), type_info(target)
    assert source.isSubclassOf(target) == is_subclass
    assert target.is_assignable_from(source) == is_assignable


def test_members():
    lamp = type_info(Lamp)
    assert list(lamp.fields)[:4] == ["nickName", "maker", "secret", "fleetSize"]
    assert list(lamp.properties) == ["type", "level"]
    assert lamp.properties["level"].writer.scope == "Private"
    assert [lamp.methods[m].fullName for m in ("swap", "send")] == [
        "Lamp.swap",
        "Device.send",
    ]
    to, subject, rest = lamp.methods["send"].parameters.values()
    assert (to.canBeEmpty, subject.defaultValue, rest.vaList) == (False, "hi", True)
    assert rt.to_text([to, *subject.attributes]) == "[<ParameterInfo {}>, Query]"
    assert lamp.indexer is None and lamp.attributes == []
    assert lamp.super_type.attributes[0].from_ == 10
    assert lamp.super_type.constructor.scope == "Protected"
    assert list(type_info(Pixel).properties) == ["__members", "x", "y", "type"]


def test_access_goes_by_name():
    device, lamp, seen = type_info(Device), type_info(Lamp).new_instance(), []
    device.fields["fleetSize"].set_value(lamp, 4)
    assert Device.fleetSize == device.fields["fleetSize"].get_value(None) == 4
    assert device.fields["nickName"].get_value(rt.Object(nickName="z")) == "z"
    assert device.methods["send"].invoke(lamp, 2, "s", 1) == (3, "s", (1,))
    assert device.indexer.get_item(lamp, -1) == -1
    device.methods["add_moved"].invoke(lamp, lambda x, y: seen.append(x))
    lamp.moved.trigger(1, 2)
    assert seen == [1]


def test_built_in_types():
    assert type_info("list").methods["indexOf"].invoke(["a", "b"], "b") == 1
    assert type_info("stack").methods["of"].invoke(None, 1, 2).top == 1
    assert list(type_info("map").methods["get"].parameters) == ["key", "defaultValue"]
    assert list(type_info("list").properties) == ["type"]
    error = type_info(ScriptError).new_instance("Named", "text")
    assert type_of(error).properties["message"].get_value(error) == "text"


@pytest.mark.parametrize(
    "action, name",
    [
        (lambda t: t.fields["secret"].get_value(Lamp()), "RuntimeError"),
        (lambda t: t.fields["maker"].set_value(Lamp(), 1), "RuntimeError"),
        (lambda t: t.fields["maker"].get_value(None), "RuntimeError"),
        (lambda t: t.properties["level"].set_value(Lamp(), 1), "RuntimeError"),
        (lambda t: t.methods["swap"].invoke(Lamp(), 1), "RuntimeError"),
        (lambda t: t.methods["send"].invoke(Lamp(), 0), "RuntimeError"),
        (lambda t: t.methods["send"].invoke(Lamp(), ""), "ScriptError"),
        (lambda t: t.new_instance(), "RuntimeError"),
    ],
)
def test_refusals(action, name):
    with pytest.raises(ScriptError) as raised:
        action(type_info(Device))
    assert raised.value.name == name


def test_the_static_methods_are_those_of_the_library_table():
    rows = table_for(CURRENT_DIALECT).rows
    in_table = {
        row.name: row.fallback
        for row in rows
        if row.role is Role.STATIC and row.name[0].islower()
    }
    assert in_table == {
        f"{kind}::{name}": function
        for kind, statics in BUILTIN_STATICS.items()
        for name, function in statics.items()
    }


def test_a_member_can_be_declared_in_a_few_words():
    class Meter:
        LIMIT = 3

        def move_by(self, steps, *more):
            return steps + len(more)

    reflection.describe(
        Meter,
        constructor="private Meter(start!)",
        indexer="read-only [item]",
        members=[
            "static final LIMIT",
            "protected property level",
            "moveBy(steps, ..more)",
            "event moved(sender)",
        ],
    )
    meter = type_info(Meter)
    assert meter.constructor.scope == "Private"
    assert not meter.constructor.parameters["start"].can_be_empty
    assert (meter.indexer.can_read, meter.indexer.can_write) == (True, False)
    assert meter.fields["LIMIT"].modifier == "StaticFinal"
    assert meter.fields["LIMIT"].shared_value == 3
    assert meter.properties["level"].writer.scope == "Protected"
    assert meter.methods["moveBy"].invoke(Meter(), 4, "a") == 5
    assert list(meter.events["moved"].parameters) == ["sender"]


@pytest.mark.parametrize(
    "details", [{"members": ["public static x"]}, {"constructor": "count"}]
)
def test_a_wrong_declaration_is_refused(details):
    with pytest.raises(ValueError, match="declar"):
        reflection.describe(type("Wrong", (), {}), **details)
