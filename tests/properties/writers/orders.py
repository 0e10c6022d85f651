"""One construct, with operands whose order shows or that are not the ints it expects."""

import re

from tests.properties.writers.programs import lines_of

# What a construct or an operand may use, and is declared only then.
_DECLARATIONS = {
    "say": "function say(v) { print('<' + v + '>'); return v; }",
    "bump": "function bump(&v) { v++; return v; }",
    "three": "function three(a, b = 0, c = 0) => [a, b, c];",
    "many": "function many(a, ..rest) => [a, rest];",
    "Spy": "class Spy { public seen = x++; public property p { read { l[0]++; return 1; } }"
    " public function toString(f = '') { o.n++; print('t'); return '2'; }"
    " public operator +(v) { s = 'ab'; return v; } public function iterator() { m.clear(); yield 1; }"
    " public function equals(v) { l.add(0); return true; } }",
    "Pair": "record Pair(a, b = 0);",
    "Box": "class Box { public a; public b = 0; public constructor(a) { this.a = a; }"
    " public function put(v, w = 0) { this.b = v; return this; }"
    " public property [] { read => __key + this.b; write { this.b = __key + __value; } } }",
}
_STATE = "x = 1; l = [1, 2, 3]; m = {1 => 2}; o = new { n = 1 }; s = 'abc';"

# Each gives a small int, unless it fails.
_OPERANDS = lines_of("""
    1
    x
    x
    l[0]
    l.size
    o.n
    s.length
    (m[1] ?? 0)
    m[x]
    l[x + 1]
    (6 % (x - 1))
    int(s)
    say(x)
    say(2)
    x++
    (--x)
    (x = 2)
    (x += 1)
    (o.n = 2)
    o.n++
    (l[0] = 2)
    l[0]++
    (m[1] += 1)
    (l = [0, 1]).size
    (s = '2').length
    (o = new { n = 0 }).n
    (l.remove(1) ? 1 : 0)
    (m.remove(1) ? 1 : 0)
    bump(x)
    bump(o.n)
    bump(l[0])
    ((x, o.n) = (2, 0))[0]
    (x switch { 1 => { x = 2; print('s'); yield 0; }, _ => 1 })
    (x > 1 ? x-- : o.n++)
    (x > 0 && l[0]++ > 0 ? 1 : 2)
    (m[7] ??= 2)
    (| | => { print('c'); return 1; })()
    [1, 2].aggregate(0, |a, b| => x += 1)
    l.where(|v| => v > x).size
    new Spy().seen
    new Spy().p
    int('' + new Spy())
    (new Spy() + x)
    [..new Spy()][0]
    [new Spy()].indexOf(x)
    ('' + l + m).length % 3
    (l == [1, 2, 3] ? 1 : 0)
    l.sort(|a, b| => b - a).front
    (x = x - 1)
    (o.n -= 1)
    (x > 1 ? throw 'thrown' : 1)
""")

_ODD_VALUES = (
    "null 0 1 2 (-1) (-7) 9 1.5 2.0 '1' '' 'a' true (3/2) 2L 1.5d [1] (0,)".split()
)

_EXPRESSIONS = lines_of("""
    @ + @ * @
    @ < @ && @ < @
    (@ == @) | (@ != @)
    int(@ / @) + @ % @
    @ / @ + 1.0 * @ / @
    @ in [@, @]
    [@, @] contains @
    [@, ..l, @]
    ({@, @, @})
    ({@ => @, 9 => @})
    new { a = @, b = @ }
    [l, [4, 5, 6]][@ % 2][@]
    l[@..@]
    s[@..] + s[..@]
    s.substring(@, @)
    s.indexOf('' + @, @)
    ('' + @).lpad(@ + 2, '' + @)
    (s + @).replace('' + @, '' + @)
    (s * @).split('' + @)
    ('-' + @).join(@, ..l, @)
    s + @ + l + @ + o
    $"{@}{l}{@,3}{o}{@:D2}"
    format('{2}{0}{1}{0}', @, @, @)
    format('{1} {0}', l, @, @)
    (@).toString('D' + @)
    min(@, @, @)
    max(@, ..l, @)
    round(1.25 * @, @)
    m.get(@, @)
    (m[@] ?? @) + @
    (m contains @ ? m[@] : @)
    l.sublist(@, @)
    l.indexOf(@, @)
    [@, @].select(|v| => v + @)
    [@, @].where(|v| => v < @).select(|v| => v + @)
    [@, @].any(|v| => v > @)
    [@, @].first(|v| => v > @)
    [@, @].aggregate(@, |a, b| => a + b * @)
    [@, @].groupBy(|v| => v + @)
    [@, @].sort(|a, b| => a - b).front + @
    [@] * @ + [@]
    three(@, c: @, b: @)
    three(c: @, a: @)
    three(..[@, @], @)
    many(@, ..l, @)
    three.bind('b', @)(@, @)
    new Pair(b: @, a: @)
    new Pair(@) with { b = @, a = @ }
    new Box(@) { b = @, a = @ }
    new Box(@).put(@).put(w: @, v: @)
    new Box(@)[@] + @
    (@ > 1 ? null : new Box(@))?.put(@)
    (@ > 1 ? null : l)?[@]
    @ switch { 0 => @, 1 when @ > 1 => @, _ => @ }
    (@, @) switch { (1, 1) => @, (_, > 1) => @, _ => 0 }
    (l[@] is void) == (@ is 1 or 2)
    date::of(2020, day: @ + 1, month: @ + 1).add(@, 'day')
    queue::of(@, @).front + stack::of(@, @).top
    new Exception('n' + @, 'm' + @).message
""")

_STATEMENTS = lines_of("""
    println('{1} {0}', @, @);
    x += @ + @;
    x = @ + x + @;
    s += @ + s + @;
    l += [@, @];
    l[@] = @;
    l[@] += @;
    l[@]++;
    l[@..@] = [@];
    m[@] = @;
    m[@] += @;
    m[@] ??= @;
    m[x] = (m[x] ?? 0) + @;
    if (m contains x) m[x] += @; else m[x] = @;
    m.add(@ + 5, @);
    m.update(@, @);
    o.n += @;
    ([o, o])[@ % 2].n = @;
    x = l[@] = o.n = @;
    (x, l[@], o.n) = (@, @, @);
    (l[x], x) = (@, @);
    l.add(@ + @);
    l.insert(@, @);
    l.removeAt(@, @);
    b = new Box(@); b[@] += @; println(b);
    t = @; x = @; println(t);
    t = l[@]; l[@] = l[0]; l[0] = t;
    t = new { a = @ }; t.b = @; println(t);
    t = []; t.add(@); t.add(@); println(t);
    t = []; foreach (v in [@, @]) if (v < @) t.add(@); println(t);
    t = {=>}; foreach (v in [@, @]) t[v + @] = @; println(t);
    t = 0; foreach (v in [@, @]) t += v * @; println(t);
    t = []; for (k = 0; k < min(@, 3); k++) t.add(@); println(t);
    for (k = @; k < min(@ + 2, 4); k += 1 + abs(@)) print(k + @);
    k = 0; while (k++ < 2 && @ < @ + 1) { if (@ > 1) continue; print(k); }
    k = 0; do { if (@ > 1) continue; print(k); } while (++k < 2 && @ > 0);
    if (@ > 1) print(@); else if (@ > @) print(@); else print(@);
    switch (@ + @) { case 2: print(@); case 3: print(@); break; default: print(@); }
    (@ + 1).times(|k| => print(k + @));
    try (@) { print(@); } finally { print(@); }
""")
_REPORT = "println([x, l, m, o, s]);"
_HOMES = [
    f"{_STATE} BODY {_REPORT}",
    f"{_STATE} try {{ BODY }} catch (e) {{ println(e.name); }} {_REPORT}",
    f"function run() {{ {_STATE} BODY {_REPORT} }} run();",
    f"{_STATE} function run() {{ BODY }} try {{ run(); }} catch (e) {{ println(e.name); }} {_REPORT}",
]


def write_ordered(random):
    return _write(random, lambda: random.choice(_OPERANDS))


def write_mistyped(random):
    """An operand's value is known, or is one of two."""

    def operand():
        one, other = random.sample(_ODD_VALUES, 2)
        forms = ["1", "x", one, f"[{one}, {other}][l.size % 3]", f"say({one})"]
        return f"({random.choice(forms)})"

    return _write(random, operand)


def _write(random, operand):
    if random.random() < 0.6:
        body = f"println({random.choice(_EXPRESSIONS)});"
    else:
        body = random.choice(_STATEMENTS)
    body = re.sub("@", lambda _: operand(), body)
    used = (text for name, text in _DECLARATIONS.items() if name in body)
    return "\n".join([*used, random.choice(_HOMES).replace("BODY", body)])
