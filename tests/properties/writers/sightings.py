"""Each way to assign `n`, in each place from which other code can see `n`.

An idiom may drop, move or hide an assignment only if nothing could tell.
"""

from tests.properties.writers.programs import lines_of

_ASSIGNMENTS = lines_of("""
    n = 5;
    n = 5; PEEK n = 6;
    n++; PEEK
    n = 'a,b'.split(','); print(n[0]);
    n = stack::of(); n.push(1); print(n.pop());
    n = queue::of(1, 2); print(n.dequeue());
    n = {3, 1}; print(n contains 1);
    n = {'a' => 1}.keys; print(n.size);
    n = {=>}; n['a'] += 1; print(n['a']);
    n = [2, 1].select(|k| => k); foreach (k in n) print(k);
    n = new { a = 1 }; print(n.a);
    n = 6 / 4; print(int(n));
    n = 5L; print(n + 1);
    n = |k| => k + 1; print(n(1)); n = 1;
    n = ''; foreach (k in 'ab') n += k; print(n);
    n = false; foreach (k in [1, 2]) if (k > 1) { n = true; break; } if (n) print('x');
    (n, m) = (1, 2);
    (m, n) = 'a,b'.split(',');
    let {n} = new { n = 4 };
    foreach (n in [1, 2]) print('x');
    foreach (n in [1, 2]) { PEEK }
    foreach (n => m in [5, 6]) print(m);
    foreach (m => n in {'a' => 5}) print(m);
    foreach (n => m in {'a' => 5}) print(m);
    foreach (n in {'a' => 5}.keys) print('x');
    foreach (n in [1, 2]) if (n > 1) break;
    foreach (m in [(1, 2)]) { (n, k) = m; print(k); }
    t = []; foreach (n in [1, 2]) t.add(n * 2); print(t);
    t = {=>}; foreach (n in 'ab') t[n] = 7; print(t);
    t = 0; foreach (n in [1, 2]) t += n; print(t);
    for (n = 0; n < 3; n++) print('x');
    for (n = 0; n < 3; n++) { PEEK }
    t = []; for (n = 0; n < 3; n++) t.add(0); print(t);
    t = [4, 5]; for (n = 0; n < t.size; n++) print(t[n]);
    t = [4, 5]; for (k = 0; k < t.size; k++) { n = t[k]; print(n); }
    t = [4, 5]; for (k = 0; k < t.size; k++) { n = t[k]; PEEK }
    t = [4, 5]; n = t[0]; t[0] = t[1]; t[1] = n; print(t);
    k = 1; m = 2; n = k; k = m; m = n; print(k - m);
    n = []; foreach (k in [1, 2]) { n.add(k); PEEK }
    n = []; foreach (k in [1, 0]) n.add(6 % k);
    n = 0; foreach (k in [1, 0]) n += 6 % k;
    n = new { a = 1 }; n.b = 6 % 0;
    n = 3; while ((n = n - 1) > 0) { PEEK }
    if (rand() < 2) n = 1; else n = 2;
    try { throw 'x'; } catch (n) {}
    try { k = 6 % 0; } catch (n) { print('x'); }
    try { throw 'x'; } catch (n) { print(n.message); PEEK }
    try (n = 5) { PEEK }
    if ('1,2' is $'{n},{m}') print('x');
    k = '1,2' switch { $'{n},{m}' => m, _ => 0 }; print(k);
    k = (new { n = 4 }) switch { object(n) => n + 1, _ => 0 }; print(k);
    if (new { n = 4 } is object(n)) print('x');
    ([1, 2]).each(|k| => n = k);
    t = [1, 2].select(|k| => n = k); print(t);
    t = [1, 2].any(|k| => (n = k) > 0); print(t);
    (function (&v) { v = 8; })(n);
""")
# Of each script, @ is the assignment. The second text is what PEEK stands for within it.
_PLACES = [
    ("function f() { n = 0; try { @ } catch (e) {} println(n); } f();", "print(n);"),
    ("function f(n) { try { @ } finally { println(n); } } f(0);", ""),
    ("function f(&n) { @ } g = 0; f(g); println(g);", ""),
    ("function f(&n) { @ } g = 0; try { f(g); } catch (e) {} println(g);", ""),
    ("function f(&n) { @ } g = 0; x = [f][0](g); println(g);", ""),
    ("n = 0; function look() => print(n); function f() { @ } f(); look();", "look();"),
    ("n = 0; function look() => print(n); try { @ } catch (e) {} look();", "look();"),
    ("n = 0; function look() => print(n); @ look();", "look();"),
    (
        "function f() { @ } function g() { n = 0; f(); println(n); } g(); n = 1; g();",
        "",
    ),
    ("function f() { n = 0; look = | | => print(n); @ look(); } f();", "look();"),
    ("function f() { n = 0; g = | | => { @ }; g(); println(n); } f();", ""),
    ("import lib; println(n);\n//// lib.add\nn = 0; @", ""),
    ("import lib; n = 0; f(); println(n);\n//// lib.add\nfunction f() { @ }", ""),
    (
        "import lib; try { f; } catch (e) {} n = 0; f(); println(n);\n//// lib.add\nfunction f() { @ }",
        "",
    ),
    ("n = 0; name = ['n'][0]; @ println(eval(name));", "print(eval(name));"),
]


def write_sighting(random):
    text, peek = random.choice(_PLACES)
    return text.replace("@", random.choice(_ASSIGNMENTS).replace("PEEK", peek))
