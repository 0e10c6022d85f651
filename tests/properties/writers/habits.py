"""What old, much-patched scripts do, in the notation of `grammar.py`."""

# Some of these hide a name that generated Python uses.
SCRATCH_NAMES = """
    i j k n s x tmp item key value total result text line count found index items
    sys str math self lambda enumerate isinstance add error myVar my_var
""".split()
FUNCTION_NAMES = "len range split sum sorted main run check divide toText".split()

EXPRESSIONS = {
    "int": """
        #ints#[#int#]
        #ints#[#int# - 1]
        #a=$ints#[#a#.size - 1]
        (#a=$ints#.size > 0 ? #a#[0] : #int#)
        (#a=$int# < 0 ? -#a# : #a#)
        (#a=$int# != 0 ? #int# % #a# : 0)
        (#a=$int# > 0 ? int(#int# / #a#) : 0)
        (#a=$maybe# == null ? #int# : #a#)
        (#a=$counts# contains #b=key# ? #a#[#b#] : #int#)
        (#counts#[#key#] ?? 0)
        (#counts#[#key#] + 1)
        #maybe#!
        int(#float#)
        int(#string#)
        ord(#string#[0])
        #string#.lastIndexOf(#key#)
        #string#.indexOf(#key#, #int#)
        #string#.split(',').size
        #ints#.where(|#a#| => #bool callback a:int#).size
        #ints#.aggregate(0, |#a#, #b#| => #a# + #b#)
        max(#int#, ..#ints#, 0)
        (#int# % 5) ** 2
        eval('1 + 2')
    """,
    "float": """
        (#float# / #int#)
        (#int# * 1.0 / #ints#.size)
        (#a=$int# != 0 ? #float# / #a# : 0.0)
        (#a=$float# > 0 ? sqrt(#a#) : 0.0)
        (#a=$float# >= 0 ? log(#a#) : 0.0)
        abs(#float#)
        ceil(#float#)
        (#float# ** 2)
    """,
    "number": """
        sqrt(#int#)
        (#ints#.aggregate(0, |#a#, #b#| => #a# + #b#) / #ints#.size)
        min(#number#, #int#)
    """,
    "string": """
        #string#[#int#..]
        #string#[-2..]
        #string#[1..-1]
        #string#[#int#]
        #string#.substring(#int#)
        #string#.substring(1, #int#)
        #a=$string#[#a#.length - 1]
        (#a=$string#.length > 1 ? #a#[1..] : #a#)
        #string#.split(',')[#digit# - 1]
        #string#.rpad(#int#)
        #string#.capitalize()
        ('-' * #int#)
        (#key# + #bool# + #maybe#)
        (#int# + #int# + #key#)
        #int#.toString('D3')
        #number#.toString('N1')
        (#string# switch { $'{left},{right}' => right + left, _ => #string# })
    """,
    "bool": """
        (#ints#.size == 0)
        (#string#.length > 0)
        (#string# == '')
        (#string# == null)
        (#string#.indexOf(#key#) >= 0)
        (#ints#.indexOf(#int#) != -1)
        (#counts#[#key#] == null)
        (#counts#[#key#] > #int#)
        (#ints#[#int#] is void)
        (#thing#.other is void)
        (#bool# == true)
        (!(#float# < #number#))
        (#a=$int# >= 0 && #a# < #b=$ints#.size && #b#[#a#] > 1)
        (#int# < #a=$int# && #a# <= #int#)
        (#int# % #digit# == 1)
        (#string# matches '^[a-z]+$')
        (#pair# is (1, string))
        (#thing# is { n: > 0, tag: _ })
    """,
    "ints": """
        #ints#[1..]
        #ints#[..-1]
        #ints#.sublist(0, #digit#)
        #ints#.where(|#a#| => #a# > #int reading#).select(|#b#| => #int callback b:int#)
        #ints#.sort(|#a#, #b#| => #b# - #a#)
        #ints#.select(|#a#| => #a# + __index)
    """,
    "strings": """
        #strings#.sort(|#a#, #b#| => #a#.length - #b#.length)
        [..#string#]
    """,
}

SIMPLE = """
    print(#T#);
    println($"{#$T#} {#$U#}");
    println(#T# + ' ' + #U#);
    #a=$int# = #a# + 1;
    #a=$string# = #key# + #a#;
    #$maybe# = null;
    #$int# = #$int# = #int#;
    #$int# = #$int#++ + #int#;
    #$int# %= #digit#;
    #c# = #a=$T#; #a# = #b=$T#; #b# = #c#;
    #c# = #a=!ints#[0]; #a#[0] = #a#[#b=int#]; #a#[#b#] = #c#;
    (#a=!ints#[0], #a#[-1]) = (#a#[-1], #a#[0]);
    #!ints#[#int#] = #int#;
    #!ints#[#int#]++;
    #!ints#[1..] = #ints#;
    #a=!ints#.removeAt(#a#.size - 1);
    #!ints#.insert(#int#, #int#);
    #$ints# = #$ints#;
    let {n, tag} = #thing#; println(n + ':' + tag);
    if (#a=!counts# contains #b=key#) #a#[#b#] += 1; else #a#[#b#] = 1;
    if (!(#b=key# in #a=!groups#)) #a#[#b#] = []; #a#[#b#].add(#int#);
    if (#a=!counts#[#b=key#] == null) #a#[#b#] = 0; #a#[#b#]++;
    if (#bool#) #a# = #T#; else #a# = #U#; println(#a#);
    if (#a# is void) #a# = #T#; println(#a#);
    if (#a=$int# < 0) #a# = 0;
    if (#b=$int# > #a=$int#) #a# = #b#;
    if (#bool# && #bool#) exit(#digit#);
    (#bool#) && (#$T# = #T#) == null;
    (#bool#) ? println(#T#) : #$int#++;
"""

COMPOUND = """
    for (#a# = 0; #a# < #b=$ints#.size; #a#++) { print(#b#[#a#]); #body loop a:counter# }
    for (#a# = 0; #a# < #b=$ints#.size; #a#++) { #body loop# print(#b#[#a#]); }
    for (#a# = 0; #a# < #b=$mixed#.size; #a#++) if (#b#[#a#] is int) #block loop#
    for (#a# = 0; #a# < #b=$string#.length; #a#++) { #c# = #b#[#a#]; #body loop c:string# }
    for (#a# = 1; #a# < #b=!ints#.size; #a#++) #b#[#a#] = #b#[#a# - 1] + #int a:counter#;
    for (#a# = #b=!ints#.size - 1; #a# >= 0; #a#--) if (#bool a:counter#) #b#.removeAt(#a#);
    for (#a# = 0; #a# < #b=$ints#.size; #a#++) if (#b#[#a#] == #int#) break;
    for (#a# = 0; #a# < #$int# && #a# < 4; #a#++) #block loop a:int#
    for (#a# = #int# % 4; #a# <= #$int# % 5; #a#++) #block loop a:counter#
    for (#a# = 0, #b# = 3; #a# < #b#; #a#++, #b#--) #block loop a:counter b:counter#
    for (#a# = 0; #a# < 2; #a# += 0.5) #block loop#
    for (#a# = 0; #a# < 3; #a#++) { if (#a# > 0) print(#b#); #b# = #T#; }
    for (#a# = 0; #a# < 2; #a#++) { if (#b# is void) #b# = 0; print(++#b#); }
    for (#a# = 0; #a# < 2; #a#++) for (#b# = 0; #b# < 2; #b#++) { if (#bool b:int#) goto #c#; #body loop# } #c#: println(#T#);
    for (#a# = 0; #a# < 3; #a#++) { if (#bool a:int#) goto #c#; #body loop# #c#: }
    for (#a# = 0; #a# < 3; #a#++) switch (#a#) { case 0: continue; case 1: #block loop# default: #block loop# }
    for (#a# = 0; #a# < 3; #a#++) try #block loop a:counter# finally { print(#a#); }
    for (#a# = 0; #a# < 3; #a#++) try #block loop a:counter# catch (#e#) { continue; }
    #b# = 0; for (#a# = 0; #a# < #c=$ints#.size; #a#++) #b# += #c#[#a#]; println(#b#);
    #b# = 0; foreach (#a# in #ints#) #b# += #number visiting a:int#; println(#b#);
    #b# = []; foreach (#a# in #ints#) if (#bool visiting a:int b:ints#) #b#.add(#T visiting a:int#); println(#b#);
    #b# = []; for (#a# = 0; #a# < #digit#; #a#++) #b#.add(#int a:counter b:ints#); println(#b#);
    #b# = {=>}; foreach (#a# in #strings#) #b#[#a#] = #int visiting a:string#; println(#b#);
    #b# = ''; foreach (#a# in #mixed#) { if (#b# != '') #b# += ','; #b# += #a#; } println(#b#);
    #b# = false; foreach (#a# in #ints#) if (#bool visiting a:int#) { #b# = true; break; } println(#b#);
    #b# = null; foreach (#a# in #ints#) if (#b# == null || #a# > #b#) #b# = #a#; #block b:maybe#
    #b# = null; foreach (#a# in #ints#) { if (#bool visiting a:int#) #b# = #a#; } println(#b# + 1);
    #b# = []; foreach (#a# in #ints#) #b#.add(| | => #int callback a:int#); println(#b#.select(|#c#| => #c#()));
    foreach (#a# in #b=$counts#.keys) { println(#b#[#a#] + 1); #body loop a:string# }
    foreach (#a# in #ints#) { print(__key); #body loop visiting a:int# print(__key); }
    foreach (#a# => #b# in #c=!counts#) if (#bool visiting b:int#) #c#.remove(#a#);
    foreach (#a# in #b=!ints#) if (#bool visiting a:int#) { #b#.remove(#a#); break; }
    foreach (#a# in #string#.split(',')) { #a# = #a#.trim(); #body loop a:string# }
    #a# = #b=$ints#.size; #block# if (#a# > 0) println(#b#[#a# - 1]);
    #a# = #counts#[#key#]; #block# println(#a# + 1);
    #a# = #groups#[#key#]; #block# println(#a#.size);
    #a# = 0; while (#a# < #b=$ints#.size && #b#[#a#] != #int#) #a#++; println(#a#);
    #a# = #int#; while (#a# > 0) { print(#a# % 3); #a# = int(#a# / 3); }
    #a# = 3; while ((#a# = #a# - 1) > 0) #block loop a:counter#
    #a# = 0; do { if (#bool#) continue; #body loop# } while (++#a# < 2);
    #a# = 0; #b#: try { if (#a#++ < 1) throw #key#; #body# } catch (#e#) { goto #b#; }
    #a# = #T#; try { #a# = #U#; #body# #a# = #T#; } catch (#e#) { println(#a#); }
    #a# = |#b#| => #int lambda b:int#; #block# println(#a#(#int#));
    if (#a=$int# >= 0 && #a# < #b=$ints#.size) { #body# println(#b#[#a#]); }
    if (#a=$int# > 0) { #body# println(int(#int# / #a#) + ' ' + #a# % 2); }
    if (#a=$string#.length >= 2) { #body# println(#a#[-2..]); }
    if (#a=$float# != 0) { #body# println(1 / #a#); }
    if (#a=$maybe# !== null) { #body# println(-#a#); }
    if (#a=$any# is list) { #body# println(#a#.size); }
    if (#bool#) { #a# = #T#; } else { #a# = #T#; } println(#a# is void);
    if (#bool#) #block# else if ((#a# = #int#) > 1) #block a:int#
    switch (#int#) { case 1: if (#bool#) break; #block# case 2: #block# goto case 3; case 3: #block# }
    switch (#bool#) { case true: #a# = #T#; break; default: #a# = #U#; }
    for (#a# = #int#; #a# > #int# / 2; #a#--) { if (#a# > 6) continue; #body loop a:counter# }
    for (#a# = 0; #a# < 6; #a# += 1 + abs(#int#)) #block loop a:counter#
    for (#a# = 0; #a# < #b=$thing#.n && #a# < 5; #a#++) #block loop a:counter#
    foreach (#a# in [#pair#, #pair#]) { (#b#, #c#) = #a#; #body loop b:int c:string# }
    foreach (#a# in [0, -3, 1, 4]) try #block loop a:int# catch (#e#) { print(#e#.name); }
    foreach (#a# in [0.0, -1.5, 0.25]) try #block loop a:float# catch (#e#) { print(#e#.name); }
    foreach (#a# in ['', 'a', 'a,bc']) try #block loop a:string# catch (#e#) { print(#e#.name); }
    foreach (#a# in [[], [0], [2, -1, 2]]) try #block loop a:ints# catch (#e#) { print(#e#.name); }
    if (#a=$int# <= #b=$string#.length) { #body# println(#b#.substring(#a#) + #b#[..#a#]); }
    if (#a=$int# <= #b=$int#) { #body# println(#ints#[#a#..#b#]); }
    if (#a=$float# > #b=$float#) { #body# println(sqrt(#a# - #b#) + 1 / (#a# - #b#)); }
    if (!#a=$ints#.empty) { #body# println(#a#[-1] + 1.0 / #a#.size); }
    if (#a=$thing#.n > 0) { #body# println(7 % #a#.n + 1.0 / #a#.n + #a#.n % 3); }
    if (#a=$thing#.tag is string) { #body# println(#a#.tag + 1); }
    if (#a=$ints#[0] > 0) { #body# println(#a#[0] % 2 + 1.0 / #a#[0]); }
    if (#a=$int# < 0) #$jump#; #block# println(#a# % 3 + int(#a# / 2));
    #a# = #T#; println(#a#); #a# = #U#; #block a:U# println(#a#);
    #a# = #T#; for (#b# = 0; #b# < 2; #b#++) { println(#a#); #body loop# #a# = #U#; }
    #$int# = #ints#.aggregate(#int#, |#a#, #b#| => #a# * 2 + #int callback b:int#);
    { const #a#c = #digit#; println(#int# * #a#c); }
"""

# Declarations and, after the dashes, their uses by kind. KIND is any one kind.
FEATURES = """
    function note(v) { print('<' + v + '>'); return v; }
    ---
    KIND: note(#KIND#)
    int: note(#int#)
    bool: note(#bool#)
    statement: println(#ints#[note(0)] + note(#int#));
===
    calls = 0;
    function next() => ++calls;
    ---
    int: next()
    int: calls
    statement: println(calls + next() + calls);
    statement: println(#ints#[next() % 2]);
===
    function fail(why) { throw why; }
    function need(v) { if (v === null) fail('missing'); }
    function stop() { println('stop'); exit(0); }
    ---
    statement: need(#a=$maybe#); println(#a# + 1);
    statement: #a# = #groups#[#key#]; need(#a#); println(#a#.size);
    statement: #a# = #groups#[#key#]; if (#a# == null) stop(); println(#a#.size);
    int: (#bool# ? #int# : fail(#key#))
===
    function lookup(list_, wanted) {
        for (#a# = 0; #a# < list_.size; #a#++) if (list_[#a#] == wanted) return #a#;
    }
    ---
    maybe: lookup(#ints#, #int#)
    statement: println(lookup(#mixed#, #scalar#) ?? 'none');
===
    function reset() { #$KIND# = #KIND#; #body# return #int#; }
    ---
    int: reset()
    statement: reset();
    statement: println(#$KIND# + ' ' + reset() + #$KIND#);
===
    function drain(queue_) { if (queue_.size > 0) queue_.removeAt(0); return queue_.size; }
    ---
    int: drain(#!ints#)
    statement: drain(#!ints#);
===
    function swap(&a, &b) { #c# = a; a = b; b = #c#; }
    function bump(&a, by = 1) { a += by; #body# return a > 2; }
    ---
    statement: swap(#$KIND#, #$KIND#);
    statement: swap(#$any#, #$int#);
    statement: swap(#a=!ints#[0], #a#[-1]);
    bool: bump(#$int#)
    bool: bump(by: #int#, a: #$int#)
    bool: bump(#$thing#.n)
    statement: println(bump(#!counts#[#key#]));
===
    hooks = [];
    function install(start) {
        #a# = start;
        hooks.add(| | => #a# += #int lambda#);
        #body a:int#
        hooks.add(| | => #a#);
    }
    ---
    statement: install(#int#); foreach (#a# in hooks) print(#a#());
    statement: install(#int#);
    int: hooks[0]()
===
    function counter(start) { #a# = start; return function (by = 1) { #a# += by; return #a#; }; }
    tick = counter(#int#);
    ---
    int: tick()
    int: tick(#int#)
    statement: tick = counter(#int#); println(tick() + tick(2));
===
    handlers = {'a' => |v| => #KIND lambda#, 'b' => function (v) { #body lambda# return v; }};
    ---
    KIND: handlers[#key#](#KIND#)
    statement: println(handlers[#key#](#KIND#));
===
    function depth(left, held) {
        if (left <= 0) return held;
        #a# = #KIND#;
        #b# = depth(left - 1, #a#);
        print(#a#);
        return #b#;
    }
    ---
    KIND: depth(#digit#, #KIND#)
    statement: println(depth(2, #KIND#));
===
    function gather(first = null, ..rest) { rest.add(first); #body# return rest; }
    ---
    ints: gather(#int#, ..#ints#)
    mixed: gather(#scalar#, #scalar#)
    statement: println(gather());
===
    function attempt(v) {
        try { #body# return v; } catch (e) { return #KIND#; } finally { v = #KIND#; print('f'); }
    }
    ---
    KIND: attempt(#KIND#)
    statement: println(attempt(#KIND#));
===
    function twoOf(v) { return (v, #int#); }
    ---
    statement: (#$KIND#, #$int#) = twoOf(#KIND#);
    statement: (#a#, _) = twoOf(#KIND#); println(#a#);
===
    class Ticket {
        public static issued = 0;
        public id = ++Ticket::issued;
        public held;
        public constructor(held) { #body# if (#bool#) return; this.held = held; }
    }
    ---
    int: new Ticket(#KIND#).id
    int: Ticket::issued
    any: new Ticket(#KIND#).held
    statement: println(new Ticket(#KIND#) { id = #int# });
    statement: println(new Ticket(new Ticket(#KIND#)));
===
    class Bag {
        private items = [];
        public property size => this.items.size;
        public function add(v) { #body# this.items.add(v); return this; }
        public function split(v) => #KIND#;
        public property [] { read => this.items[__key]; write { this.items[__key] = __value; } }
        public function iterator() { foreach (v in this.items) yield v; }
    }
    bag = new Bag().add(#KIND#);
    ---
    int: bag.size
    int: (#bool# ? bag : #ints#).size
    KIND: bag[#digit# - 1]
    KIND: bag.split(',')
    statement: bag.add(#KIND#); println([..bag]);
    statement: bag[0] = #KIND#;
    statement: (#bool# ? bag : #!ints#).add(#int#);
    statement: foreach (#a# in bag) #block loop reading a:KIND#
===
    class Money {
        public cents;
        public constructor(cents) { this.cents = cents; }
        public operator +(other) => new Money(this.cents + other);
        public operator <(other) => this.cents < other.cents;
        public function equals(other) => other is Money && other.cents == this.cents;
        public function hashCode() => this.cents;
        public function compareTo(other) => this.cents - other.cents;
        public function toString(f = '') => this.cents + 'c';
    }
    purse = new Money(#int#);
    ---
    any: purse
    bool: (purse == new Money(#int#))
    bool: (purse != #any#)
    bool: (purse < new Money(#int#))
    bool: ([new Money(1), purse] contains new Money(#int#))
    int: purse.cents
    statement: purse += #int#; println(purse);
    statement: println([purse, new Money(#int#)].sort());
    statement: println({purse, new Money(#int#)}.size + ' ' + max(purse, new Money(1)));
===
    class Gauge {
        public property level { read { print('r'); return this.raw; } write { #body# this.raw = __value; } }
        private raw = 0;
    }
    gauge = new Gauge();
    ---
    int: gauge.level
    int: (gauge.level = #int#)
    statement: gauge.level += #int#;
    statement: for (#a# = 0; #a# < gauge.level && #a# < 3; #a#++) #block loop a:counter#
===
    class Link { public held; public after; }
    head = null;
    function push(v) { head = new Link { held = v, after = head }; }
    ---
    statement: push(#KIND#);
    statement: push(#KIND#); for (#a# = head; #a# != null; #a# = #a#.after) print(#a#.held);
    statement: if (head != null) { #body# println(head.held); }
    statement: head = head?.after;
    statement: head.mark = #scalar#; println(head);
    KIND: head.held
    any: head?.after?.held
    bool: (head is Link(held))
===
    class Late : Exception { public days; public constructor(days) : super('Late', 'm') { this.days = days; } }
    class Lock { public function dispose() { print('d'); } }
    ---
    statement: try { if (#bool#) throw new Late(#int#); #body# } catch (e) { println(e is Late ? e.days : e.name); }
    statement: try (#a# = new Lock()) #block sealed#
    statement: try (new Lock()) #block sealed# catch (e) { print(e.name); } finally { print('f'); }
===
    abstract class Shape { public abstract function area(); public function show() => this.type.name + this.area(); }
    class Flat : Shape { public function area() => #KIND#; }
    class Round : Shape { public function area() { #body# return #number#; } }
    shapes = [new Flat(), new Round()];
    ---
    any: shapes[#digit# % 2].area()
    statement: foreach (#a# in shapes) println(#a#.show());
    statement: println(shapes.select(|#a#| => #a# switch { Flat => #a#.area(), _ => #KIND callback# }));
===
    class Bell { public event rung(v); public function ring(v) { this.trigger_rung(v); } }
    bell = new Bell();
    bell.add_rung(|#a#| => #block lambda a:KIND#);
    ---
    statement: bell.ring(#KIND#);
===
    rows = [{'id' => 1, 'held' => #KIND#}, {'id' => #int#}];
    ---
    int: rows[#digit# % 2]['id']
    any: rows[#digit# % 2]['held']
    statement: foreach (#a# in rows) { #a#['id'] += 1; println(#a#['held'] ?? #KIND#); }
    statement: rows.add({'id' => #int#, 'held' => #KIND#}); println(rows.sort(|a, b| => a['id'] - b['id']));
===
    people = [new { age = 2, held = #KIND# }, new { age = #int#, held = #KIND# }];
    ---
    KIND: people[#digit# % 2].held
    int: people.first(|#a#| => #a#.age > #int reading#).age
    statement: people[0].extra = #scalar#; println(people);
    statement: people.sort(|a, b| => b.age - a.age)[0].age++; println(people);
    statement: println(people.groupBy(|#a#| => #a#.age).size);
===
    class Spy {
        public seen = (#$KIND# = #KIND#);
        public function toString(f = '') { #body# return 'spy'; }
        public operator -(other) { #$int#++; return other; }
        public property [] { read { #body# return __key; } }
        public function dispose() { #$KIND# = #KIND#; }
    }
    spy = new Spy();
    ---
    string: ('' + spy)
    string: $"{spy}{#$KIND#}"
    int: (spy - #int#)
    int: spy[#int#]
    KIND: new Spy().seen
    statement: try (spy) #block sealed#
===
    class Base {
        public static shared = #KIND#;
        public held = #KIND#;
        public constructor() { this.setUp(); }
        public function setUp() { #body# }
        public function get(v = 1) => v;
    }
    class Child : Base {
        public own = #int#;
        public function setUp() { super::setUp(); this.own += #int#; this.held = #KIND#; }
        public function get(v = 2) => super::get(v + this.own);
    }
    one = #bool# ? new Base() : new Child();
    two = one;
    ---
    KIND: one.held
    KIND: Child::shared
    int: one.get()
    int: two.get(v: #int#)
    int: new Child().own
    statement: two.held = #KIND#; println(one);
    statement: two = one.clone(); two.held = #scalar#; println(one.held);
    statement: one.shared = #KIND#; println(Base::shared);
===
    function classify(v) => v switch {
        null => 'none', int and > 2 => 'big', 0 or '' => 'blank', { size: 0 } => 'empty',
        (_, string) => 'pair', string when __value.length > 1 => { #body sealed# yield __value; }
    };
    ---
    scalar: classify(#any#)
    statement: println([#any#, #KIND#, #scalar#].select(classify));
===
    function apply(action, v) { #body# return action(v); }
    function within(start) {
        #a# = start;
        #b# = apply(|#c#| => #a# += #int lambda c:int#, #int#);
        ([1, 2]).each(|#c#| => #block callback a:int c:int#);
        return #a# + #b#;
    }
    ---
    int: within(#int#)
    int: apply(#closure#, #int#)
    statement: println(within(#int#));
===
    function machine(state) {
        #a# = 0;
        first: if (++#a# > 4) return state;
        switch (state) { case 0: state = 2; goto first; case 1: #body# goto case 3; case 3: state++; break; default: goto last; }
        if (#bool#) goto first;
        #body#
        last: return -state;
    }
    ---
    int: machine(#int#)
    statement: println([0, 1, 2, 3].select(machine));
""".split("===\n")
