"""Each method that takes a function, with each sort of function and of receiver."""

from tests.properties.writers.programs import lines_of

_RECEIVERS = lines_of("""
    [3, 0, -2, 3]
    [3, 0, -2, 3]
    []
    [1, null, 'a', 2.5]
    (3, 0, -2)
    ({3, 0, -2})
    ({'a' => 3, 'b' => 0})
    ({'a' => 3, 'b' => 0}).keys
    'a,0,3'.split(',')
    'a03'
    queue::of(3, 0)
    stack::of(3, 0)
    [3, 0, -2].where(|w| => { print('w'); return w != 1; })
    [3, 0, -2].select(|w| => 6 % w)
    [3, 0, -2].select(|w| => w + 1)
    [3, 0, -2].sort()
    [[3, 0], (1, 2), {4}][count % 3]
    [[3, 0], null][count % 2]
    (3)
""")
_METHODS = lines_of("""
    each(F)
    eachIndex(F)
    eachKey(F)
    eachValue(F)
    times(F)
    all(F)
    any(F)
    first(F)
    last(F)
    findIndex(F)
    findLastIndex(F)
    aggregate(0, F)
    aggregate('', F)
    aggregate(null, F)
    where(F)
    where(F).size
    where(F).empty
    where(F).front
    where(F)[0]
    select(F)
    select(F).back
    select(F).aggregate(0, |a, b| => a + b)
    select(F).any(|w| => w == 3)
    select(F).unique()
    groupBy(F)
    sort(F)
    sort(F).front
    apply('a', F)
""")
# The parameters, and what the function may then give.
_SIGNATURES = {
    "v": "v; v > 0; v == 0; 6 % v; v + __index; count++; count += v; null; 'true'; v / 2; seen.add(v)",
    "v, k": "v + k; v - k; k - v; v > k; k; v * k; max(v, k); v.compareTo(k); count++ < 1; (v - k) / 4",
    "v, k = 7, ..more": "v + k; k > 0",
    "v, k, j": "v + k + j",
    "v, ..more": "more.size > 0; v + more.size",
    "&v": "v = 1; v++ > 0",
}
_FUNCTIONS = lines_of("""
    --- |P| => R
    --- |P| => R
    --- |P| => { print('f'); return R; }
    --- |P| => { if (count > 0) return; return R; }
    --- |P| => { if (v == 0) throw 'zero'; return R; }
    --- |P| => { for (i = 0; i < 2; i++) if (i > 0) return R; }
    --- function (P) { r = R; v = 5; return r; }
    f = |P| => R; --- f
    function f(P) => R; --- f
    function f(z, P) => R; --- f.bind('z', 1)
    class C { public function f(P) => R; } --- new C().f
    class C { public static function f(P) => R; } --- C::f
    function make() { print('m'); return |P| => R; } --- make()
    --- abs
    --- max
    --- println
    --- seen.add
    --- null
""")
_USES = lines_of("""
    println(E);
    println(E);
    (E);
    t = E; println(t);
    if (E) println('yes');
    foreach (t in E) { print(t); count++; }
    println(count + ' ' + E + count);
    println(E ?? 'none');
""")
_HOMES = [
    "count = 0; seen = []; DECLARATIONS USE println([count, seen]);",
    "count = 0; seen = []; DECLARATIONS try { USE } catch (e) { println(e.name); } println([count, seen]);",
    "count = 0; seen = []; DECLARATIONS function run(all_) { USE } run(RECEIVER); println([count, seen]);",
]


def write_callback(random):
    parameters, results = random.choices([*_SIGNATURES.items()], [8, 6, 1, 1, 1, 1])[0]
    function = random.choice(_FUNCTIONS).replace("P", parameters)
    function = function.replace("R", f"({random.choice(results.split('; '))})")
    if not function.startswith("---"):  # only a lambda in the call has `__index`
        function = function.replace("__index", "1")
    declarations, callback = function.split("--- ")
    home, receiver = random.choice(_HOMES), random.choice(_RECEIVERS)
    owner = "all_" if "RECEIVER" in home else receiver
    call = f"{owner}.{random.choice(_METHODS).replace('F)', callback + ')')}"
    use = random.choice(_USES).replace("E", call)
    text = home.replace("DECLARATIONS", declarations).replace("USE", use)
    return text.replace("RECEIVER", receiver)
