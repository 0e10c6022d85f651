"""A guard, then something that undoes it out of sight, then code that relied on it."""

from typing import NamedTuple

from tests.properties.writers.programs import lines_of


class Fact(NamedTuple):
    """X is the subject. The rest are lists, with ` ;; ` between the choices."""

    start: str
    guards: str
    changes: str
    uses: str
    loops: str = ""  # whose headers stand for a guard


_FACTS = [
    Fact(
        "2",
        "X > 0 ;; X >= 1 && X < 3 ;; X == 2 ;; X is > 0 ;; true",
        "X = 0 ;; X = -5 ;; X -= 7 ;; X -= 2 ;; X = 9 ;; (X, _) = (-5, 1)",
        "7 % X ;; X % 3 ;; int(X / 2) ;; 1.0 / X ;; sqrt(X) ;; [1, 2, 3][X] ;; 'abc'[X..] ;; 2 ** X",
        "for (k = 0; k < X; k++) { ONCE print(k); } ;; for (k = X; k > 0; k -= 1) { ONCE print(k + X); }"
        " ;; for (k = 0; k < 4; k += abs(X) + 1) { ONCE print(k); } ;; r = []; for (k = 0; k < X; k++) r.add([EXPRESSION].size); print(r);",
    ),
    Fact(
        "3",
        "X != null ;; X is int ;; X !== null ;; X is not void ;; X === 3 ;; true",
        "X = null ;; X = 'a' ;; X = 2.0 ;; X = true ;; X /= 2 ;; X += 'a' ;; X = 0.5d",
        "X + 1 ;; 'a' + X ;; X * 2 ;; X == 0 ;; X > 1 ;; X ?? 4 ;; X is int ;; format('{0:F1}', X)",
    ),
    Fact(
        "[1, 2]",
        "X.size > 1 ;; !X.empty ;; X.size == 2 ;; X is list ;; X[0] is int ;; X[0] > 0 ;; true",
        "X = [] ;; X.clear() ;; X.removeAt(0) ;; X[0] = null ;; X[0] = -4 ;; X.insert(0, 'a') ;; X[0..2] = []",
        "X[1] ;; X.front ;; X.back + 1 ;; X[-2] ;; 1.0 / X.size ;; X[0] + 1 ;; X[0] % 3 ;; X[1..] ;; X.size",
        "for (k = 0; k < X.size; k++) { ONCE print(X[k]); } ;; for (k = 0; k < X.size; k++) { print(X[k]); ONCE }"
        " ;; for (k = X.size - 1; k >= 0; k--) { ONCE print(X[k]); } ;; foreach (k in X.clone()) { ONCE print(k); }"
        " ;; foreach (k in [..X]) { ONCE print(k); } ;; foreach (k in X.where(|v| => v > 0)) { ONCE print(k); }"
        " ;; while (!X.empty) { ONCE print(X.back + 1); X.removeAt(-1); } ;; foreach (k in X.inverse()) { ONCE print(k); }",
    ),
    Fact(
        "{'a' => 1}",
        "X contains 'a' ;; 'a' in X ;; X['a'] != null ;; X['a'] > 0 ;; (X['a'] = 2) > 0 ;; true",
        "X.remove('a') ;; X.clear() ;; X = {=>} ;; X['a'] = null ;; X.removeAll(['a']) ;; X.update('a', 'b')",
        "X['a'] ;; X['a'] + 1 ;; X['a'] += 1 ;; X['a'] ?? 5 ;; X['a'] == null ;; 1.0 / X['a']",
        "foreach (k in X.keys) { ONCE print(X[k]); } ;; foreach (k in list(X.keys).sort()) { ONCE print(X[k]); }"
        " ;; X.eachKey(|k| => { ONCE print(X[k]); }); ;; foreach (k in X.values) { ONCE print(k); }",
    ),
    Fact(
        "'a,b'",
        "X.length >= 2 ;; X != '' ;; X contains ',' ;; X.indexOf(',') > 0 ;; X startswith 'a,' ;; true",
        "X = '' ;; X = X[..1] ;; X = null ;; X = 7",
        "X[-2..] ;; X.substring(2) ;; X[1..-1] ;; X[-2] ;; X.split(',')[1] ;; X[..X.indexOf(',')] ;; X + 1",
        "for (k = 0; k < X.length; k++) { ONCE print(X[k]); } ;; for (k = 0; k < X.length; k++) { ONCE print(X.substring(k, 1)); }",
    ),
]

# The declarations, the subject, and other spellings of it.
_SUBJECTS = [
    ("g = START;", "g"),
    ("o = new { f = START }; p = o;", "o.f", "p.f"),
    ("o = new { i = new { f = START } }; p = [o.i];", "o.i.f", "p[0].f"),
    ("class B { public f = START; } o = new B(); p = o;", "o.f", "p.f"),
    ("class B { public property f; } o = new B { f = START }; p = o;", "o.f", "p.f"),
    (
        "class B { public v = START; public property f { read => this.v; write { this.v = __value; } } } o = new B();",
        "o.f",
        "o.v",
    ),
    (
        "class B { public static f = START; } class C : B {} o = new C();",
        "B::f",
        "C::f",
        "o.f",
    ),
    ("o = {'f' => START, 'n' => 1}; p = 'f';", "o['f']", "o[p]"),
    ("o = [START]; p = o;", "o[0]", "p[0]", "o[-1]"),
    ("o = [new { f = START }]; p = o.first(|v| => true);", "o[0].f", "p.f"),
    ("g = START; p = [g];", "g", "p[0]"),
    ("o = new { f = START }; p = o.f;", "o.f", "p"),
]

# Declarations and, after the dashes, an expression that makes the CHANGE.
_TRIGGERS = lines_of("""
    --- (CHANGE)
    function t() { CHANGE; } --- t()
    function u() { CHANGE; } function t() => u(); --- t()
    function t(n) { if (n > 0) t(n - 1); else CHANGE; } --- t(1)
    t = | | => { CHANGE; }; --- t()
    t = {'k' => function () { CHANGE; }}; --- t['k']()
    function u() { CHANGE; } t = new { run = u }; --- t.run()
    function u(a) { CHANGE; } t = u.bind('a', 1); --- t()
    function t(action) => action(); --- t(| | => { CHANGE; })
    function t(v) { CHANGE; return true; } --- [1].all(t)
    --- [1].each(|v| => { CHANGE; })
    --- (1).times(|v| => { CHANGE; })
    --- [1, 2].sort(|v, w| => { CHANGE; return 0; })
    --- ({1 => 1}).apply(1, |v| => { CHANGE; })
    --- (1 switch { 1 => { CHANGE; yield 0; } })
    --- eval("CHANGE;")
    class T { public constructor() { CHANGE; } } --- new T()
    class S { public constructor() { CHANGE; } } class T : S {} --- new T()
    class T { public v = (CHANGE); } --- new T()
    class T { public static function run() { CHANGE; } } --- T::run()
    class S { public function run() {} } class T : S { public function run() { CHANGE; } } t = [new S(), new T()]; --- t[1].run()
    class T { public property v { read { CHANGE; return 1; } } } t = new T(); --- t.v
    class T { public property v { read { CHANGE; return 1; } } } t = new T(); --- (t is { v: 1 })
    class T { public property v { read { CHANGE; return 1; } } } t = new T(); --- (t.v is void)
    class T { public property v { read { CHANGE; return 1; } } } t = new T(); --- (t is T(v))
    class T { public property v { read { CHANGE; return 1; } } } function t() { let {v} = new T(); } --- t()
    class T { public property v { write { CHANGE; } } } --- new T { v = 1 }
    class T { public property [] { read { CHANGE; return 1; } } } t = new T(); --- t[0]
    class T { public operator +(v) { CHANGE; return 1; } } t = new T(); --- (t + 1)
    class T { public operator ++() { CHANGE; return 1; } } t = new T(); --- ++t
    class T { public operator ==(v) { CHANGE; return true; } } t = new T(); --- (t switch { 1 => 1, _ => 2 })
    class T { public operator contains(v) { CHANGE; return true; } } t = new T(); --- (1 in t)
    class T { public function toString(f = '') { CHANGE; return 't'; } } t = new T(); --- ('' + [t])
    class T { public function toString(f = '') { CHANGE; return 't'; } } t = new T(); --- ('t' == t)
    class T { public function toString(f = '') { CHANGE; return 't'; } } t = new T(); --- ','.join(t)
    class T { public function equals(v) { CHANGE; return true; } } t = [new T()]; --- t.indexOf(1)
    class T { public function equals(v) { CHANGE; return true; } } t = new T(); --- (t != 1)
    class T { public function compareTo(v) { CHANGE; return 1; } } t = new T(); --- max(t, t)
    class T { public function clone() { CHANGE; return this; } } t = [new T()]; --- t.inverse()
    class T { public function iterator() { CHANGE; yield 1; } } t = new T(); --- [..t]
    class T { public function dispose() { CHANGE; } } function t() { try (new T()) {} } --- t()
    class T { public event on(); public function run() { this.trigger_on(); } } t = new T(); t.add_on(| | => { CHANGE; }); --- t.run()
    class T { public function run() { CHANGE; } } t = new T(); --- typeof(T).methods['run'].invoke(t)
    function t(&v) { v = v; CHANGE; } w = 0; --- t(w)
    function t() { try { return 1; } finally { CHANGE; } } --- t()
""")

_FLOWS = lines_of("""
    if (GUARD) { TRIGGER println(USE); }
    if (!(GUARD)) return; TRIGGER println(USE);
    if (!(GUARD)) throw 'no'; if (rand() < 2) { TRIGGER } println(USE);
    X = START; TRIGGER println(USE);
    while (GUARD) { TRIGGER println(USE); break; }
    if ((GUARD) && [EXPRESSION].size > 0) println(USE);
    println((GUARD) ? [EXPRESSION, USE][1] : 0);
    if (GUARD) println([USE, [EXPRESSION].size, USE]);
    if (GUARD) for (k = 0; k < 2; k++) { println(USE); if (k == 0) { TRIGGER } }
    if (GUARD) for (k = 0; k < 2; k++, EXPRESSION) println(USE);
    if (GUARD) ([0, 1]).each(|k| => { println(USE); if (k == 0) { TRIGGER } });
    if (GUARD) try { TRIGGER throw 'x'; } catch (e) { println(USE); }
    if (GUARD) try { TRIGGER return; } finally { println(USE); }
    if (GUARD) { try { print(1); } finally { TRIGGER } println(USE); }
    if (GUARD) { later = | | => USE; TRIGGER println(later()); }
    if (GUARD) { k = 0; again: println(USE); if (k++ == 0) { TRIGGER goto again; } }
    if (GUARD) switch (1) { case 1: TRIGGER case 2: println(USE); }
    passed = (GUARD); TRIGGER if (passed) println(USE);
    if (GUARD) { kept = X; TRIGGER println(kept); println(USE); }
""")
_HOMES = [
    "SETUP DECLARATIONS FLOW",
    "SETUP DECLARATIONS function run() { FLOW } run();",
    "SETUP DECLARATIONS function run() { FLOW } try { run(); } catch (e) { println(e.name); }",
    "import lib; run();\n//// lib.add\nSETUP DECLARATIONS function run() { FLOW }",
]


def write_guarded(random):
    fact = random.choice(_FACTS)
    guard, change, use, loop = (random.choice(each.split(" ;; ")) for each in fact[1:])
    setup, subject, *aliases = random.choice(_SUBJECTS)
    declarations, expression = random.choice(_TRIGGERS).split("--- ")
    text, is_loop = random.choice(_HOMES), loop and random.random() < 0.4
    for word, part in {
        "FLOW": f"turn = 0; {loop}" if is_loop else random.choice(_FLOWS),
        "ONCE": "if (turn++ == 0) { TRIGGER }",
        "TRIGGER": "done = EXPRESSION;",
        "EXPRESSION": expression,
        "DECLARATIONS": declarations,
        "SETUP": setup,
        "CHANGE": change.replace("X", random.choice([subject, *aliases])),
        "GUARD": guard,
        "USE": use,
        "START": fact.start,
        "X": subject,
    }.items():
        text = text.replace(word, part)
    return text


# A function's own `s` is the global on the calls when that exists, as is a trigger's.
_SCRATCH_USES = lines_of("""
    s = 1; done = EXPRESSION; println(s);
    for (s = 0; s < 3; s++) { done = EXPRESSION; print(s); }
    foreach (s in 'ab') { done = EXPRESSION; print(s); }
    var s = 1; done = EXPRESSION; println(s);
    done = EXPRESSION; println(s is void);
    done = EXPRESSION;
""")
_SCRATCH_CHANGES = [
    "s = 5",
    "s = 5",
    "print(s = 'x')",
    "print(s is void)",
    "(s, _) = (5, 1)",
]
_SCRATCH_STEPS = lines_of("""
    run();
    run();
    s = 9;
    { s = 8; run(); println(s); }
    for (s = 0; s < 2; s++) run();
    if (rand() > 2) s = 7;
    done = EXPRESSION;
    println(s is void ? 'none' : s);
""")


_SCRATCH_HOMES = lines_of("""
    function run() { @ }
    run = | | => { @ };
    function run() { ([1]).each(|v| => { @ }); }
    function run() { inner = | | => { @ }; inner(); }
    class R { public constructor() { @ } } function run() => new R();
    class R { public function toString(f = '') { @ return ''; } } function run() => '' + new R();
""")


def write_scratch(random):
    declarations, expression = random.choice(_TRIGGERS).split("--- ")
    function = random.choice(_SCRATCH_HOMES).replace("@", random.choice(_SCRATCH_USES))
    parts = [declarations, function, *random.choices(_SCRATCH_STEPS, k=4)]
    if cut := random.choice([0, 0, 0, 1, 2, 3]):
        parts = ["import lib;", *parts[cut:], "//// lib.add", *parts[:cut]]
    text = "\n".join(parts).replace("EXPRESSION", expression)
    return text.replace("CHANGE", random.choice(_SCRATCH_CHANGES))
