"""The expressions of generated programs: one template per line, by the kind it gives.

A kind is a promise about a value, such as `ints` (a list of ints) or `maybe` (an int or
null). A hole stands between two `#`:

    #int#, #block#     an expression of that kind; statements in braces (`body`: without)
    #T#, #U#           the kind that was asked for, or else any one kind; another kind
    #$int#, #!ints#    a variable to read or assign; one whose collection will be changed
    #a#, #a=$int#      a new name; a name for what the hole gave, to be used again as #a#
    #int a:string#     with `a` in scope as a string. A counter is an int that is only read.
    #block loop#       under a rule of `programs.RULES`

Every loop is bounded, and the right operand of what grows a value is small.
"""

LITERALS = {
    "digit": "1 2 3",
    "int": "0 1 2 3 5 7 10 (-1) (-4) 42",
    "long": "0L 3L (-2L) 5000000000",
    "float": "0.0 1.0 2.5 (-0.5) 0.1 1e3",
    "decimal": "0d 2d 1.25d (-0.5d) 19.99d",
    "rational": "(1/2) (6/3) (-7/4)",
    "string": "'' 'a' 'b' 'ab' '7' 'x,y' 'true' 'Hello'",
    "key": "'a' 'b' 'c'",
    "bool": "true false",
    "maybe": "null 0 4",
    "number": "0 2 2.0 1.5 3L 0.5d (1/3)",
    "scalar": "null 0 1 1.0 2.5 '' '1' 'a' true false 2L 1d (1/2)",
    "any": "null 1 'a' 1.5 [] [1,2] true (1,'a')",
    "ints": "[] [1] [3,1,2] [0,5,5,-2]",
    "strings": "[] ['b','a'] ['a','','a']",
    "mixed": "[] [1,'a'] [null,2.5,true] [1,1.0,'1']",
    "grid": "[] [[1,2],[3]] [[],[0]]",
    "pair": "(1,'a') (0,'')",
    "set": "({}) ({1,2}) ({3,0,1})",
    "queue": "queue::of() queue::of(1,2)",
    "stack": "stack::of() stack::of(1,2)",
    "counts": "({=>}) ({'a'=>1}) ({'b'=>2,'a'=>0})",
    "table": "({=>}) ({1=>'x','a'=>null}) ({true=>2.5})",
    "groups": "({=>}) ({'a'=>[1]})",
    "thing": "new{n=1,tag='t'} new{n=0,tag=null}",
    "closure": "(function(x)=>x+1) abs sign",
}

# What gives a value of any kind T.
GENERIC = """
    (#bool# ? #T# : #T#)
    (#$T# = #T#)
    (#int# switch { 0 => #T#, 1 or 2 => #T#, > 4 when #bool# => #T#, _ => #T# })
    (#a=$any# switch { int => #T a:int#, string => #T a:string#, _ => #T# })
    (#any# switch { null => #T#, float or decimal => #T#, (_, _) => #T#, _ => #T# })
    (#scalar# switch { 0 => #T#, 'a' => #T#, true => #T#, null => #T#, _ => #T# })
    (#string# switch { 'a' => { #body sealed# yield #T#; }, _ => #T# })
    [#T#, #T#][#bool# ? 0 : 1]
    (new { held = #T# }).held
    (|#a#| => #T lambda a:U#)(#U#)
"""

EXPRESSIONS = {
    "int": """
        (#int# + #int#)
        (#int# - #int#)
        (#int# * #digit#)
        (#int# * (#int# % 3))
        (#int# % #digit#)
        (#int# % #int#)
        int(#int# / #digit#)
        int(#int# / #int#)
        (- #int#)
        (~ #int#)
        (#int# & #int#)
        (#int# ^ #int#)
        (#int# >> #digit#)
        (#int# << #digit#)
        (#$int#++)
        (-- #$int#)
        (#$int# += #int#)
        abs(#int#)
        sign(#number#)
        min(#int#, #int#)
        max(#int#, #int#, #int#)
        int(#bool#)
        int(#number# % 100)
        (#maybe# ?? #int#)
        (#maybe# + #int#)
        (#int# + #bool#)
        (#int# || #int#)
        (#int# && #int#)
        #string#.length
        #string#.indexOf(#string#)
        #ints#.size
        #ints#[0]
        #ints#[-1]
        #ints#[abs(#int#) % 3]
        #ints#.indexOf(#scalar#)
        #mixed#.indexOf(#scalar#)
        #ints#.frequencyOf(#int#)
        #ints#.aggregate(#int#, |#a#, #b#| => #a# + #int callback b:int#)
        #ints#.findIndex(|#a#| => #bool callback a:int#)
        #grid#[0][0]
        #pair#[0]
        #set#.size
        #queue#.front
        #!queue#.dequeue()
        #stack#.top
        #!stack#.pop()
        #counts#.get(#key#, #int#)
        #counts#.size
        #table#.size
        #thing#.n
        #$closure#(#int#)
    """,
    "long": """
        (#long# + #int#)
        (#int# - #long#)
        (#long# * #digit#)
        (#long# % #digit#)
        (#long# << #digit#)
        long(#int#)
        #rational#.num
    """,
    "float": """
        (#float# + #float#)
        (#int# - #float#)
        (#float# * #digit#)
        (#float# / #digit#)
        (#int# / 2.0)
        (#float# % 1.5)
        (- #float#)
        float(#number#)
        sqrt(abs(#int#))
        floor(#float#)
        round(#float#, #digit#)
        min(#float#, #float#)
    """,
    "decimal": """
        (#decimal# + #decimal#)
        (#int# - #decimal#)
        (#float# + #decimal#)
        (#decimal# * #digit#)
        (#decimal# / #int#)
        (#decimal# % #digit#)
        round(#decimal#, #digit#)
        decimal(#int#)
    """,
    "rational": """
        (#int# / #digit#)
        (#int# / #int#)
        (#rational# + #int#)
        (#decimal# - #rational#)
        (#rational# * 0.5)
        (- #rational#)
    """,
    "number": """
        #int#
        #int#
        #long#
        #float#
        #decimal#
        #rational#
        (#number# + #number#)
        (#number# - #number#)
        (#number# * #digit#)
        (#number# / #digit#)
        (#maybe# - #number#)
        (- #number#)
        abs(#number#)
        max(#number#, #number#)
        #ints#.aggregate(0, |#a#, #b#| => #a# + #b# / 2.0)
    """,
    "string": """
        (#string# + #key#)
        (#string# + #number#)
        (#scalar# + #key#)
        ('' + #any#)
        (#key# * #digit#)
        $"{#$scalar#}:{#$number#}"
        $"{#$int#,4}|{#$bool#}|{#$any#}"
        $"{#$number#:F2} {#$maybe#}"
        format('{0}-{1}', #any#, #number#)
        string(#scalar#)
        #string#.toUpper()
        #string#.trim()
        #string#[0]
        #string#[..#digit#]
        #string#.substring(0, #digit#)
        #string#.replace('a', 'b')
        #string#.lpad(4, '.')
        (#string# ?? #string#)
        #strings#[0]
        ','.join(..#mixed#)
        ''.join(..#strings#)
        #pair#[1]
        #any#.type.name
        #any#.toString()
    """,
    "bool": """
        (#int# < #int#)
        (#int# >= #int#)
        (#int# == #int#)
        (#int# % 2 == 0)
        (#number# <= #number#)
        (#number# == #number#)
        (#maybe# > #int#)
        (#maybe# == #int#)
        (#maybe# == null)
        (#maybe# !== null)
        (#string# < #string#)
        (#string# != #scalar#)
        (#scalar# == #scalar#)
        (#scalar# === #scalar#)
        (#any# == #any#)
        (#any# != null)
        (#T# == #T#)
        (#T# === #U#)
        (! #bool#)
        (#bool# && #bool#)
        (#bool# || #bool#)
        (#bool# ^ #bool#)
        (#bool# & #bool#)
        bool(#number#)
        (#any# is int)
        (#any# is not string)
        (#any# is long or list)
        (#any# is void)
        (#any# is { size: 2 })
        (#any# is object)
        (#number# is > 0 and < 5)
        (#scalar# is 1 or 'a' or null)
        (#ints# is (_, > 0))
        ((#a=$any# is int) && #bool a:int#)
        ((#a=$maybe# is null) || #bool a:int#)
        (#string# contains #string#)
        (#string# startswith #key#)
        (#int# in #ints#)
        (#scalar# in #mixed#)
        (#scalar# not in #set#)
        (#counts# contains #key#)
        (#table# contains #scalar#)
        (#set# <= #set#)
        #ints#.empty
        #queue#.empty
        #ints#.any(|#a#| => #bool callback a:int#)
        #mixed#.all(|#a#| => #bool callback a:scalar#)
        #counts#.containsValue(#scalar#)
        #!set#.add(#int#)
        #!ints#.remove(#int#)
        #!counts#.remove(#key#)
        #!counts#.update(#key#, #int#)
    """,
    "maybe": """
        #int#
        #counts#[#key#]
        #counts#[#string#]
        #ints#.front
        #ints#.back
        #ints#.first(|#a#| => #bool callback a:int#)
        #groups#[#key#]?.size
        (#int# switch { 1 => #int#, > 2 => #int# })
        (#maybe# && #int#)
    """,
    "scalar": """
        #int#
        #number#
        #string#
        #bool#
        #maybe#
        #mixed#[0]
        #mixed#.back
        #table#[#scalar#]
        #table#.get(#scalar#, #scalar#)
        #thing#.tag
        (#scalar# ?? #scalar#)
        (#scalar# + #scalar#)
        (#scalar# - #int#)
        (#maybe# || #scalar#)
        (#bool# && #scalar#)
    """,
    "any": """
        #scalar#
        #scalar#
        #U#
        #U#
        (#any# ?? #any#)
        (#any# + #scalar#)
        #groups#[#key#]
        #any#.size
    """,
    "ints": """
        [#int#, #int#]
        [..#ints#, #int#]
        (#ints# + [#int#])
        ([#int#] * #digit#)
        #ints#[..#digit#]
        #ints#.where(|#a#| => #bool callback a:int#)
        #ints#.select(|#a#| => #int callback a:int#)
        #mixed#.select(|#a#, #b#| => #int callback a:scalar b:int#)
        #ints#.select(#$closure#)
        #ints#.sort()
        #ints#.sort(|#a#, #b#| => #b# % 3 - #a# % 3)
        #ints#.inverse()
        #ints#.unique()
        #ints#.clone()
        list(#ints#)
        list(#set#)
        [..#queue#]
        [..#stack#]
        [..#counts#]
        #grid#[0]
        (#groups#[#key#] ?? #ints#)
    """,
    "strings": """
        [#string#, #key#]
        list(#string#.split(','))
        list(#counts#.keys)
        #strings#.sort()
        #mixed#.select(|#a#| => #string callback a:scalar#)
    """,
    "mixed": """
        [#scalar#, #scalar#]
        [#number#, #int#].sort()
        [..#ints#, ..#pair#]
        (#mixed# + [#scalar#])
        #mixed#.unique()
        #mixed#.where(|#a#| => #a# is not null)
        #ints#.select(|#a#| => #scalar callback a:int#)
        list(#table#.values)
        #ints#
    """,
    "grid": """
        [#ints#, #ints#]
        ([#ints#] * 2)
        #grid#.clone()
        #grid#.sort()
        [..#groups#]
    """,
    "pair": "(#int#, #string#)",
    "set": """
        ({#int#, #int#})
        set(#ints#)
        (#set# | #set#)
        (#set# & #ints#)
        (#set# - #set#)
        #set#.select(|#a#| => #int callback a:int#)
        #counts#.values
    """,
    "queue": "queue::of(..#ints#)",
    "stack": "stack(#ints#)",
    "counts": """
        ({'a' => #int#, 'c' => #int#})
        ({#string# => #int#})
        #counts#.clone()
    """,
    "table": """
        ({#scalar# => #scalar#})
        #counts#.inverse()
        map(#thing#)
        #counts#
    """,
    "groups": """
        ({#key# => #ints#})
        #ints#.groupBy(|#a#| => #a# > 1 ? 'a' : 'b')
    """,
    "thing": "new { n = #int#, tag = #scalar# }",
    "closure": """
        (|#a#| => #int lambda a:int#)
        (|#a#| => { #body lambda a:int# return #int lambda a:int#; })
        (function (#a#, #b#) => #int lambda a:int b:scalar#).bind('#b#', #scalar#)
    """,
}

# These may break an assumption, so only `--exact` must get them right.
RECKLESS = {
    "int": """
        #ints#[#int#]
        #ints#[#number#]
        int(#number#)
        int(#scalar#)
        (#int# * 1000000)
        (2147483647 + #int#)
        (#int# << (#int# % 40))
        (#int# ** #digit# % 1000)
    """,
    "float": """
        (#float# / #float#)
        (#float# % #int#)
        (#float# * 1e308)
        log(#int#)
        NAN
    """,
    "number": """
        (#number# / #number#)
        (#number# % #number#)
        (#number# ** (#int# % 3))
        sqrt(#number#)
    """,
    "string": """
        #string#[#int#]
        #string#[#int#..#int#]
        #int#.toString('x')
    """,
    "ints": """
        #ints#[#int#..]
        #ints#[#int#..#int#]
    """,
    "bool": "(#any# < #any#)",
}
