"""Any text gives a module that compiles or a located diagnostic, and never a crash."""

from random import Random

from hypothesis import given, note, settings
from hypothesis import strategies as st

from tests.properties.checks import conversion_fault
from tests.properties.mutants import mutant_fault, write_mutant
from tests.properties.profiles import PROFILE
from tests.properties.seeds import given_seeds
from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options
from transpiler.syntax.tokens import FIXED_KINDS

TOKENS = [*sorted(FIXED_KINDS), *"a b f 0 1.5 'c' $'{a}' println /*d*/".split()]
# Places where any text is legal, and so has to be carried into the Python.
FRAMES = ["{}", "// {}\na = 1;", "/** {} */ function f() {{}}", "println(@'{}');"]
FRAMES += ["a = 1; println($@'{{a}}{}');", "a{} = new {{ b = 1 }};"]

TEXTS = st.one_of(
    st.lists(st.sampled_from(TOKENS)).map(" ".join),
    st.builds(str.format, st.sampled_from(FRAMES), st.text()),
    st.builds(str.format, st.sampled_from(FRAMES), st.text('\\"{}#%\r\n\t\f\0 a')),
)
OPTIONS = st.builds(
    Options,
    exact=st.booleans(),
    keep_names=st.booleans(),
    dialect=st.sampled_from([CURRENT_DIALECT, LEGACY_DIALECT]),
)


@settings(PROFILE, max_examples=50 * PROFILE.max_examples)
@given(TEXTS, OPTIONS)
def test_any_text(text, options):
    assert conversion_fault(text, options) is None


@given_seeds(share=20)
def test_a_case_with_a_slip(seed):
    case, text = write_mutant(random := Random(seed))
    note(text)
    assert mutant_fault(case, text, exact=random.random() < 0.5) is None
