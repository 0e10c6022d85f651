"""Files as people have them: any encoding, any name, any length."""

import os
import re

import pytest

TEXT = "// café\ns = @'two\nlines';\nprintln(s + ' é€');\n"
needs_links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege")


def test_encodings_and_line_ends_give_the_same_module(project):
    variants = [TEXT.encode(), (TEXT + "\x1a").encode()]
    variants += [TEXT.replace("\n", end).encode() for end in ("\r\n", "\r")]
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        variants += [(mark + TEXT).encode(encoding) for mark in ("", "\ufeff")]
    modules = set()
    for data in variants:
        project.write({"a.add": data})
        modules.add(project.addy2py("a.add"))
    [(status, code, messages)] = modules
    assert (status, messages) == (0, "")
    assert "é€" in code


def test_other_bytes_are_windows_1252_with_a_warning(project):
    project.write({"a.add": TEXT})
    clean = project.addy2py("a.add").out
    project.write({"a.add": TEXT.encode("cp1252")})
    ran = project.addy2py("a.add")
    assert (ran.status, ran.out) == (0, clean)
    assert re.match(r"a\.add:1:7: warning\[D301\].*--encoding", ran.err)


def test_a_named_encoding_spares_utf_8_files(project):
    text = "println('привет');"
    project.write({"src/a.add": text.encode("cp1251"), "src/b.add": text})
    assert "warning" not in project.convert("--encoding", "cp1251").err
    assert "привет" in project.read("out/a.py") and "привет" in project.read("out/b.py")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "1:1: error[E302]: this is a binary file"),
        (b"PK\3\4\0\0", "1:1: error[E302]: this is a binary file"),
        (b"\xef\xbb\xbfa = 1;\nb\xff", "2:2: error[E302]: byte 0xFF is not valid"),
        (b"\xff\xfea\0b", "1:2: error[E302]"),
        (b" " * (10 * 2**20 + 1), "1:1: error[E303]"),
    ],
    ids=["image", "archive", "bad UTF-8", "cut UTF-16", "too large"],
)
def test_what_is_no_script(project, data, words):
    project.write({"src/a.add": data, "src/b.add": ""})
    ran = project.convert()
    assert ran.status == 1 and f"a.add:{words}" in ran.err
    assert project.modules() == {"b.py"}


def test_awkward_names_give_distinct_importable_modules(project):
    names = ["my script", "my-script", "my_script", "myScript", "2nd", "café", "class"]
    names += ["math", "addyrt", "sys/path", "dbx", "dbx/query", "__init__", "a.b", "+"]
    scripts = {f"src/{name}.add": f"function who() => '{name}';" for name in names}
    project.write({**scripts, "src/LOUD.ADD": "function who() => 'LOUD';"})
    assert project.convert().status == 0
    modules = [
        m[:-3].replace("/", ".") for m in project.modules() if "__init__" not in m
    ]
    code = "import math, sys; sys.path.insert(0, 'out'); math.pi\n"
    code += "".join(f"import {module}; print({module}.who())\n" for module in modules)
    assert sorted(project.output_of("-c", code).splitlines()) == sorted(
        [*names, "LOUD"]
    )


def test_the_search_order_and_where_libraries_land(project):
    project.write(
        {
            "src/main.add": "import both; import geo::point; import kit::tool;",
            "src/both.add": "println('near');",
            "src/util.add": "println('top');",
            "src/geo/point.add": "function later() { import util; }\nlater();",
            "src/geo/util.add": "println('geo');",
            "include/both.add": "println('far');",
            "include/kit/tool.add": "import blade;",
            "include/kit/blade.add": "println('blade');",
        }
    )
    assert project.addy2py("src/main.add", "-d", "include", "-o", "out").status == 0
    assert project.output_of("out/main.py") == "far\ngeo\nblade\n"
    assert project.modules() >= {"both.py", "geo/util.py", "kit/blade.py"}
    assert "util.py" not in project.modules()


def test_an_import_may_differ_in_case(project):
    project.write({"main.add": "import Kit::LIB;", "kit/lib.add": "println('lib');"})
    assert project.addy2py("--run", "main.add").out == "lib\n"
    assert project.addy2py("main.add", "-o", "out").status == 0
    assert "kit/lib.py" in project.modules()


def test_an_exact_import_wins_over_an_earlier_folder(project):
    project.write({"main.add": "import Lib;", "Lib.add": "println('exact');"})
    project.write({"include/lib.add": "println('other');"})
    assert project.addy2py("--run", "main.add", "-I", "include").out == "exact\n"


def test_an_import_that_fits_two_scripts_finds_neither(project):
    project.write({"main.add": "import Lib;", "lib.add": "", "LIB.add": ""})
    is_one_file = len(project.files(".")) == 2
    assert project.addy2py("main.add").status == (0 if is_one_file else 1)


@needs_links
def test_links_loops_and_special_files(project):
    project.write({"src/sub/a.add": "", "src/.git/b.add": "", "away/c.add": ""})
    os.symlink("..", "src/sub/up")
    os.symlink("sub", "src/alias")
    os.symlink("../away", "src/shared")
    os.symlink("itself.add", "src/itself.add")
    os.mkfifo("src/pipe.add")
    ran = project.convert()
    assert ran.status == 1 and "itself.add:1:1: error[E301]" in ran.err
    assert project.modules() == {
        *("sub/__init__.py", "sub/a.py", "shared/__init__.py", "shared/c.py")
    }


def test_the_output_inside_the_source(project):
    project.write({"a.add": ""})
    for _ in range(2):
        assert project.addy2py(".", "-o", "out").status == 0
        assert project.modules() == {"a.py"}


def test_text_stays_text(project):
    script = (
        "// -*- coding: utf-7 -*-\n"
        '/** """; print("doc") \\N \\ */\n'
        'function f() => @\'""" \\n {0} +AGE- é\\\';\n'
        "x = 1; // \\\n"
        "print('{0}', f());\n"
        "println($'{{{x}}} \"\\\\');\n"
    )
    name = "coding: latin-1 '''" if os.name != "nt" else "coding=latin-1 '''"
    project.write({f"src/{name}.add": script})
    assert project.convert().status == 0
    printed = project.output_of("out/coding_latin_1.py")
    assert printed == '""" \\n {0} +AGE- é\\{1} "\\\n'


def test_long_flat_code(project):
    terms = " + ".join(["x"] * 1000)
    branches = " else ".join(f"if (x == {n}) println({n});" for n in range(500, 0, -1))
    items = ", ".join(map(str, range(5000)))
    script = f"x = 1;\nprintln({terms});\n{branches}\nl = [{items}];\nprintln(l.size);"
    project.write({"src/long.add": script})
    assert project.convert().status == 0
    assert project.output_of("out/long.py") == "1000\n1\n5000\n"


@pytest.mark.parametrize(
    "script",
    [
        "x = " + "(" * 101 + "1" + ")" * 101 + ";",
        "x = " + "[" * 50_000,
        "x = readln(); " + "while (x) { println(x); " * 25 + "x = readln(); }" * 25,
    ],
    ids=["past our limit", "far past it", "past Python's"],
)
def test_deep_nesting_is_refused_where_it_is(project, script):
    project.write({"a.add": f"println(1);\n{script}"})
    ran = project.addy2py("a.add")
    assert (ran.status, ran.out) == (1, "")
    assert re.match(r"a\.add:2:\d+: error\[(?!E305)", ran.err)
