"""Imports and `eval`."""

import pytest

from tests.language.support import run

# Spaces in the expected output stand for any white space.
CASES = {
    "last library wins everywhere": (
        "import a; println(ua()); import b; println(ua()); "
        "import a; println(who());",
        {
            "a": "function who()=>'a'; function ua()=>who();",
            "b": "function who()=>'b';",
        },
        "a b b",
    ),
    "library uses names of its importer": (
        "import lib; done=0; function hook()=>'h'; class K{public v=2;} "
        "println(go()); println(done);",
        {
            "lib": "function go(){ done+=1; return hook()+new K().v+(new K() is K); "
            "}",
        },
        "h2true 1",
    ),
    "library only calls another": (
        "import a; import b; println(n);",
        {
            "a": "import c; inc();",
            "b": "import c; function z()=>n;",
            "c": "n=0; function inc(){n++;}",
        },
        "1",
    ),
    "library changes a static field": (
        "import c; import a; println(R::n);",
        {
            "c": "class R{public static n=0; public static function up(){R::n++;}}",
            "a": "import c; R::up();",
        },
        "1",
    ),
    "library reads in its turn": (
        "import c; l.add(2); import a; println(n);",
        {
            "c": "l=[1];",
            "a": "import c; n=l.size;",
        },
        "2",
    ),
    "library returns early": (
        "import a; println(x); println(y is void); "
        "try{g();}catch(e){println(e.name);} println(f());",
        {
            "a": "x=1; function f()=>x; if(x==1) return; y=2; function g()=>2;",
        },
        "1 true Exception 1",
    ),
    "function declared by a library function": (
        "import a; setup(); println(late()); println(cond());",
        {
            "a": "function setup(){ function late()=>4; } if(true){ function cond()=>5; "
            "}",
        },
        "4 5",
    ),
    "import that is not reached": (
        "if(false){import a;} println(v is void); "
        "try{f();}catch(e){println(e.name);} v=2; println(v); "
        "function load(){import b;} println(w is void); "
        "load(); println(w is void);",
        {
            "a": "v=1; function f()=>1;",
            "b": "w=1;",
        },
        "true Exception 2 true false",
    ),
    "local before the import": (
        "function g(){ n=5; return n;} println(g()); import a; "
        "println(n); g(); println(n);",
        {
            "a": "n=1;",
        },
        "5 1 5",
    ),
    "eval sees globals only": (
        "s='x*2'; for(x=1;x<3;x++) println(eval(s)); x=5; "
        "function f(x)=>eval(s); println(f(1)); function g(y){ try{return "
        "eval('y');}catch(e){return e.name;} } println(g(1));",
        {},
        "2 4 10 Exception",
    ),
    "eval passes a reference": (
        "function inc(&a){a++;} n=1; function t(s)=>eval(s); "
        "t('inc(n)'); println(n);",
        {},
        "2",
    ),
    "eval sees the implicit key": (
        "function t(s)=>eval(s); foreach(v in [4]) println(t('__key+v'));",
        {},
        "4",
    ),
    "fault in an eval literal": (
        "function t()=>eval('max=1'); try{t();}catch(e){println(e.name);}",
        {},
        "Exception",
    ),
}


@pytest.mark.parametrize(("script", "libraries", "expected"), CASES.values(), ids=CASES)
def test_output(script, libraries, expected):
    assert run(script, **libraries).split() == expected.split()
