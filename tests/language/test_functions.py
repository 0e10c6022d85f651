"""Calls, `&` parameters and closures."""

import pytest

from tests.language.support import run

# Spaces in the expected output stand for any white space.
CASES = {
    "reference through a parent constructor": (
        "class A{public constructor(&x){x=5;}} class B:A{public "
        "constructor(&x):super(x){x++;}} v=0; new B(v); "
        "println(v);",
        "6",
    ),
    "reference through unknown callees": (
        "function a(&v){v=1;} function b(v){v=2; g=8;} "
        "g=0; foreach(f in [a,b,|&q| =>q+=10, a.bind('z',0), abs]){ f(g); "
        "println(g);} l=[1]; l.each(|&x| =>{x=5;}); println(l);",
        "1 8 18 1 1 [1]",
    ),
    "reference or built-in method": (
        "class A{ public function m(&x){x=1;} } class B{ public function "
        "m(x){x=2;} } foreach(o in [new A(),new B()]){ v=0; "
        "o.m(v); println(v); } l=[]; class C{public function add(&x){x=5;}} "
        "foreach(o in [l,new C()]){ v=0; o.add(v); println(v);} "
        "println(l);",
        "1 0 0 5 [0]",
    ),
    "required parameter left unfilled": (
        "function f(a,b=2){} try{f(b:2);}catch(e){println(e.name);}",
        "ArgumentException",
    ),
    "variadic parameter": (
        "function f(a=1,..r){ if(r is list) r.add(0); return r;} "
        "println(f()); l=[1]; f(r:l); println(l); println(f(r:5)); "
        "println(f(..'ab',..{1=>9})); g=f; println(g(1,2)); "
        "println(g(r:7));",
        "[0] [1, 0] 5 [b, 9, 0] [2, 0] 7",
    ),
    "closure wraps its previous value": (
        "function f(){ g=|x| =>x; for(i=0;i<3;i++) g=|x| =>g(x)+1; "
        "return g;} println(f()(0)); function h(g){ g=|x| =>g(x)*2; "
        "return g;} println(h(|x| =>x+1)(1));",
        "3 4",
    ),
    "closures have their own copies": (
        "function f(){ n=0; return (| | =>++n, | | =>n, | | =>n+=10);} "
        "(a,b,c)=f(); a();a(); println(b()); println(c()); "
        "println(a());",
        "0 10 3",
    ),
    "closure made in a goto cycle": (
        "function f(){ r=[]; i=0; again: r.add(| | =>i); "
        "i++; if(i<2) goto again; return r;} println(f()[0]()); "
        "function g(){ r=[]; i=0; switch(1){case 1: i++; "
        "r.add(| | =>i); if(i<2) goto case 1;} return r;} "
        "println(g()[0]());",
        "0 1",
    ),
    "captured variable without a value": (
        "function f(c){ var x; g=| | =>c?x:0; x=1; return g;} " "println(f(false)());",
        "0",
    ),
    "write-back through an unknown callee": (
        "function twice(g){g();g();} function f(run){ n=0; "
        "run(| | =>{n++;}); run(| | =>{n+=10;}); return n;} "
        "println(f(twice)); println(f(|g| =>g())); println(f(twice.bind('z',1)));",
        "22 11 22",
    ),
    "write-back through a variadic callee": (
        "function all(..fs){ foreach(g in fs) g(); } function f(){ a=0; "
        "all(| | =>{a++;}); all(| | =>{a+=10;}); return a;} "
        "println(f());",
        "11",
    ),
    "write-back from a chosen callback": (
        "function f(k){ c=0; for(i=0;i<2;i++) ([1]).each(k ? |v| =>{c++;} "
        ": |v| =>{c--;}); return c;} println(f(true));",
        "2",
    ),
    "write-back from a reassigned local": (
        "function f(){ var g, k=1, t=0; g=|v| =>{t+=v*k;}; "
        "([1]).each(g); k=5; ([1]).each(g); g=|v| =>{t+=100*k;}; "
        "k=2; ([1]).each(g); return t;} println(f());",
        "206",
    ),
}


@pytest.mark.parametrize(("script", "expected"), CASES.values(), ids=CASES)
def test_output(script, expected):
    assert run(script).split() == expected.split()
