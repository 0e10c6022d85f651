"""Things of every sort, with names that clash once they are spelt in Python."""

import re

from tests.properties.writers.programs import lines_of

_FAMILIES = [text.split() for text in lines_of("""
        myVal my_val MyVal MY_VAL _myVal __myVal myVal_ my_val_ _my_val __my_val__
        self cls Self $class class_ $class_ lambda lambda_ def None $is pass from
        len sum str Len range sorted isinstance enumerate dict zip repr iter next
        toText to_text catch_ Object Set Ref Rational Decimal dataclass replace Any math re sys
        value item key result error choice subject value_2 args rest source resources main
        size length count add get keys front empty remove sort indexOf append items pop
        name message line args __init__ __str__ __eq__ __dict__ __class__ hash_code to_string
    """)]
# A digit stands for a name, and the same digit for the same name within one piece.
_PIECES = lines_of("""
    #1 = 1; #2 = 'a'; println(#1 + #2 + [#1].size + 1.5);
    function #1(#2, #3 = 2) => [#2, #3 / 4, [#2].size]; println(#1(1)); println(#1(#3: 3, #2: 4));
    function #1(&#2, ..#3) { #2 += #3.size; return true; } #4 = 1; println(#1(#4, 5) + ' ' + #4);
    function #1() { #2 = 1; #3 = |#4| => #2 + #4; #2 = 5; return #3(1); } println(#1());
    #1 = []; for (#2 = 0; #2 < 2; #2++) foreach (#3 => #4 in 'ab') #1.add(#2 + #4 + #3); println(#1);
    #1 = [3, 1].sort().where(|#2| => #2 > 0).select(|#3, #4| => #3 * #4); println(#1);
    try { throw 'x'; } catch (#1) { #2 = #1.message; println(#2); #1.#3 = 1; println(#1.#3); }
    #1 = new { #2 = 1, #3 = 'a' }; #1.#2++; println(#1); println(#1.#3 + #1.#2); println(map(#1));
    #1 = new { #2 = 1 }; #1.#3 = 2.5; println(#1.#4 is void); println(#1.clone()); println(#1.#2);
    let {#1, #2} = new { #1 = 1, #2 = 2 }; println(#1 - #2);
    #1 = new { #2 = |#3| => #3 + 1 }; println(#1.#2(1)); println(#1.#2(#3: 2));
    #1 = object({'#2' => 1, '#3' => 2}); println(#1.#2 + ' ' + #1.#3);
    #1 = {'#2' => 1, '#3' => 'a'}; #1['#2'] += 1; println(#1['#2'] + #1['#3']);
    record #1(#2, #3 = 2); #4 = new #1(#3: 1, #2: 5); println(#4 with { #2 = 7 }); println(#4.#3);
    record #1(#2, #3); println(new #1(1, 2) switch { #1 { #3: 2, #2: 1 } => 'y', _ => 'n' });
    class #1 { public #2 = 1; private #3 = 2; public function #4() => this.#2 + this.#3; } println(new #1()); println(new #1().#4());
    class #1 { public static #2 = 1; public static function #3(#4) => #1::#2 += #4; } println(#1::#3(2)); println(new #1().#2);
    class #1 { public property #2; public #3; public constructor(#4) { this.#2 = #4; this.#3 = #4 + 1; } } println(new #1(#4: 1)); println(new #1(2) { #2 = 5 }.#2);
    class #1 { private #2 = 1; public function #3(#4) => this.#2 + #4; } class #5 : #1 { public #6 = 5; public function #3(#7) => super::#3(#7) + this.#6; } println(new #5().#3(#7: 1));
    class #1 : Exception { public #2 = 1; public constructor(#3) : super('E', #3) {} } try { throw new #1('m'); } catch (#4) { println(#4.name + #4.message + #4.#2); }
    class #1 { public event #2(#3); public function #4() { this.trigger_#2(1); } } #5 = new #1(); #5.add_#2(|#6| => println(#6)); #5.#4();
    class #1 { public #2 = 7; public function #3() => 8; } foreach (#4 in [new #1(), new { #2 = 1 }, [1], 'a']) try { println(#4.#2); println(#4.#3()); } catch (e) { println(e.name); }
    class #1 { public #2 = 1; public function #3(#4) => #4; } println(typeof(#1).name + typeof(#1).fields.keys + typeof(#1).methods['#3'].parameters.keys);
    function #1(#2, #3) => #2 - #3; println(#1.bind('#3', 1)(5)); println(#1);
    #1 = 2; function #2(#3) => #3 * 2; println(eval('#2(#1)'));
    #1 = 0; function #2() { #1++; } #2(); println(#1 switch { 1 => { #3 = 2; yield #3; }, _ => 0 });
""")


def write_namesakes(random):
    pool = [name for family in random.sample(_FAMILIES, 2) for name in family]

    def named(piece):
        names = random.sample(pool, 8)
        return re.sub(
            r"(?<=[_'])#(\d)|#(\d)",
            lambda m: names[int(m[1])].lstrip("$") if m[1] else names[int(m[2])],
            piece,
        )

    first, second = map(named, random.sample(_PIECES, 2))
    if random.random() < 0.2:
        return f"import lib;\n{second}\n//// lib.add\n{first}"
    return f"{first}\n{second}"
