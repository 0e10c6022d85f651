"""What business scripts do with dates, money and text, in the notation of `grammar.py`."""

LITERALS = {
    "date": "`2024-01-31` `2024-02-29T08:05:03` `2023-12-31T23:59:59.5` date::of(2025,3,1)",
    "duration": "days(0) days(2) hours(26.5) minutes(-90) seconds(1.5)",
    "blob": "b'' b'ab' b'7,x' blob::of(2)",
    "complex": "2i (1-2i) complex::of(3,0)",
    "unit": "'year' 'month' 'day' 'hour' 'minute' 'second'",
    "line": "'' 'a;1;2.5' ';;' 'k=v' '\\t12' 'A-07;x\\x20y;-3' '\\x20Ann\\x20\\x20Lee\\x20'",
    "picture": "'F0' 'F2' 'N1' 'N0' 'P0' 'E2' 'G3' '0.00' '000' '0.0%' 'C' ''",
    "fields": "('a',) ('1','','x')",
}
KINDS = "date date duration blob complex line line decimal decimal float fields".split()

EXPRESSIONS = {
    "date": """
        (#date# + #duration#)
        (#duration# + #date#)
        #date#.add(#int# % 50, #unit#)
        #date#.add(#float# % 9, 'day')
        #date#.$date
        date::of(2024, #int#, #int#)
        date::of(#a=$date#.year, #a#.month, 1)
        date('2024-0' + #digit# + '-' + #int#)
        date(#date#.toString('s'))
        max(#date#, #date#)
        [#date#, #date#].sort()[0]
    """,
    "duration": """
        (#date# - #date#)
        (#duration# + #duration#)
        (#duration# - #duration#)
        days(#int# % 50)
        hours(#number# % 50)
        minutes(#maybe#)
        duration::of(0, #int# % 50, #int# % 50, 0, 0)
        #date#.time
    """,
    "blob": """
        (#blob# + #blob#)
        (#blob# * #digit#)
        #blob#[#int#..]
        #blob#.clone()
        blob(#string#)
        blob::fromHexString(#blob#.toHexString())
        pack('>hB', #int#, #int#)
    """,
    "complex": """
        (#complex# + #number#)
        (#int# - #complex#)
        (#complex# * #complex#)
        (#complex# / #int#)
        (- #complex#)
        #complex#.conjugate()
    """,
    "fields": """
        #line#.split(';')
        #line#.split()
        #line#.trim().split(' +')
        #line#.split('[;=]')
        (#string#, #line#)
        #fields#[1..]
    """,
    "line": """
        (#line# + ';' + #scalar#)
        #line#.trim()
        #line#.ltrim('A-0')
        #line#.rtrim(';')
        #line#.toLower()
        #line#.replace(';', #string#)
        #line#.replace(@'\\s+', ' ')
        #line#.replace(@'(\\d)', '<$1>')
        #line#.remove(#int#, #int#)
        #line#.insert(#int#, #key#)
        #a=$line#[#a#.indexOf(';') + 1..]
        #a=$line#[..#a#.indexOf(';')]
        #a=$line#.substring(0, #a#.indexOf(';'))
        #a=$line#.substring(#a#.lastIndexOf(';') + 1)
        #fields#[#int#]
        #fields#.back.trim()
        ';'.join(..#fields#)
        #string#
    """,
    "int": """
        #date#.day
        #date#.month
        #date#.yearday
        #date#.millisecond
        #date#.subtract(#date#, 'day')
        #date#.subtract(#date#, 'month')
        #date#.subtract(#date#, 'year')
        #date#.compareTo(#date#)
        (#date# - #date#).days
        #duration#.hours
        #duration#.minutes
        int(#duration#.totalDays)
        #blob#.length
        #blob#[#int#]
        #blob#.indexOf(#int#)
        unpack('<h', #blob# + b'ab')[0]
        #fields#.size
        #fields#.indexOf(#scalar#)
        int(#fields#[1])
        int(#line#)
        int(#decimal# % 1000)
        int(round(#float# % 1000))
        sign(#line#.compareTo(#line#))
        #ints#.sort().bsearch(#int#, 0)
        #ints#.lastIndexOf(#int#)
        #ints#.findLastIndex(|#a#| => #bool callback a:int#)
        #counts#.frequencyOf(#scalar#)
        #!counts#.removeAll(#strings#)
    """,
    "long": "#date#.subtract(#date#, 'hour')",
    "float": """
        #duration#.totalHours
        #duration#.totalSeconds
        #complex#.imag
        float(#fields#.back)
        float(#decimal#)
        trunc(#float#)
        round(#float#)
        (#int# * 100.0 / #int#)
        (floor(#float# * 100 + 0.5) / 100)
        exp(#int# % 5)
        log10(#number#)
        atan2(#int#, #number#)
    """,
    "decimal": """
        (#decimal# * #int# / 100)
        (#decimal# * 0.075d)
        (#decimal# * 1.5)
        (#decimal# + #maybe#)
        (#maybe# - #decimal#)
        (#decimal# ** #digit#)
        (- #decimal#)
        abs(#decimal#)
        trunc(#decimal#)
        round(abs(#decimal#) / 3, 2)
        decimal(#float#)
        decimal(#fields#.back)
        max(#decimal#, 0d)
        [#decimal#, #decimal#].aggregate(0d, |#a#, #b#| => #a# + #b#)
    """,
    "string": """
        #line#
        #date#.weekday
        #date#.toString('yyyy-MM-dd')
        #date#.toString('d MMM yy, h:mm tt')
        #date#.toString('dddd HH:mm:ss.ff')
        $"{#$date#:d} {#$date#,22}"
        (#key# + #date# + #duration#)
        #duration#.toString('g')
        #duration#.toString(@'hh\\:mm')
        #number#.toString(#picture#)
        #float#.toString(#picture#).lpad(9)
        #ints#.toString(#picture#)
        $"{#$decimal#,8}|{#$decimal#:F2}|{#$float#,-7}|"
        $"{#$float#:N2} {#$float#:F0} {#$float#:P1} {#$int#:N0} {#$int#:D3} {#$int#:F1}"
        format('{0,-6}|{1,6}|{2:F1}', #scalar#, #T#, #number#)
        #blob#.toBase64String()
        chr(65 + abs(#int#) % 26)
        #line#.uncapitalize()
        #line#.rpad(8, '.')[..8]
    """,
    "bool": """
        (#date# < #date#)
        (#date# == #date#)
        (#date# >= '2024-02-01')
        (#date# != #any#)
        (#date#.weekday == 'Thursday')
        (#date# is >= `2024-02-01` and < `2025-01-01`)
        (#duration# > #duration#)
        (#duration# == #any#)
        (#decimal# > #number#)
        (#decimal# == #scalar#)
        (#blob# == #blob#)
        (#blob# contains #int#)
        (#complex# == #number#)
        (#line# matches @'^\\s*\\d+$')
        (#line# matches '/^a/i')
        (#line# endswith #scalar#)
        (#line#.trim() == '')
        (#line# > #int#)
        (#int# < #fields#.back)
        (#string# in #fields#)
        #line#.empty
        #T#.equals(#T#)
    """,
    "maybe": """
        #ints#.last(|#a#| => #bool callback a:int#)
        ({#date# => #int#})[#date#]
        ({#decimal# => #int#})[#decimal#]
    """,
    "strings": """
        [..#fields#]
        [..#counts#.keysOf(#int#)]
        #strings#.sort(|#a#, #b#| => #b#.compareTo(#a#))
        #strings#.where(|#a#| => !#a#.empty).unique()
    """,
    "ints": "[..#blob#]",
    "counts": """
        #strings#.mapTo(#ints#)
        (#counts# + {'z' => #int#})
    """,
}

SIMPLE = """
    #$date# += #duration#;
    #$duration# += #duration#;
    #$decimal# += #number#;
    #$decimal# -= #decimal#;
    #$decimal# *= 1.05d;
    #$decimal# /= #int#;
    #$line# += #T#;
    #$blob# += #blob#;
    #!blob#[#int#] = #int#;
    #!blob#[0] += #int#;
    #!blob#.resize(#digit#);
    #!ints#.insertAll(#int#, [#int#]);
    #!ints#.removeAt(#int#, #digit#);
    #!table#[#T#] = #U#;
    #!table#[#key#] += #decimal#;
    (#$string#, #$line#) = #fields#;
    (#a#, #b#, #c#) = #line#.split(';'); println(#c# + #b# + #a#);
    println('{0,12} {1:F2}', #T#, #U#);
    println([#T#, #T#].sort());
    println({#T#, #T#}.size);
    println(#T# ?? #U#);
    println(#T# + #U#);
    println(#T# < #T#);
"""

COMPOUND = """
    for (#a# = `2024-02-27`; #a# <= `2024-03-01`; #a# += days(1)) #block loop reading a:date#
    for (#a# = 0d; #a# < 1; #a# += 0.4d) { print(#a#); #body loop# }
    #b# = 0; foreach (#a# in [#decimal#, #decimal#]) if (#bool a:decimal#) #b# += #a#; println(#b# / 4);
    #b# = 0; foreach (#a# in #ints#) #b# += #a# * #float visiting#; println(#b#.toString(#picture#));
    #b# = null; foreach (#a# in [#T#, #T#]) if (#b# == null || #a# > #b#) #b# = #a#; println(#b#);
    #b# = {=>}; foreach (#a# in [#T#, #T#]) #b#[#a#] += #decimal#; println(#b#);
    #b# = days(0); foreach (#a# in [#date#, #date#]) #b# += #a# - #date#; println(#b#);
    foreach (#a# in #fields#) #block loop a:line#
    foreach (#a# in #blob#.clone()) #block loop a:int#
    foreach (#a# in ['', 'a;b', ';1;', ' 4 ']) try #block loop a:line# catch (#e#) { print(#e#.name); }
    foreach (#a# in [0d, -2.5d, 0.005d]) try #block loop a:decimal# catch (#e#) { print(#e#.name); }
    #a# = #line#.split(';'); if (#a#.size < 2) #$jump#; #block a:fields# println(#a#[1]);
    #a# = #line#.split(';'); if (#a#.size == 3) { #body# println(#a#[2] + #a#[-3]); }
    #a# = #b=$line#.indexOf(';'); if (#a# >= 0) { #body# println(#b#[..#a#] + '/' + #b#[#a# + 1..]); }
    #a# = #b=$line#.indexOf(#key#); if (#a# != -1) { #body# println(#b#.substring(0, #a#) + #b#.substring(#a# + 1)); }
    #a# = #line#; while (#a#.length > 0 && #a#[0] != ';') #a# = #a#[1..]; println(#a#);
    #a# = #line#; while (#a#.length < 6) #a# = '0' + #a#; println(#a#[-6..]);
    #a# = #fields#[0]; try { #a# = int(#a#); } catch (#e#) {} println(#a# + #scalar#);
    if (#a=$decimal# != 0) { #body# println(#number# / #a#); }
    if (#a=$any# is date) #block a:date# else if (#a# is decimal) #block a:decimal#
    switch (#date#.weekday) { case 'Thursday': case 'Sunday': #block switch# break; default: #block# }
"""

FEATURES = """
    function money(v) => (v < 0 ? '(' + round(-v, 2) + ')' : '' + round(v, 2)).lpad(9);
    function share(part, whole) { if (whole == 0) return 0; return part * 100 / whole; }
    ---
    string: money(#decimal#)
    string: money(#float#)
    number: share(#number#, #number#)
    number: share(#decimal#, #int#)
===
    function field(text_, at, other = '') { #a# = text_.split(';'); return at < #a#.size ? #a#[at].trim() : other; }
    function amount(v) { try { return decimal(v); } catch (e) { return null; } }
    ---
    line: field(#line#, #int#)
    scalar: field(#line#, #digit#, #scalar#)
    scalar: amount(#line#)
    decimal: (amount(#scalar#) ?? 0d)
===
    record Entry(due, owed, held = null);
    book = [new Entry(#date#, #decimal#), new Entry(#date#, #decimal#, #KIND#)];
    ---
    date: book[#digit# % 2].due
    decimal: book.aggregate(0, |#a#, #b#| => #a# + #b#.owed)
    any: book.back.held
    bool: (book contains new Entry(#date#, #decimal#))
    statement: book.add(book[0] with { owed = #decimal# }); println(book.unique());
    statement: println(book.sort(|a, b| => a.due.compareTo(b.due)));
    statement: println(book.sort(|a, b| => b.owed - a.owed));
    statement: println(book.groupBy(|#a#| => #a#.due.month));
    statement: foreach (#a# in book) println('{0:d} {1,8} {2}', #a#.due, #a#.owed, #a#.held);
===
    function byAge(a, b) { if (a.age != b.age) return b.age - a.age; return a.name.compareTo(b.name); }
    staff = [new { name = 'b', age = 2 }, new { name = #string#, age = #int# }, new { name = 'a', age = #int# }];
    ---
    statement: println(staff.sort(byAge));
    statement: staff = staff.sort(byAge); staff[0].age += #int#; println(staff);
    statement: staff.add(new { name = #string#, age = #number# });
    statement: #a# = staff.first(|#b#| => #b#.name == #string callback#); if (#a# != null) #a#.age++; println(#a#?.age);
    string: staff.sort(byAge).front.name
===
    class Account {
        private static opened = 0;
        protected balance = 0;
        private history = [];
        public property owner { read; private write; }
        public constructor(owner!, start = 0) { this.owner = owner; this.balance = start; Account::opened++; }
        public static function count() => Account::opened;
        public property total => this.balance;
        public function post(v, at = null) {
            if (v == 0) return false;
            if (this.balance + v < this.limit()) throw new Exception('Overdrawn', this.owner);
            this.balance += v; this.history.add((at, v)); #body# return true;
        }
        protected function limit() => 0;
        public function toString(f = '') => this.owner + ' ' + this.balance.toString(f) + this.history;
    }
    class Credit : Account {
        public constructor(owner) : super(owner, #number#) {}
        protected function limit() => -5;
    }
    accounts = {'a' => new Account('ann'), 'b' => new Credit('bo')};
    ---
    bool: accounts[#key#].post(#number#)
    bool: accounts['a'].post(at: #date#, v: #decimal#)
    number: accounts['b'].total
    maybe: (accounts[#key#]?.owner ?? '').length
    int: Account::count()
    statement: accounts[#key#] = new Account(#string#, #number#);
    statement: foreach (#a# in accounts) println($"{#a#:F1} {#a#.total / 2}");
    statement: println(accounts.clone());
===
    settings = {'rate' => 0.2, 'name' => 'x', 'days' => 30, 'held' => #KIND#};
    function setting(name_, other = null) => settings[name_] ?? other;
    ---
    int: settings['days']
    number: (settings['rate'] * #int#)
    any: setting(#string#, #KIND#)
    KIND: settings['held']
    statement: settings['days'] = #scalar#; println(settings['days'] + 1);
    statement: settings[#string#] = #KIND#; println(settings);
    statement: settings.remove('rate'); println(settings['rate'] + #int#);
    statement: foreach (#a# => #b# in settings) println(#a#.rpad(6) + #b#);
===
    totals = {=>};
    function book_(row, column, v) { if (totals[row] == null) totals[row] = {=>}; totals[row][column] += v; }
    ---
    statement: book_(#key#, #int#, #number#); println(totals);
    statement: book_(#key#, #date#.month, #decimal#);
    statement: foreach (#a# in list(totals.keys).sort()) foreach (#b# => #c# in totals[#a#]) println(#a# + #b# + #c#);
    scalar: totals[#key#]?[#int#]
    scalar: totals['a'][1]
""".split("===\n")
