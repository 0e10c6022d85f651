"""The statements of generated programs, in the notation of `grammar.py`."""

SIMPLE = """
    println(#T#);
    println(#any#);
    println('{0} {1}', #T#, #U#);
    println('=' + #T#);
    #$T# = #T#;
    #$T# = #T#;
    #$any# = #T#;
    #$T# ??= #T#;
    #$int#++;
    #$int# -= #int#;
    #$int# *= #digit#;
    #$number# += #number#;
    #$number# /= #digit#;
    #$float# += #int#;
    #$maybe# += #int#;
    #$scalar# += #scalar#;
    #$string# += #number#;
    #$ints# += [#int#];
    #$set# |= #set#;
    (#$T#, #$U#) = (#T#, #U#);
    (#$int#, #$string#) = #pair#;
    (#$scalar#, #$any#) = #mixed#;
    #!ints#.add(#int#);
    #!ints#.insert(0, #int#);
    #!ints#.removeAt(0);
    #!ints#.clear();
    #!ints#[0] = #int#;
    #!ints#[-1] += #int#;
    #!ints#[#$int#++ & 1] = #int#;
    #!strings#.add(#string#);
    #!mixed#.add(#scalar#);
    #!mixed#[0] = #scalar#;
    #!mixed#.remove(#scalar#);
    #!grid#.add(#ints#);
    #!grid#[0].add(#int#);
    #!set#.add(#int#);
    #!set#.remove(#int#);
    #!queue#.enqueue(#int#);
    #!stack#.push(#int#);
    #!counts#[#key#] = #int#;
    #!counts#[#key#] += #int#;
    #!counts#[#key#]++;
    #!counts#.add(#key#, #int#);
    #!counts#.remove(#key#);
    #!counts#.clear();
    #a=!counts#[#b=key#] = (#a#[#b#] ?? 0) + 1;
    #!table#[#scalar#] = #scalar#;
    #!table#[#scalar#] += #scalar#;
    #a=!groups#[#b=key#] ??= []; #a#[#b#].add(#int#);
    #$thing#.n += #int#;
    #$thing#.tag = #scalar#;
    if (#bool#) #$jump#;
    if (#bool#) #$jump#;
    if (#bool#) throw #scalar#;
    if (#bool#) throw new Exception('Mine', #string#);
"""

_CATCH = "catch (#e#) { println('!' + #e#.name); }"
GUARDED = f"try {{ #statement# }} {_CATCH}"

COMPOUND = """
    if (#bool#) #block#
    if (#bool#) #block# else #block#
    if (#maybe#) #block# else if (#number#) #block# else #block#
    #a=$any# = #T#; #block a:T#
    #a=$scalar# = #int#; #block a:int#
    #a=$number# = #float#; #block a:float#
    if (#a=$any# is int) #block a:int# else #block#
    if (#a=$scalar# is not string) #block# else #block a:string#
    if (#a=$number# is float) #block a:float#
    if (#a=$maybe# != null) #block a:int# else #block#
    if (#a=$maybe# is null) #a# = #int#; #block a:int#
    if (#a=$maybe# is void) #$jump#; #block a:int#
    if (#a=$int# >= 0) #block a:int#
    if (#a=$counts# contains #b=key#) { #body# println(#a#[#b#]); }
    if (!#a=$ints#.empty) { #body# println(#a#.front + 1); }
    for (#a# = 0; #a# < #digit#; #a#++) #block loop a:counter#
    for (var #a# = #digit#; #a# >= -1; #a# -= 2) #block loop a:counter#
    for (#a# = 0; #a# < min(#int#, 3); ++#a#) #block loop a:counter#
    for (#a# = 0; #a# <= #digit# / 2; #a#++) #block loop a:counter#
    for (#a# = 0; #a# < 4; #a#++) { #body loop a:counter# if (#bool#) #a#++; }
    #a# = 9; for (#a# = 0; #a# < #digit#; #a#++) #block loop a:counter# println(#a#);
    for (#a# = 0; #a# < #b=$ints#.size; #a#++) { if (#a# > 5) break; println(#b#[#a#]); #body loop# }
    #a# = 0; while (#a#++ < #digit#) #block loop a:counter#
    #a# = 0; while (#bool# && #a# < 3) { #a#++; #body loop a:counter# }
    #a# = 0; while (true) { if (++#a# > 2) break; #body loop a:counter# }
    #a# = 0; do #block loop a:counter# while (++#a# < 3 && #bool#);
    #c# = 0; while (!#a=!queue#.empty && #c#++ < 4) { #b# = #a#.dequeue(); #body loop b:int# }
    foreach (#a# in #ints#) #block loop visiting a:int#
    foreach (#a# in #set#) #block loop visiting a:int#
    foreach (#a# in #stack#) #block loop visiting a:int#
    foreach (#a# in #grid#) #block loop visiting a:ints#
    foreach (#a# in #key# + 'z') #block loop a:string#
    foreach (#a# in [#T#, #T#]) #block loop a:T#
    #a# = #T#; foreach (#a# in #mixed#) #block loop visiting a:any# println(#a#);
    foreach (#a# => #b# in #mixed#) #block loop visiting a:int b:scalar#
    foreach (#a# => #b# in #counts#) #block loop visiting a:string b:int#
    foreach (#a# in #table#.keys) #block loop a:scalar#
    (#ints#).each(|#a#| => #block callback a:int#);
    (#table#).each(|#a#, #b#| => #block callback a:scalar b:scalar#);
    (#digit#).times(|#a#| => #block lambda a:int#);
    switch (#int#) { case 0: #block switch# case 1: #block switch# break; default: #block# }
    switch (#string#) { case 'a': case 'b': #block switch# break; case '': #block# }
    switch (#scalar#) { case 1: #block# goto default; case 'a': #block# break; default: #block# }
    { #block a:label# #a#: #block# }
    { #b# = 0; #a#: #block b:counter# if (++#b# < #digit#) goto #a#; }
    { #c# = 0; if (#bool#) goto #b#; #a#: #block# #b#: #block# if (#c#++ < 1) goto #a#; }
    try #block# CATCH
    try #block# catch (#e#) #block# finally #block sealed#
    try #block# finally #block sealed#
""".replace("CATCH", _CATCH)

# HELD and GIVEN are kinds, and INITIAL is a value of the first.
CLASSES = """class Box {
public n;
public held = INITIAL;
public property next;
public constructor(n) { this.n = n; }
public property twice { read => this.n * 2; write { this.n = int(__value / 2); } }
public function act(#a#) { #body a:GIVEN# return #GIVEN a:GIVEN#; }
}
class Crate : Box {
public extra;
public constructor(n) : super(n + 1) { this.extra = #scalar reading#; }
public function act(#b#) { #body b:GIVEN# return #bool# ? super::act(#b#) : #GIVEN#; }
}"""
