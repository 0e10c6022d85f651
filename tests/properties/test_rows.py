"""Every native form does what its row's fallback does, within the row's result type."""

import itertools
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import addyrt
from addyrt._kinds import kind_of
from tests.properties.outcomes import BREACHES, native_action, picture, run
from tests.properties.profiles import PROFILE
from tests.properties.values import values_of
from tests.properties.world import ValueWorld, belongs, type_of
from transpiler.library import table_for
from transpiler.library.rows import Assumption, Call, Effect, Role
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT
from transpiler.types import lattice as t

_SPELT = ("bool", "int", "float", "string")
# Operators whose result grows with an operand's value, and the most that is tried.
_GROWING = {"*": 40, "**": 40, "<<": 300, ">>": 300, "lpad": 300, "rpad": 300}
_GROWING |= {"blob::of": 300, "round": 300}
# The emitter uses these rows where only part of the result matters.
_SEEN_AS = {"% 0": lambda value: addyrt.equal(value, 0), "condition": bool}


def _is_checkable(row):
    is_pure = row.effect is not Effect.OUTSIDE and not row.receiver.within(t.RESOURCE)
    return is_pure and row.forms and row.fallback


def _differs_in_legacy(row):
    """.NET's rows are left out: only their forms turn bytes into strings."""
    is_own = row not in _CURRENT.rows or row.fallback in _LEGACY.replaced
    return is_own and not row.name.startswith("System::")


_CURRENT, _LEGACY = table_for(CURRENT_DIALECT), table_for(LEGACY_DIALECT)
# Each row, with the names that its table takes from `addyrt.legacy`.
CASES = [
    *((row, _CURRENT.replaced) for row in _CURRENT.rows),
    *((row, _LEGACY.replaced) for row in _LEGACY.rows if _differs_in_legacy(row)),
]
CASES = [(row, replaced) for row, replaced in CASES if _is_checkable(row)]


def _label(row, replaced):
    label = f"{row.role.name.lower()} {row.name} {row.receiver or ''}".strip()
    return f"legacy {label}" if replaced else label


@st.composite
def candidates(draw, row):
    """A few values for each operand that a call gives, aimed at one of the forms."""
    patterns = draw(st.sampled_from(row.forms)).operands
    optional = sum(p.default is not t.NO_CONSTANT or p.variadic for p in row.parameters)
    count = len(row.operand_names) - draw(st.integers(0, optional))
    found = {}
    for name, pattern in itertools.zip_longest(
        row.operand_names[:count], patterns[:count]
    ):
        if pattern is None or pattern.is_unknown:
            pattern = row.receiver if name == "self" else t.ANY
        if not pattern.without(t.RESOURCE):
            pattern = t.ANY
        each = values_of(pattern.kinds)
        found[name] = [
            draw(each) for _ in range(3 if count < 3 else 2 if count < 5 else 1)
        ]
    return found


def _is_too_big(row, values):
    limit = _GROWING.get(row.name)
    numbers = [v for v in values if kind_of(v) in ("int", "long", "float", "decimal")]
    if row.name == "*" and len(numbers) == len(values):
        return False
    return limit and any(abs(number) > limit for number in numbers)


def _call(row, world, operands, others, spelt):
    """A call with these operands, whose types also admit the other values."""
    types = {
        name: t.join(type_of(v, spelt=spelt) for v in (value, *others.get(name, ())))
        for name, value in operands.items()
    }
    literals = {
        name: value
        for name, value in operands.items()
        if spelt
        and not others
        and kind_of(value) in _SPELT
        and not types[name].has(t.NAN)
    }
    rest = []
    for name, default, is_variadic in row.parameters:
        if is_variadic:
            rest = [types[name]] if name in types else []
            types.setdefault(name, t.NEVER)
        elif name not in operands:
            types[name], literals[name] = type_of(default, spelt=True), default
    given = frozenset(operands) - {"self"}
    proves = partial(_is_true_of, _with_defaults(row, operands))
    return Call(world, types, given, rest, literals, proves)


def _is_true_of(operands, claim):
    """The most that guards could prove: all that holds for these very operands."""
    try:
        return eval(claim, dict(operands))
    except TypeError:
        return False


def _with_defaults(row, operands):
    complete = dict(operands)
    for name, default, is_variadic in row.parameters:
        if is_variadic:
            complete[name] = (operands[name],) if name in operands else ()
        else:
            complete.setdefault(name, default)
    return complete


def _is_excused(assumption, operands, fallback):
    return assumption and BREACHES[assumption](list(operands.values()), fallback)


def _fails_early(value):
    """A null, or an integer at the limit of an int, where neither belongs."""
    return value is None or (isinstance(value, int) and abs(value) >= t.MAX_INT)


def _check_result(row, call, expected, operands, fallback):
    if fallback.error or (row.role is Role.OPERATOR and call["a"].has(t.INSTANCE)):
        return
    if not call.world.exact and _is_excused(Assumption.FLOAT_RANGE, operands, fallback):
        return
    if not row.name.endswith("!"):  # those rows leave out the null on purpose
        assert belongs(fallback.value, expected), (fallback.value, expected, call)


def _check_form(row, replaced, call, operands, fallback, *, used):
    found = row.native(call, used=used)
    if not found or _is_excused(found[0].assumes, operands, fallback):
        return
    form, template = found
    native = run(
        native_action(template, form.statement, replaced), _with_defaults(row, operands)
    )
    keeps_long = call.world.keeps_long
    if fallback.error and any(map(_fails_early, operands.values())):
        assert native.error, template  # it may go by another name
        return
    assert native.error == fallback.error, (template, operands, call)
    if not (form.statement or fallback.error):
        seen_as = _SEEN_AS.get(row.name, lambda value: value)
        ours, theirs = (
            picture(seen_as(outcome.value), keeps_long=keeps_long)
            for outcome in (native, fallback)
        )
        assert ours == theirs, (template, operands, call)
    for name in operands.keys() - {p.name for p in row.parameters if p.variadic}:
        ours, theirs = (
            picture(outcome.operands[name], keeps_long=keeps_long)
            for outcome in (native, fallback)
        )
        assert ours == theirs, (template, operands, call)


def _check(row, replaced, operands, others):
    function = native_action(row.fallback, False, replaced)({})
    fallback = run(lambda copies: function(*copies.values()), operands)
    if (
        row.name.endswith("!")
        and row.role is not Role.OPERATOR
        and fallback.value is None
    ):
        return  # such a row serves where the null would have raised
    # What inference may know: from literals down to a union of kinds.
    for exact, keeps_long, spelt, also in (
        (False, False, True, {}),
        (False, True, False, {}),
        (False, False, False, others),
        (True, True, True, others),
        (True, True, False, {}),
    ):
        world = ValueWorld(exact=exact, keeps_long=keeps_long)
        call = _call(row, world, operands, also, spelt)
        _check_result(row, call, row.result_of(call), operands, fallback)
        _check_form(row, replaced, call, operands, fallback, used=True)
        if any(form.statement for form in row.forms):
            _check_form(row, replaced, call, operands, fallback, used=False)


@pytest.mark.parametrize(("row", "replaced"), CASES, ids=[_label(*c) for c in CASES])
def test_forms_agree_with_the_fallback(row, replaced):
    examples = PROFILE.max_examples * (1 + len(row.forms) // 8)

    @settings(PROFILE, max_examples=examples)
    @given(candidates(row))
    def agrees(found):
        others = {name: values[:1] for name, values in found.items()}
        for values in itertools.product(*found.values()):
            if not _is_too_big(row, values):
                _check(row, replaced, dict(zip(found, values, strict=True)), others)

    agrees()


@pytest.mark.parametrize("unsettled", [t.NEVER, t.ANY], ids=repr)
def test_results_cope_with_unsettled_operands(unsettled):
    world = ValueWorld(exact=False, keeps_long=False)
    for row, replaced in CASES:
        for name, other in itertools.product(row.operand_names, (t.INT, t.STRING)):
            types = dict.fromkeys(row.operand_names, other) | {name: unsettled}
            if row.receiver and not row.receiver.is_unknown:
                types["self"] = row.receiver
            rest = [types[p.name] for p in row.parameters if p.variadic]
            call = Call(world, types, frozenset(types) - {"self"}, rest)
            assert isinstance(row.result_of(call), t.Type), _label(row, replaced)
