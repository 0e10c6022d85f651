"""Three classes in a line, with members of every sort, and uses of their instances."""

import re

from tests.properties.writers.programs import lines_of

# Each member that a subclass may declare again, in its forms. UP is the parent's.
_OVERRIDABLE = [
    [
        "public function get(v = VALUE) => VALUE;",
        "public function get(w = VALUE) => UPsuper::get(w) + PU this.n;",
        "public function get(v = VALUE) { this.n = v; return this.level; }",
    ],
    [
        "public property level;",
        "public property level { read => this.n; write { this.n = __value + 1; } }",
        "public property level { read => UPsuper::level + PU 1; write { print('w'); UPsuper::level = __value;PU } }",
    ],
    [
        "public function toString(f = '') => 'ME' + this.n;",
        "public function toString(f = 'd') => 'ME' + f;",
    ],
    [
        "public function equals(o) => o is ME && o.n == this.n;",
        "public function equals(o) => o.n == this.n;",
    ],
    ["public function hashCode() => 1;"],
    ["public function compareTo(o) => this.n - o.n;"],
    ["public operator ==(o) => VALUE == 1;", "public operator ==(o) => this.n == o;"],
    [
        "public operator +(o) => this.n + o;",
        "public operator +(o) { this.n += o; return this; }",
    ],
    ["public operator <(o) => this.n < o;"],
    ["public operator -() => VALUE;"],
    ["public function clone() => new A(VALUE);"],
    ["public function iterator() { yield this.n; yield VALUE; }"],
    ["public property [] { read => this.n + __key; write { this.n = __value; } }"],
    ["public function dispose() { print('ME'); }"],
]
_FIELDS = lines_of("""
    public ME_own = VALUE;
    public ME_own = [VALUE];
    public ME_own = ++A::made;
    private ME_own = VALUE; public function ME_peek() => this.ME_own;
    public final ME_own = VALUE;
    public static ME_own = A::made;
    public ME_own;
""")
_CONSTRUCTORS = lines_of("""
    public constructor(n = 0) UP: super(n + 1)PU { this.n = n; }
    public constructor(n = 0) UP: super()PU { print(this.n); this.level = n; }
    public constructor(n = 0) { if (n == 0) return; this.n = this.get(n); }
    public constructor(n = 0) UP: super(n: A::made++)PU { this.extra = n; }
    public constructor(n = 0) { }
""")
_USES = lines_of("""
    println(X);
    println('' + X + [Y]);
    println($"{X:F1}|{Y,6}");
    println([X == Y, X != Y, X === Y, X == VALUE, VALUE == X, X != null]);
    println([X, Y].indexOf(Y) + ' ' + {X, Y, X}.size);
    println([X, Y].sort()); println(max(X, Y));
    println(X + VALUE); X += 1; println(X);
    println([X < VALUE, -X]);
    Y = X.clone(); Y.n = 9; println([X.n, Y]);
    foreach (k => v in X) print(k + ':' + v);
    X[1] += VALUE; println(X[0]);
    X.level += VALUE; println(X.level);
    X.level ??= VALUE; println(X.n);
    println(X.get() + ' ' + Y.get(VALUE));
    f = X.get; X = Y; println(f(VALUE));
    println([VALUE].select(X.get));
    X.made += 1; println([A::made, C::made, Y.made]);
    println(X.extra is void ? X.type.name : X.extra);
    X.other = Y.n; println(X);
    println(X.B_own); Y.A_own = VALUE; println(X.A_own);
    println(X switch { C => 'c', B { n: > 0 } => 'b', A(n) => n, _ => 0 });
    println([X is B, Y is not C, X is { level: 1 }, X is 1]);
    let {n, level} = X; println([n, level]);
    try (X) { println(Y.n); }
    m = {X => 1}; m[Y] += 1; println(m);
""")
_VALUES = "0 1 1 2 2 3 1.5 'a' null".split()


def write_hierarchy(random):
    def declare(name, parent):
        members = [random.choice(_FIELDS), random.choice(_CONSTRUCTORS)]
        for place, forms in enumerate(_OVERRIDABLE):
            if random.random() < 0.2 or (place < 2 and not parent):
                members.append(random.choice(forms))
        if not parent:
            members.append("public static made = 0; public n = VALUE;")
        text = "\n".join(members).replace("ME", name)
        text = re.sub("UP(.*?)PU", r"\1" if parent else "", text)
        return f"class {name}{' : ' * bool(parent)}{parent} {{\n{text}\n}}"

    def instance():
        one, other = (f"new {random.choice('ABC')}(VALUE)" for _ in range(2))
        return random.choice([one, f"{one} {{ n = VALUE }}", f"[{one}, {other}][1]"])

    def use():
        text = random.choice(_USES)
        for mark in "XY":
            text = text.replace(mark, random.choice("pq"))
        is_guarded = random.random() < 0.7
        return (
            f"try {{ {text} }} catch (e) {{ println(e.name); }}" if is_guarded else text
        )

    lines = [declare("A", ""), declare("B", "A"), declare("C", random.choice("AB"))]
    lines += [f"p = {instance()}; q = {instance()};", use(), use(), use()]
    return re.sub("VALUE", lambda _: random.choice(_VALUES), "\n".join(lines))
