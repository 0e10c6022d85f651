"""A value that may get a plain Python type, and what is done with it far from its making.

Such a type is right only while no use can tell, however the value gets there.
"""

from tests.properties.writers.programs import lines_of

# Each makes `v` and, after the dashes, has the uses that suit it, with ` ;; ` between.
_VALUES = lines_of("""
    v = stack::of(); v.push(1); v.push(2); --- W.pop() ;; W.top ;; W.push(3) ;; W.empty ;; W[0] ;; W.back
    v = queue::of(1); v.enqueue(2); --- W.dequeue() ;; W.front ;; W.enqueue('a') ;; W[0] ;; W.clear()
    v = {}; v.add(9); v.add(1); --- W contains 1 ;; W.add([1]) ;; W.add(true) ;; W.remove(5) ;; W | {0} ;; W - [9] ;; W.select(|a| => a)
    v = {3, 1}; print(v contains 1); --- W contains '1' ;; W contains [1] ;; W <= {1, 3} ;; W.first(|a| => true)
    v = 'b,a'.split(','); print(v[0]); --- W[1] ;; W + ['c'] ;; W.add('c') ;; W[0] = 'x' ;; W[..1] ;; W.empty ;; W * 2
    v = {'b' => 1}; v['a'] = 2; --- W[[1]] = 3 ;; W[{1}] ;; W['c'] ;; W['c'] += 1 ;; W.remove('a') ;; W.keys ;; W.values ;; W['a'] = null ;; W.inverse()
    v = {'name' => 'x', 'qty' => 2}; v['qty'] += 1; --- W['qty'] + 1 ;; W['qty'] = 'a' ;; W['more'] = 1 ;; W.clear() ;; W + {'z' => 1} ;; W.update('name', 5) ;; object(W).qty
    v = {=>}; v['a'] ??= []; v['a'].add(1); --- W['b'] ;; W['a'].clear() ;; W['b'] = [] ;; W.entries ;; W.get('b', 0)
    m = {'a' => 1}; v = m.keys; m['b'] = 2; --- W.add('c') ;; W contains 'b' ;; W & {'a'} ;; W.size
    v = new { itemCount = 1, name = 'x' }; v.itemCount++; --- W.itemCount ;; W.more = 1 ;; W.name = null ;; W.more is void ;; map(W) ;; W.other ;; W is { name: 'x' }
    v = new { a = 1 }; v.b = 2.5; --- W.b ;; W.a = 'x' ;; map(W).keys ;; W.c = W.a ;; W is object(b)
    record Row(itemCount, name = 'x'); v = new Row(1); --- W.itemCount ;; W.itemCount = 2 ;; W.more = 1 ;; W with { name = [1] } ;; W == new Row(1.0) ;; W == new Row('1')
    class Tag { public itemCount = 1; private own = 2; public property size => 3; } v = new Tag(); --- W.itemCount ;; W.size = 1 ;; W.more = 1 ;; W.size
    v = [2, 1].where(|a| => a > 0); --- W.add('a') ;; W[5] ;; W.sort() ;; W.front ;; W + W ;; W.indexOf('1')
    v = 5L; v = v + 1; --- W << 40 ;; W.toString('x') ;; W * 'a' ;; W is int ;; W / 4 ;; W === 6
    v = 6; v = v / 3; --- W % 2 ;; W + 0.5 ;; [1, 2, 3][W] ;; W.den ;; W is int ;; W === 2
    v = 1.0; v = v * 2; --- W + 1 ;; W / 0 ;; W % 3 ;; [1, 2, 3][W] ;; W + 1d
    v = 2.50d; v = round(v * 3.999d, 1); --- W + 0.5 ;; W / 3 ;; W * (1 / 3) ;; int(W) ;; -W
    v = 1 < 2; --- W + 1 ;; W + W ;; W & 3 ;; W + '' ;; W == 'true' ;; [1, 2][W]
    v = null; --- W + 1 ;; W == 0 ;; W + 'a' ;; W < 1 ;; W?.a ;; W == ''
    v = b'ab'; v[0] = 99; --- W[1] ;; W + b'c' ;; W.fill(65) ;; W[..1] ;; W == 'cb'
    v = |firstOne, b| => firstOne - b; --- W(1, 2) ;; W(b: 1, firstOne: 2) ;; W.bind('firstOne', 1)(3) ;; [5].select(W) ;; W(1)
    v = new Exception('m'); --- W.name ;; W.message ;; W.more = 1 ;; W is Exception
""")
# Each takes it from `v` to `w`.
_ROUTES = lines_of("""
    w = v;
    function pass(a) => a; w = pass(v);
    function pass(a) => a; pass(1); w = pass(v);
    function pass(..a) => a[0]; w = pass(..[v]);
    function put(&a, b) { a = b; } w = 0; put(w, v);
    w = null; function put(b) { w = b; } put(v);
    w = [v, 1][0];
    w = [[0], v].inverse().front;
    w = [v].clone()[0];
    w = [1].select(|a| => v).first(|a| => true);
    w = [1].aggregate(v, |a, b| => a);
    w = [v].groupBy(|a| => 1)[1].back;
    w = ({'k' => v}).get('k', 0);
    w = list(({'k' => v}).values)[0];
    w = list(({v => 1}).keys)[0];
    w = ['k'].mapTo([v])['k'];
    w = queue::of(v).dequeue();
    w = (new { held = v }).held;
    w = map(new { held = v })['held'];
    w = object({'held' => v}).held;
    (w, _) = (v, 1);
    let {w} = new { w = v };
    record Wrap(held); w = (new Wrap(0) with { held = v }).held;
    class Cell { public static held; } Cell::held = v; w = new Cell().held;
    class Cell { private a; public property [] { read => this.a; write { this.a = __value; } } } c = new Cell(); c[0] = v; w = c[0];
    class Cell { public function iterator() { yield v; } } w = [..new Cell()][0];
    class Cell { public event on(a); public function go(a) { this.trigger_on(a); } } w = 0; c = new Cell(); c.add_on(|a| => w = a); c.go(v);
    class Cell { public operator +(a) => a; } w = new Cell() + v;
    w = 0; try { throw new Exception('n', v ?? 1); } catch (x) { w = x.message; }
    w = (|a, b| => b).bind('b', v)(1);
    w = (| | => v)();
    w = rand() < 2 ? v : [1];
    w = 1 switch { 1 => v, _ => 'a' };
    w = eval('v');
    w = v.clone();
""")
_USES = lines_of("""
    W
    '' + [W]
    format('{0:F1}|{0,4}', W)
    W.type.name
    W.toString()
    [W is list, W is tuple, W is set, W is map, W is object, W is stack, W is long]
    W switch { list => 1, (_, _) => 2, { size: 2 } => 3, null => 4, _ => 5 }
    [W == v, W === v, W != [1, 2], [2, 1] == W, W == null]
    W.equals(v.clone())
    [1, v].indexOf(W)
    {W, v, v.clone()}.size
    [..W]
    list(W)
    set(W)
    W.size
    W ?? 'none'
    W ? 1 : 2
    [0] + W
    W.clone()
    W.each(|a| => print(a))
    '-'.join(..W)
    1 in W
""")


def write_journey(random):
    making, own = random.choice(_VALUES).split(" --- ")

    def use():
        text = random.choice(random.choice([own.split(" ;; "), _USES])).replace(
            "W", "w"
        )
        guarded = "try { println(@); } catch (error) { println(error.name); }"
        return random.choice(["println(@);", guarded]).replace("@", text)

    uses = [use() for _ in range(random.randint(1, 2))]
    again = random.choice([*own.split(" ;; "), "W", "0"]).replace("W", "v")
    return "\n".join([making, random.choice(_ROUTES), *uses, f"println({again});"])
