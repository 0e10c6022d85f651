"""Scope, jumps, evaluation order and errors."""

import pytest

from tests.language.support import run

# Spaces in the expected output stand for any white space.
CASES = {
    "var hides a global for part of a function": (
        "x=1; function f(){ println(x); { var x=x+1; println(x); "
        "x=7;} println(x); x=5; } f(); println(x);",
        "1 2 1 5",
    ),
    "callee overwrites a top-level counter": (
        "function f(){ for(i=0;i<5;i++){} } for(i=0;i<3;i++){ f(); "
        "println(i);} function g(){ for(i=0;i<2;i++){ f(); "
        "println(i);} } g();",
        "5 0 1",
    ),
    "counter that is global on some calls": (
        "function a(){ for(i=0;i<2;i++) b(); } function b(){ for(i=0;i<3;i++) "
        "n++; } n=0; a(); println(n); n=0; for(i=0;i<1;i++) a(); "
        "println(n);",
        "6 3",
    ),
    "block variable ends for callees too": (
        "function f()=>v; function t(){ "
        "try{println(f());}catch(e){println(e.name);} } "
        "t(); for(v=0;v<1;v++) t(); t(); if(true){v=4; "
        "t();} t();",
        "Exception 0 Exception 4 Exception",
    ),
    "function named like an ended variable": (
        "{x=1;} function x()=>2; println(x());",
        "2",
    ),
    "catch overwrites an existing variable": (
        "e=1; try{throw 'a';}catch(e){} println(e.message); "
        "function f(){ try{throw 'b';}catch(e){} finally{println(e.message);} "
        "println(e.message);} f();",
        "a b a",
    ),
    "constant must be a scalar": (
        "try{const A=[1]; println('no');}catch(e){println('err');} "
        "function f(v){ const C=v; return C;} foreach(v in [1,null,'a',[1],f]) "
        "try{println(f(v));}catch(e){println('err');}",
        "err 1 err a err err",
    ),
    "counter after the loop": (
        "i=0; for(i=0;i<3;i++){} println(i); for(i=5;i<3;i++){} "
        "println(i); function f(){ var j; for(j=0;j<3;j++){} "
        "return j;} println(f());",
        "3 5 3",
    ),
    "break only ends finally": (
        "for(i=0;i<2;i++){ try{print('a');}finally{ print('b'); "
        "if(i==0) break; print('c');} print('d'); } try{ for(i=0;i<2;i++){ "
        "try{throw 'x';}finally{continue;} } }catch(e){println(e.message);}",
        "abdabcdx",
    ),
    "goto case in an outer switch": (
        "switch(1){case 1: switch('a'){case 'a': print('a'); "
        "goto case 2; } print('n'); break; case 2: print('2'); "
        "for(i=0;i<3;i++){ if(i==1) goto default; print(i);} "
        "case 3: print('n'); default: print('d');}",
        "a20d",
    ),
    "continue through a switch": (
        "for(i=0;i<4;i++){ switch(i){case 0: continue; "
        "case 1: if(i>0){ try{break;}finally{print('f');} "
        "} print('n'); case 2: goto case 0; default: print('d');} "
        "print(i);}",
        "f1d3",
    ),
    "index before owner": (
        "function t(v){print('{0};',v);return v;} l=[0,1,2]; "
        "function L(){print('L;');return l;} L()[t(1)]; "
        "L()[t(0)..t(1)]; t(1) in L(); L()[t(0)]=t(5); "
        "println(); L()[t(1)]+=t(2); println(); L()[t(1)]++; "
        "println(); L()[t(2)]??=t(9);",
        "1;L;0;1;L;L;1;5;0;L; 1;L;2;1;L; 1;L;1;L;1;L; 2;L;2;L;",
    ),
    "dispose comes last": (
        "class R{ public n; public constructor(n){this.n=n; "
        "if(n=='bad') throw 'c';} public function dispose(){print('d'+this.n); "
        "if(this.n=='x') throw 'dx';} } try(r=new R('a')){ r=new R('b'); "
        "throw 'q';}catch(e){print('c');}finally{print('f');} "
        "try(r=new R('bad')){print('n');}catch(e){print(e.message);} "
        "try(5){print(5);} try{ try(new R('x')){throw 'a';}catch(e){print('i');} "
        "}catch(e){print(e.message);}",
        "cfdac5idxdx",
    ),
    "comment inside a tuple": (
        "function f(){ return (1, // one\n 2); } (a,b)=(3, // three\n 4); "
        "println(f()[1]+b);",
        "6",
    ),
    "names that Python would mangle": (
        "__g=5; function __h()=>2; class A{ public function m(__p){ __l=1; "
        "return __g+__h()+__p+__l+new{__q=1}.__q; } } println(new A().m(__p:1));",
        "10",
    ),
}


@pytest.mark.parametrize(("script", "expected"), CASES.values(), ids=CASES)
def test_output(script, expected):
    assert run(script).split() == expected.split()


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("x = empty[0] - (g = 0);", "2"),
        ("println('{0}{1}', empty[0], g++);", "2"),
        ("full[g++ & 0] = fail();", "2"),
        ("x = empty[0][say()];", "said 2"),
        ("size([null, full][0]);", "said 2"),
    ],
)
def test_an_error_cuts_short_just_the_later_effects(statement, expected):
    script = f"""
        g = 2; full = [[1]]; empty = [[1]]; empty.clear();
        function fail() => throw 'x';
        function say() {{ println('said'); return 0; }}
        function size(items) {{ println('said'); return items.size; }}
        try {{ {statement} }} catch (e) {{ }}
        println(g);
    """
    assert run(script).split() == expected.split()


@pytest.mark.parametrize("use", ["x = println::top;", "x = 1 is println;"])
def test_a_built_in_function_is_no_class(use):
    assert run(f"try {{ {use} }} catch (e) {{ println('error'); }}") == "error\n"
