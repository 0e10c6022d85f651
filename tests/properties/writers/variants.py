"""Random programs with a wider library, or in the 0.9.9 dialect."""

import re
from functools import cache

from tests.properties.writers import clerical, habits
from tests.properties.writers.programs import HOLE, NoFitError, Writer, lines_of
from transpiler.options import LEGACY_DIALECT
from transpiler.source import Source
from transpiler.syntax import parse


class ClericalWriter(Writer):
    def __init__(self, random, *, reckless):
        super().__init__(random, reckless=reckless)
        self.kinds[-2:] = random.sample(clerical.KINDS, 2)
        self.literals |= {k: text.split() for k, text in clerical.LITERALS.items()}
        for kind, text in clerical.EXPRESSIONS.items():
            self.templates.setdefault(kind, []).extend(self.some(text) * 2)
        self.simple += lines_of(clerical.SIMPLE) * 2
        self.compound += self.some(clerical.COMPOUND) * 4
        self.features = habits.FEATURES + clerical.FEATURES * 6


_OLD_SPELLINGS = {
    r"\.size\b": ".count",
    r"\.(front|top)\b": ".peek()",
    r"\.back\b": "[-1]",
    r"\bexit\([^()]+\)": "exit()",
    r"\.empty\b": ".count.equals(0)",
    r"\.get\((#\w+#), #\w+#\)": r"[\1]",
    r"(?<=[(,] )&(?=\w)|(?<=\()&(?=\w)": "ref ",
    r"\.\.rest\)": "params rest)",
    r"(counts#) contains (#[^#]+#)": r"\1.containsKey(\2)",
    r"('[^']*')\.join\(\.\.(#\w+#)\)": r"\2.join(\1)",
    r"\b(int|long|float|decimal|bool|string|list|set|map|stack)\(": r"((\1) ",
}
# Unpacking and positional patterns, which 0.9.9 may parse as something else.
_NEW_FORMS = re.compile(r", [^()]+\) = |\bis \w+\(")
_OLD_FORMS = {
    "int": """
        max(#ints# + [0])
        (#int# switch { 1..3 => #int#, ..0 => #int#, 5, 7 => #int#, _ => #int# })
        (#int# switch { #a#: #a# % 2 == 0 => __value, _ => { #body sealed# return #int#; } })
        (#$maybe#++ ?? 0)
        (++ #$number#)
        (#int# * 4 / 2)
    """,
    "number": """
        (#long# / #digit#)
        (#int# / #long#)
        (#int#, #number#)
        (#rational# * #float#)
    """,
    "string": """
        #string#[#int#..#int#]
        #mixed#.join()
        format('{0}', #ints#)
        (#key# + #bool#)
    """,
    "bool": """
        (#number# < #string#)
        (#scalar# == #string#)
        (#any# switch { int, long => true, string {length = 1} => true, _ => false })
    """,
    "strings": "#string#.split(',')",
    "thing": "(#thing# with { tag = #scalar# })",
}


def _respelt(text):
    for pattern, old in _OLD_SPELLINGS.items():
        text = re.sub(pattern, old, text)
    return text


def _filler(hole):
    head = hole[1].split()[0].rpartition("=")[2]
    return {"block": "{}", "body": "", "statement": "{}"}.get(head, "x")


@cache
def _is_old_syntax(template):
    text = HOLE.sub(_filler, template)
    return not _NEW_FORMS.search(text) and any(
        not any(each.is_error for each in parse(Source("", whole), LEGACY_DIALECT)[1])
        for whole in (
            text,
            f"x = {text};",
            f"function f() {{ while (x) {{ {text} }} }}",
        )
    )


class LegacyWriter(Writer):
    """Uses the templates that 0.9.9 can spell, whatever they mean there."""

    def __init__(self, random, *, reckless):
        super().__init__(random, reckless=reckless)
        self.kinds = ["int" if kind == "pair" else kind for kind in self.kinds]
        for kind, texts in self.literals.items():
            self.literals[kind] = [it for it in texts if _is_old_syntax(it)] or ["1"]
        for kind, text in _OLD_FORMS.items():
            self.templates[kind] += self.some(text)

    def fill(self, template, scope, depth=2, kind=None):
        template = _respelt(template)
        if not _is_old_syntax(template):
            raise NoFitError
        return super().fill(template, scope, depth, kind)

    def function(self, scope, name):
        text, uses = super().function(scope, name)
        header, brace, body = text.partition("{")
        return header.replace("&", "ref ") + brace + body, uses

    def classes(self, scope):
        try:
            return super().classes(scope)
        except NoFitError:
            return self.record(scope)

    def record(self, scope):
        self.literals["point"] = self.literals["box"] = self.literals["thing"]
        return "", scope
