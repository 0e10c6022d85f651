"""A script and three libraries, which use each other's globals, functions and classes."""

import re

from tests.properties.writers.programs import lines_of

_LIBRARIES = ["base", "util", "report"]
# V is a variable, and F a function or class of any of the scripts; ME is this script.
_STATEMENTS = lines_of("""
    V = VALUE;
    V = VALUE;
    if (V is void) V = VALUE;
    println('ME' + V);
    V += 1;
    for (V = 0; V < 2; V++) println(F_run());
    foreach (V in [7, 8]) print(F_run());
    println(F_run());
    println(F_run());
    println(new F_Class().get());
    println(F_Class::made);
    println(F_LIMIT + 1);
    hook = | | => V;
    println(hook());
    F_bump(V);
    if (__name == 'main') println('main');
    try { println(V); } catch (e) { println(e.name); }
""")
_BODIES = lines_of("""
    return V;
    V = VALUE; return 0;
    V += 1; return V;
    for (V = 0; V < 3; V++) {} return 1;
    var V = VALUE; return V;
    if (V is void) V = VALUE; return V;
    return F_LIMIT;
    return new F_Class().get();
    IMPORT return V;
    return __name;
""")
_DECLARATIONS = lines_of("""
    const ME_LIMIT = 3;
    function ME_bump(&v) { v += 1; }
    class ME_Class { public static made = 0; public held = VALUE; public constructor() { ME_Class::made++; } public function get() => this.held + V; }
    function ME_run() { BODY }
""")
_VALUES = "0 1 5 2.5 'a' null [1]".split()


def write_libraries(random):
    scripts = ["main", *_LIBRARIES]

    def script(place):
        me, later = scripts[place], scripts[place + 1 :]
        imported = [name for name in later if random.random() < 0.7]
        known = [me, *imported] * 4 + scripts
        choices = {
            "BODY": _BODIES,
            "IMPORT": [f"import {name};" for name in later] or [""],
            "VALUE": _VALUES,
            "V": ["count", "count", "total", "myFlag"],
            "F": known,
            "ME": [me],
        }

        def filled(line):
            for word, options in choices.items():
                line = re.sub(rf"\b{word}(?![A-Z])", random.choice(options), line)
            return line

        lines = [f"import {name};" for name in random.sample(imported, len(imported))]
        lines += _DECLARATIONS
        for name in random.sample(["count", "total", "myFlag"], random.randint(0, 3)):
            lines.insert(random.randint(0, len(lines)), f"{name} = VALUE;")
        lines += random.choices(_STATEMENTS, k=random.randint(0, 1) if place else 4)
        return "\n".join(map(filled, lines))

    parts = [f"//// {name}.add\n{script(place)}" for place, name in enumerate(scripts)]
    return "\n".join(parts).partition("\n")[2] + "\n"
