"""Random programs whose values are trivial, and whose jumps or scopes are tangled."""

import itertools
import re
from contextlib import redirect_stdout, suppress
from io import StringIO

import addyrt
from tests.properties.differential import MAIN, Trial, units_of
from transpiler.reference import Interpreter, StepLimit
from transpiler.syntax import nodes as n

_HOLE = re.compile(r"#(\w+)#")
_LIBRARY = "//// lib.add"
_MOST_REPAIRS = 25


class _CaughtError(BaseException):
    """Ends a run, whatever `try` it is in."""


class _Writer:
    """Fills `#hole#` with what the method of that name writes."""

    def __init__(self, random):
        self.random = random
        self.numbers = itertools.count(1)

    def fill(self, templates, *context):
        template = self.random.choice(templates.strip().splitlines()).strip()
        return _HOLE.sub(lambda hole: getattr(self, hole[1])(*context), template)

    def number(self, *context):
        return str(next(self.numbers))


class _Jumps(_Writer):
    """`go()` follows a fixed pattern of answers, and then says no, so that loops end."""

    SIMPLE = """
        print(#number#);
        last = #number#;
        print(last);
        if (go()) #jump#;
        if (go()) #jump#;
        if (!go()) print(#number#); else #jump#;
        if (go()) { last = #number#; #jump#; }
    """
    COMPOUND = """
        if (go()) #block#
        if (go()) #block# else #block#
        if (go()) #block# else if (last++ % 2 == 0) #block#
        while (go()) #loop#
        while (true) { if (!go()) break; #loop# }
        do #loop# while (go());
        for (; go(); print('s')) #loop#
        for (i = 0; i < 2; i++) { if (!go()) break; #loop# }
        foreach (item in [1, 2]) #loop#
        #switch#
        #switch#
        try #block# catch (e) #block#
        try #block# finally #cleanup#
        try #block# catch (e) #block# finally #cleanup#
        ([1, 2]).each(|each| => #callback#);
    """

    def jump(self, jumps, depth):
        return self.random.choice(jumps)

    def statements(self, jumps, depth, count, labels=()):
        """Any of them may go to any label among them."""
        tables = [self.SIMPLE, *[self.COMPOUND] * (depth > 0)]
        jumps = [*jumps, *(f"goto {label}" for label in labels * 2)]
        lines = [
            self.fill(self.random.choice(tables), jumps, depth - 1)
            for _ in range(count)
        ]
        for label in labels:
            lines.insert(self.random.randint(0, len(lines)), f"{label}:")
        return "\n".join(lines)

    def labels(self, *counts):
        return [f"at{self.number()}" for _ in range(self.random.choice(counts))]

    def block(self, jumps, depth):
        count, labels = self.random.randint(1, 3), self.labels(0, 0, 0, 1, 2)
        return f"{{\n{self.statements(jumps, depth, count, labels)}\n}}"

    def loop(self, jumps, depth):
        return self.block([*jumps, "break", "continue"], depth)

    def cleanup(self, jumps, depth):
        kept = [each for each in jumps if each in ("break", "continue", "throw 'x'")]
        return self.block(kept, 0)

    def callback(self, jumps, depth):
        return self.block(["return", "throw 'x'"], depth)

    def switch(self, jumps, depth):
        # The interpreter refuses a case that an enclosing switch has too.
        first = 3 * int(self.number())
        cases = [f"case {first + each}" for each in range(self.random.randint(1, 3))]
        cases += ["default"] * (
            self.random.random() < 0.5 and "goto default" not in jumps
        )
        jumps = [*jumps, "break", "break", *(f"goto {case}" for case in cases)]
        endings = ["", "break;", "break;"]
        sections = (
            f"{case}: {self.statements(jumps, depth, self.random.randint(0, 2))} "
            + self.random.choice(endings)
            for case in cases
        )
        return f"switch ({first} + turn % 3) {{\n" + "\n".join(sections) + "\n}"

    def program(self):
        answers = "".join(self.random.choices("yyn", k=14))
        jumps, count = ["return last", "throw 'x'"], self.random.randint(2, 4)
        body = self.statements(jumps, 2, count, self.labels(0, 1, 2, 3))
        return (
            f"turn = 0;\nfunction go() => turn < 14 && '{answers}'[turn++] == 'y';\n"
            f"function run() {{\nlast = 0;\n{body}\nreturn -last;\n}}\n"
            "foreach (start in [0, 4, 8]) {\nturn = start;\n"
            "try { println(run()); } catch (e) { println(e.name); }\n}\n"
        )


class _Scopes(_Writer):
    """Three names serve the top level, every function and every lambda."""

    SIMPLE = """
        #name# = #value#;
        #name# = #value#;
        #name# = #value#;
        var #name# = #value#;
        #name# += #number#;
        print(#name#);
        print(#name#);
        print(#name# + ':' + #call# + ':' + #name#);
        #call#;
        #call#;
        (#name#, #name#) = (#value#, #value#);
        if (#test#) #name# = #value#;
        if (#test#) #name# = #value#; else #name# = #value#;
        if (#test#) return;
        bump(#name#);
        kept.add(| | => #name#);
        kept.add(| | => #name# += #number#);
        if (new Cell(#number#) is Cell(a)) print('is');
        print(new Cell(#number#) switch { Cell(a) => a + #name# });
    """
    COMPOUND = """
        if (#test#) #block#
        if (#test#) #block# else #block#
        #block#
        for (i = 0; i < 2; i++) #block#
        for (var i = 0; i < 2; i++) #block#
        foreach (#name# in [#value#, #value#]) #block#
        try #block# catch (e) #block#
        try { throw 'x'; } catch (#name#) { print('c'); }
        ([1, 2]).each(|#name#| => #block#);
        switch (turn % 2) { case 0: #block# default: #block# }
    """

    def name(self, *context):
        return self.random.choice("aabbi")

    def value(self, *context):
        return self.fill("#number#\n#number#\n'v#number#'\n#name#\n#call#", *context)

    def test(self, *context):
        return self.fill("turn++ % 2 == 0\nturn++ % 3 > 0")

    def call(self, callees, depth):
        return f"{self.random.choice(callees)}(0)" if callees else self.number()

    def statements(self, callees, depth, count):
        tables = [self.SIMPLE, self.SIMPLE, *[self.COMPOUND] * (depth > 0)]
        return "\n".join(
            self.fill(self.random.choice(tables), callees, depth - 1)
            for _ in range(count)
        )

    def block(self, callees, depth):
        return f"{{\n{self.statements(callees, depth, self.random.randint(1, 3))}\n}}"

    def program(self):
        lines = ["turn = 0;", "kept = [];", "record Cell(a);"]
        lines.append("function bump(&n) { n += 1; }")
        callees = []
        for function in "fg"[: self.random.randint(1, 2)]:
            parameter = self.random.choice("ppab")
            body = self.statements(callees, 2, self.random.randint(2, 4))
            lines.append(f"function {function}({parameter}) {{\n{body}\n}}")
            callees.append(function)
        main = [self.statements(callees, 2, self.random.randint(4, 7))]
        main += ["foreach (each in kept)\nprint(each());", "print(a);", "print(b);"]
        if self.random.random() < 0.2:
            return "\n".join(["import lib;", *main, _LIBRARY, *lines, ""])
        return "\n".join([*lines, *main, ""])


def _failing_line(text):
    """The index of the line of the first error, caught or not, that is no `throw`."""
    begun = []

    def watch(unit, statement):
        if statement in handlers and not isinstance(begun[-1], n.Throw):
            raise _CaughtError
        begun.append(statement)

    units = units_of(Trial(text))
    tries = (x for unit in units for x in n.walk(unit.tree) if isinstance(x, n.Try))
    handlers = {each.handler for each in tries}
    interpreter = Interpreter(units[-1], step_limit=2000, on_statement=watch)
    try:
        with redirect_stdout(StringIO()), suppress(StepLimit):
            interpreter.run()
    except (addyrt.ScriptError, _CaughtError):
        path, line = interpreter.location
        return line - 1 if path == MAIN else line + text.split("\n").index(_LIBRARY)
    return None


def write_jumps(random):
    return _Jumps(random).program()


def write_scopes(random):
    """Statements that fail are taken out, as they were from any script that is in use."""
    while True:
        lines = _Scopes(random).program().split("\n")
        for _ in range(_MOST_REPAIRS):
            if (place := _failing_line("\n".join(lines))) is None:
                return "\n".join(lines)
            if not lines[place].endswith(";"):
                break
            lines[place] = "{}"
