"""Random programs. Nearly all are well formed and end."""

import itertools
import re
from contextlib import suppress
from dataclasses import dataclass, replace

from tests.properties.writers import grammar, habits, statements

HOLE = re.compile(r"#(.+?)#")
# The kinds of variable, the commonest more than once.
KINDS = [
    *(kind for kind in grammar.LITERALS if kind not in ("digit", "key")),
    *"int int int int ints ints string maybe number scalar any any".split(),
]


class NoFitError(Exception):
    """A template needs something that is not in scope."""


@dataclass(frozen=True)
class Entry:
    """Something that the program has declared, as the template that uses it."""

    kind: str
    text: str
    is_variable: bool = False
    has_effects: bool = False  # it may change a collection
    calls_closures: bool = False  # so no closure may use it, lest it recurse


def variable(name, kind):
    if kind == "counter":
        return Entry("int", name)
    if kind == "label":
        return Entry("jump", f"goto {name}", is_variable=True)
    return Entry(kind, name, True, kind == "closure", kind == "closure")


@dataclass(frozen=True)
class Scope:
    entries: tuple = ()
    nesting: int = 2  # how many more compound statements may nest
    changes_collections: bool = True

    def plus(self, *entries):
        return replace(self, entries=self.entries + entries)

    def without(self, unwanted):
        return replace(self, entries=tuple(e for e in self.entries if not unwanted(e)))

    def jumping(self, *jumps):
        return self.plus(*(Entry("jump", jump, is_variable=True) for jump in jumps))

    def names(self):
        variables = (entry for entry in self.entries if entry.kind != "jump")
        return [entry.text for entry in variables if entry.text.isidentifier()]

    def sealed(self):
        return self.without(lambda entry: entry.kind == "jump")

    def in_lambda(self):
        return self.sealed().without(lambda entry: entry.calls_closures)

    def reading(self):
        quiet = self.without(lambda entry: entry.has_effects)
        return replace(quiet, changes_collections=False)


RULES = {
    "loop": lambda scope: scope.jumping("break", "continue"),
    "switch": lambda scope: scope.jumping("break"),
    "sealed": Scope.sealed,
    "lambda": Scope.in_lambda,
    "reading": Scope.reading,
    "visiting": Scope.reading,
    "callback": lambda scope: scope.in_lambda().reading(),
}


def lines_of(text):
    return [line.strip() for line in text.strip().splitlines()]


class Writer:
    """Writes one program. A reckless one may break the assumptions."""

    def __init__(self, random, *, reckless):
        self.random = random
        self.reckless = reckless
        self.numbers = itertools.count()
        # Few kinds and templates per program, so that those few meet each other often.
        self.kinds = ["int", *random.sample(KINDS, 3)]
        # A tidy script has a new name for everything, and an old one has a few for all.
        self.scratch = random.sample(habits.SCRATCH_NAMES, random.choice([0, 4, 6, 9]))
        self.taken = set()  # the names that the present function has used
        self.literals = {kind: text.split() for kind, text in grammar.LITERALS.items()}
        self.templates = {k: self.some(text) for k, text in grammar.EXPRESSIONS.items()}
        for table in (habits.EXPRESSIONS, grammar.RECKLESS if reckless else {}):
            for kind, text in table.items():
                self.templates[kind] += self.some(text)
        self.generic = self.some(grammar.GENERIC)
        self.simple = lines_of(statements.SIMPLE + habits.SIMPLE.lstrip("\n"))
        self.compound = self.some(statements.COMPOUND) + self.some(habits.COMPOUND)
        self.features = habits.FEATURES

    def some(self, text):
        lines = lines_of(text)
        return self.random.sample(lines, (len(lines) + 1) // 2)

    def chance(self, probability):
        return self.random.random() < probability

    def kind(self):
        return self.random.choice(self.kinds)

    def name(self, prefix="v"):
        return f"{prefix}{next(self.numbers)}"

    def variable_name(self, visible, prefix="v"):
        """It may be that of a global which is declared later, or of another block."""
        free = [name for name in self.scratch if name not in visible]
        name = self.random.choice(free) if free else self.name(prefix)
        self.taken.add(name)
        return name

    def fill(self, template, scope, depth=2, kind=None):
        kinds = {"T": kind or self.kind(), "U": self.kind()}
        names = {}

        def named(letter):
            if letter not in names:
                # Labels, and what `var` declares, must not clash.
                is_fresh = re.search(
                    f"goto #{letter}#|#{letter}#:|var #{letter}#", template
                )
                visible = [*scope.names(), *names.values()]
                names[letter] = (
                    self.name(letter)
                    if is_fresh or letter == "e"
                    else self.variable_name(visible, letter)
                )
            return names[letter]

        def fill_hole(match):
            head, *words = match[1].split()
            letter, _, head = head.rpartition("=")
            if len(head) == 1 and head.islower():
                return named(head)
            inner = scope
            for word in words:
                if ":" in word:
                    name, its_kind = word.split(":")
                    inner = inner.plus(
                        variable(named(name), kinds.get(its_kind, its_kind))
                    )
                elif not (word == "visiting" and self.reckless and self.chance(0.3)):
                    inner = RULES[word](inner)
            names[letter] = self.part(
                re.sub("[TU]", lambda m: kinds[m[0]], head), inner, depth
            )
            return names[letter]

        return HOLE.sub(fill_hole, template)

    def part(self, head, scope, depth):
        if head == "statement":
            return self.statement(scope)
        if head in ("block", "body"):
            inner = replace(scope, nesting=scope.nesting - 1)
            body = self.body(
                inner, self.random.choice([1, 1, 2] if inner.nesting > 0 else [1])
            )
            return f"{{{body}}}" if head == "block" else body
        if head[0] not in "$!":
            return self.expression(head, scope, depth)
        found = [e for e in scope.entries if e.is_variable and e.kind == head[1:]]
        if not found or (head[0] == "!" and not scope.changes_collections):
            raise NoFitError
        return self.fill(self.recent(found).text, scope, 1)

    def recent(self, entries):
        return self.random.choice(entries[-2:] if self.chance(0.5) else entries)

    def first_fit(self, templates, scope, depth, kind=None):
        for template in self.random.sample(templates, len(templates)):
            try:
                return self.fill(template, scope, depth, kind)
            except NoFitError:
                continue
        return None

    def expression(self, kind, scope, depth):
        declared = [entry for entry in scope.entries if entry.kind == kind]
        if depth > 0 and kind in self.kinds + list(self.templates) and self.chance(0.7):
            uses = [entry.text for entry in declared if "#" in entry.text]
            if uses and self.chance(0.4):
                templates = uses
            elif self.chance(0.12) and scope.nesting >= 0:
                templates = self.generic
            else:
                templates = self.templates.get(kind, [])
            if text := self.first_fit(templates, scope, depth - 1, kind):
                return text
        plain = [entry for entry in declared if "#" not in entry.text]
        if plain and self.chance(0.75):
            return self.recent(plain).text
        return self.random.choice(self.literals[kind])

    def statement(self, scope):
        calls = [entry.text for entry in scope.entries if entry.kind == "statement"]
        if calls and self.chance(0.3):
            templates = calls
        elif scope.nesting > 0 and self.chance(0.3 * scope.nesting):
            templates = self.compound
        else:
            templates = self.simple
        depth = self.random.choice([0, 1, 1, 1, 2, 2])
        return self.first_fit(templates, scope, depth) or self.statement(scope)

    def declaration(self, scope, kind):
        """A statement that makes a variable, and the scope after it."""
        value = self.expression(kind, scope, self.random.randint(0, 1))
        visible, taken = scope.names(), set(self.taken)
        reusable = [
            e.text for e in scope.entries if e.is_variable and e.text in visible
        ]
        if reusable and self.chance(0.15):  # for a value of another type
            name = self.random.choice(reusable)
        else:
            name = self.variable_name(visible)
        keyword = "var " if name not in taken and self.chance(0.3) else ""
        scope = scope.without(lambda entry: entry.text == name)
        return f"{keyword}{name} = {value};", scope.plus(variable(name, kind))

    def body(self, scope, length, result=None):
        lines = []
        for _ in range(length):
            if self.chance(0.25):
                line, scope = self.declaration(scope, self.kind())
                lines.append(line)
            lines.append(self.statement(scope))
            if self.chance(0.3):
                lines.append(f"println({self.recent(scope.names())});")
        if result:
            lines.append(f"return {self.expression(result, scope, 2)};")
        return "\n".join(["", *lines, ""])

    def function(self, scope, name):
        """A function's header and body, and the entries that call it."""
        scope = scope if self.chance(0.5) else scope.in_lambda()
        calls_closures = any(entry.calls_closures for entry in scope.entries)
        result, parameters, arguments = self.kind(), [], []
        outer, self.taken = self.taken, set()
        for _ in range(self.random.randint(0, 2)):
            parameter, kind = self.variable_name(self.taken, "p"), self.kind()
            scope = scope.without(lambda entry, hidden=parameter: entry.text == hidden)
            if kind == "closure" and not calls_closures:
                kind = "int"
            by_reference = self.chance(0.2)
            parameters.append("&" * by_reference + parameter)
            arguments.append(f"#{'$' * by_reference}{kind}#")
            scope = scope.plus(variable(parameter, kind))
        if self.chance(0.2):
            parameters.append(f"{(parameter := self.name('p'))} = 1")
            arguments += self.random.choice(
                [[], ["#scalar#"], [f"{parameter}: #scalar#"]]
            )
            scope = scope.plus(variable(parameter, "scalar"))
        scope = scope.jumping(f"return {self.expression(result, scope, 0)}")
        body = self.body(scope, self.random.randint(0, 2), result)
        self.taken = outer
        call = Entry(
            result, f"{name}({', '.join(arguments)})", False, True, calls_closures
        )
        printed = replace(call, kind="statement", text=f"println({call.text});")
        return f"({', '.join(parameters)}) {{{body}}}", (call, printed)

    def classes(self, scope):
        """A class and a subclass, which are the kind `box`, and the scope after them."""
        held, given = self.kind(), self.kind()
        held, given = ("int" if kind == "closure" else kind for kind in (held, given))
        outside = replace(scope.in_lambda(), nesting=1)
        inside = outside.plus(variable("this.n", "int"), variable("this.held", held))
        text = statements.CLASSES.replace("HELD", held).replace("GIVEN", given)
        text = self.fill(text, inside, 1).replace(
            "INITIAL", self.expression(held, outside.reading(), 0)
        )
        self.literals["box"] = ["new Box(1)", "new Crate(2)"]
        self.kinds += ["box", "box"]
        return text, scope.plus(
            Entry("box", "new Box(#int#)"),
            Entry("box", f"new Crate(#int#) {{ held = #{held}# }}"),
            Entry("box", "(#box#.next ?? #box#)"),
            Entry("int", "#box#.twice"),
            Entry("maybe", "#box#.next?.n"),
            Entry("bool", "(#any# is Crate { n: > 0 })"),
            Entry(given, f"#box#.act(#{given}#)", has_effects=True),
            Entry("statement", f"println(#box#.act(#{given}#));", has_effects=True),
            Entry("statement", "#$box#.next = #box#;"),
            Entry("statement", "#$box#.twice += #int#;"),
            Entry("statement", "if (#$box# is Crate(extra)) println('crate');"),
            variable("#$box#.n", "int"),
            variable("#$box#.held", held),
        )

    def record(self, scope):
        """A record, which is the kind `point`, and the scope after it."""
        self.literals["point"] = ["new Point(1, 'a')", "new Point(0)"]
        self.kinds.append("point")
        return "record Point(x, y = null);", scope.plus(
            Entry("point", "new Point(#int#, #scalar#)"),
            Entry("point", "(#point# with { y = #scalar# })"),
            Entry("int", "#point#.x"),
            Entry("scalar", "#point#.y"),
            Entry("scalar", "(#point# switch { Point(x, y) => x + y, _ => #scalar# })"),
            Entry("bool", "(#any# is Point { x: 0 or 1 })"),
            Entry("bool", "({#point#} contains #point#)"),
        )

    def feature(self, scope, text):
        """One of `habits.FEATURES`, and the scope after it."""
        kind = self.random.choice([it for it in self.kinds if it != "closure"])
        declaration, uses = text.replace("KIND", kind).split("---")
        outside = replace(scope.in_lambda(), nesting=1)
        declaration = self.fill("\n".join(lines_of(declaration)), outside, 1)
        entries = [
            Entry(*(part.strip() for part in line.split(":", 1)), has_effects=True)
            for line in lines_of(uses)
        ]
        return declaration, scope.plus(*entries)

    def declarations(self):
        """Each as its text and whether it is a global's, and the scope after them."""
        scope, parts = Scope(), []

        def add(text, after, is_global=False):
            nonlocal scope
            parts.append((text, is_global))
            scope = after

        def declare(kind):
            value = self.expression(kind, scope, 0)
            name = self.variable_name(scope.names(), "g")
            add(f"{name} = {value};", scope.plus(variable(name, kind)), True)

        for kind in self.kinds:
            declare(kind)
        for kind, write in (("point", self.record), ("box", self.classes)):
            if self.chance(0.1):
                add(*write(scope))
                declare(kind)
        for text in dict.fromkeys(
            self.random.sample(self.features, self.random.choice([0, 1, 1, 2]))
        ):
            with suppress(NoFitError):
                add(*self.feature(scope, text))
        names = self.random.sample(habits.FUNCTION_NAMES, self.random.randint(0, 2))
        for name in names:
            text, uses = self.function(scope, name)
            add(f"function {name}{text}", scope.plus(*uses))
        return parts, scope

    def top_level(self, scope):
        uses = [entry.text for entry in scope.entries if entry.kind == "statement"]
        templates = self.random.sample(uses, min(len(uses), 3))
        templates += ["#statement#"] * self.random.randint(1, 2)
        # Without a handler an error ends the program, but the Python is plainer.
        guarding, lines = self.random.choice([0, 0.5, 1]), []
        for template in self.random.sample(templates, len(templates)):
            if self.chance(0.2):  # a global that the functions did not know of
                line, scope = self.declaration(scope, self.kind())
                lines.append(line)
            if self.chance(guarding):
                template = statements.GUARDED.replace("#statement#", template)
            lines.append(self.first_fit([template], scope, 1) or "")
        return [*lines, f"println([{', '.join(dict.fromkeys(scope.names()))}]);"]

    def program(self, *, imports=False):
        """With `imports`, a line `//// lib.add` may start a library."""
        parts, scope = self.declarations()
        library = []
        if imports and self.chance(0.15):
            # The library has the first declarations, or else uses its importer's globals.
            cut = self.random.randint(1, len(parts))
            library = [part for part in parts if not part[1]]
            library = library if self.chance(0.4) else parts[:cut]
        main = [text for text, _ in (part for part in parts if part not in library)]
        lines = ["import lib;"] * bool(library) + main + self.top_level(scope)
        lines += ["//// lib.add"] * bool(library) + [text for text, _ in library]
        return "\n".join(lines) + "\n"
