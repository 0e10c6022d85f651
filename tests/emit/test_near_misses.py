"""Scripts that come close to an idiom or a narrower type, but for which it would be wrong."""

import pytest

from tests.properties.differential import Kind, Trial, judge

SCRIPTS = {
    "a function reads a global map while a loop fills it": """
        function count() => m.size;
        m = {=>}; foreach (x in ['a', 'b']) m[x] = count(); println(m);""",
    "a closure reads a local map while a loop fills it": """
        function f(xs) {
            var m = null; var count = | | => m.size;
            m = {=>}; foreach (x in xs) m[x] = count();
            return m;
        }
        println(f(['a', 'b']));""",
    "a map is read while a loop fills it": """
        function f(xs) { var m = {=>}; foreach (x in xs) m[x] = m.size; return m; }
        println(f(['a', 'b']));""",
    "a key and its value both print": """
        function say(x) { print(x); return x; }
        function f(xs) { var m = {=>}; foreach (x in xs) m[say(x)] = say(x + 1); return m; }
        println(f([1, 5]));""",
    "each key gets a list of its own": """
        function f(xs) { var m = {=>}; foreach (x in xs) m[x] = []; return m; }
        m = f(['a', 'b']); m['a'].add(1); println(m);""",
    "a half-filled map is seen after an error": """
        function f(xs) {
            try { m = {=>}; foreach (x in xs) m[x] = 6 % x; } catch (e) { print(1); }
        }
        m = null; f([4, 0]); println(m);""",
    "a spare is declared beside a name that hides a global": """
        xs = [1, 2, 3]; j = 0;
        function f() { var j = 2, t = xs[0]; xs[0] = xs[j]; xs[j] = t; }
        f(); println(xs + ' ' + j);""",
    "a row is shown inside its table": """
        rows = [['a', 1], ['b', 2]]; println(rows[0][1] + 1); println(rows);""",
    "a row is searched for": """
        rows = [['a', 1], ['b', 2]]; println(rows[0][1] + 1);
        println(rows contains ['b', 2]);""",
    "a row is overwritten through another name": """
        row = ['a', 1]; same = row; same[1] = 'x'; println(row[1] + 1);""",
    "a row loses an item": """
        row = ['a', 1, 'b']; row.removeAt(0); println(row[1] + 1);""",
    "a row meets another list": """
        row = ['a', 1];
        foreach (x in [row, ['c'] + ['d']]) println(x[1] + 1);""",
    "a row is tested for its type in a pattern": """
        rows = [['a', 1], ['b', 2]]; println(rows[0][1] + 1);
        println(rows is (list, _));""",
    "rows of two lengths": """
        foreach (row in [['a', 1], [2, 'b', 3]]) println(row[-1] + 1);""",
    "a computed key reaches a column that comes later": """
        m = {'long' => 1}; function show(s) => println(m[s[0]] + 1);
        show('x'); m['x'] = 'text'; show('x');""",
    "a key is one of several, and one is removed": """
        m = {'a' => 1, 'b' => 2}; gone = 'b'; m.remove(gone);
        foreach (k in ['a', 'b']) println(m[k]);""",
    "a stored null is no missing key": """
        m = {'a' => null, 'b' => 1.5}; println(m['a'] === null);
        println(m['a'] + 2); println('[' + m['a'] + ']');""",
    "a float zero stays a float beside a missing key": """
        m = {'a' => 0.0}; foreach (k in ['a', 'b']) println((m[k] + 1) / 2);""",
    "a loop that may not run leaves an int": """
        function mean(xs) { var t = 0; foreach (x in xs) t += x; return (t + 1) / 2; }
        println(mean([1.5])); println(mean([1.5][1..]));""",
    "a loop that surely runs may skip the sum": """
        t = 0; foreach (x in [1.5, 2.5]) { if (x > 1) continue; t += x; }
        println((t + 1) / 2);""",
    "a quotient is also shown": """
        xs = [1, 2, 3]; mid = xs.size / 2; println(xs[mid] + ' ' + mid);""",
    "a negative quotient is cut toward zero": """
        function f(n) => int(n / 10); println(f(-19) + ' ' + f(19));""",
    "an output is read on the next turn": """
        function f(n, &odd) { odd = n % 2 == 1; return n; }
        odd = false;
        for (i = 0; i < 3; i++) { print(odd); if (f(i, odd) > 5) break; }""",
    "an output is read after a failed call": """
        function f(n, &out) { out = 1; return 1 / n; }
        out = 0; try { println(f(0, out)); } catch (e) { println(out); }""",
    "a handler sees an assignment that is not the last": """
        x = 'a'; try { x = 1; int('b'); } catch (e) { println(x + 1); }""",
    "a handler sees the value before the last assignment": """
        x = 'a'; try { x = int(x); } catch (e) { println(x + 1); }""",
    "a loop removes a later key": """
        m = {'a' => 1, 'b' => 2, 'c' => 3};
        foreach (k => v in m) { print(k); m.remove('b'); }""",
    "an emptied group is replaced": """
        m = {=>}; kept = null;
        foreach (x in [1, 2]) {
            m['k'] ??= []; m['k'].add(x); kept = kept === null ? m['k'] : kept;
            if (x == 1) kept.clear();
        }
        println(kept);""",
    "a sum is seen by its own term": """
        total = 0; function next(x) => total + x;
        foreach (x in [1, 2]) total += next(x); println(total);""",
    "a text that is a number equals it": """
        foreach (x in [7, 'a', 1.5]) println((x == '7') + ' ' + (x == 'a'));""",
    "a switch leaves a text for its default": """
        foreach (x in [1, 'a', 'b']) switch (x) {
            case 'a': break;
            default: println(x + 1);
        }""",
    "a label in another case leads back": """
        n = 0;
        switch (n) {
            case 1: top: print('t'); again: n++; if (n < 3) goto top; break;
            default: goto again;
        }""",
    "a property pattern meets null and zero": """
        foreach (v in [null, 0, 4]) {
            o = new {a = v}; println((o is {a: 0}) + ' ' + (o is {a: 4}));
        }""",
    "a subclass has its own format": """
        class A { public function toString(f = '') => 'A' + f; }
        class B : A { public function toString(f = '') => 'B' + f; }
        foreach (x in [new A(), new B()]) println($'{x} {x:q} {x,4}');""",
    "a description or any other value": """
        class C { public n; }
        foreach (x in [typeof(C), new {name = 1}]) println(x.name + 1);""",
    "a nested object is cloned": """
        a = new {inner = [1]}; b = a.clone(); b.inner.add(2); println(a);""",
}


@pytest.mark.parametrize("script", SCRIPTS.values(), ids=SCRIPTS)
def test_it_does_what_the_reference_evaluator_does(script):
    verdict = judge(Trial(script))
    assert verdict.kind is Kind.SAME, verdict.detail
