"""`addy2py --format` on files and standard input."""

import os
import stat

import pytest

UNTIDY, TIDY = "if(a){f( 'é' );}\n", "if (a) {\n    f('é');\n}\n"


def test_files_and_folders_are_formatted_in_place_once(project):
    project.write({"src/a.add": UNTIDY, "src/b/c.add": TIDY, "src/d.txt": UNTIDY})
    project.write({"e.add": UNTIDY, "src/old/f.add": UNTIDY})
    ran = project.addy2py("--format", "src", "e.add", "src/a.add", "--exclude", "old")
    assert (ran.status, ran.out) == (0, "")
    assert ran.err.endswith("2 reformatted, 1 unchanged\n")
    assert {name: data.decode() for name, data in project.files(".").items()} == {
        **dict.fromkeys(["src/a.add", "src/b/c.add", "e.add"], TIDY),
        **dict.fromkeys(["src/d.txt", "src/old/f.add"], UNTIDY),
    }
    os.utime("e.add", (0, 0))
    assert project.addy2py("--format", "e.add").err == "1 unchanged\n"
    assert os.stat("e.add").st_mtime == 0


def test_check_and_diff_write_nothing(project):
    project.write({"a.add": "x=1;\n", "b.add": TIDY})
    ran = project.addy2py("--format", "--check", ".")
    assert (ran.status, ran.out) == (1, "")
    assert "would reformat a.add" in ran.err
    ran = project.addy2py("--format", "--diff", "a.add")
    assert (ran.status, ran.out) == (
        1,
        "--- a.add\n+++ a.add\n@@ -1 +1 @@\n-x=1;\n+x = 1;\n",
    )
    assert project.read("a.add") == "x=1;\n"
    assert project.addy2py("--format", "--check", "b.add").status == 0


@pytest.mark.parametrize(
    ("flags", "given", "status", "printed"),
    [
        ([], UNTIDY, 0, TIDY),
        ([], TIDY, 0, TIDY),
        ([], "x=;", 1, "x=;"),
        (["--check"], UNTIDY, 1, ""),
        (["--check"], TIDY, 0, ""),
        (["--dialect", "0.9.9"], "when=1;", 0, "when = 1;\n"),
    ],
)
def test_standard_input(project, flags, given, status, printed):
    ran = project.addy2py("--format", "-", *flags, input=given.encode())
    assert (ran.status, ran.out) == (status, printed)


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *[
            ("\ufeff", each)
            for each in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le")
        ],
        *[("", each) for each in ("utf-16-le", "cp1252", "cp850")],
    ],
)
def test_the_encoding_and_line_ends_stay(project, mark, encoding, line_end):
    def encoded(text):
        return (mark + text.replace("\n", line_end)).encode(encoding)

    project.write({"a.add": encoded(UNTIDY)})
    flags = ["--encoding", encoding] * (encoding == "cp850")
    assert project.addy2py("--format", "a.add", *flags).status == 0
    assert project.files(".") == {"a.add": encoded(TIDY)}


def test_bytes_that_the_guessed_encoding_lacks_stay(project):
    project.write({"a.add": b"x='\x81\xe9'; // voil\xe0 \xc3\xa0\x85\xa0\n"})
    assert project.addy2py("--format", "a.add").status == 0
    assert project.files(".") == {
        "a.add": b"x = '\x81\xe9'; // voil\xe0 \xc3\xa0\x85\xa0\n"
    }


def test_bad_files_are_left_alone_and_the_others_formatted(project):
    bad = {"bad.add": b"x=1;\ny=;", "binary.add": b"\x80\0\1\2"}
    project.write({**bad, "good.add": UNTIDY})
    ran = project.addy2py("--format", ".")
    assert ran.status == 1
    assert "bad.add:2:3: error[E101]" in ran.err
    assert project.files(".") == {**bad, "good.add": TIDY.encode()}


def test_a_failed_write_loses_nothing(project, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    project.write({"a.add": UNTIDY})
    monkeypatch.setattr(os, "replace", fail)
    ran = project.addy2py("--format", "a.add")
    assert ran.status == 1
    assert "error[E552]" in ran.err
    assert project.files(".") == {"a.add": UNTIDY.encode()}


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links and modes")
def test_a_link_and_the_mode_stay(project):
    project.write({"real.add": UNTIDY})
    os.chmod("real.add", 0o754)
    os.symlink("real.add", "link.add")
    assert project.addy2py("--format", "link.add").status == 0
    assert (os.path.islink("link.add"), project.read("real.add")) == (True, TIDY)
    assert stat.S_IMODE(os.stat("real.add").st_mode) == 0o754


def test_the_configuration_applies(project):
    table = 'sources = ["src"]\noutput = "out"\nline-length = 20\ndialects = {src = "0.9.9"}'
    project.write({"pyproject.toml": f"[tool.addy2py]\n{table}"})
    project.write({"src/a.add": "when=first+second+third;"})
    assert project.addy2py("--format").status == 0
    assert project.read("src/a.add") == "when = first\n    + second\n    + third;\n"
    assert not os.path.exists("out")


@pytest.mark.parametrize("args", ["", "missing.add", "- a.add", "a.add -o out"])
def test_wrong_usage(project, args):
    project.write({"a.add": UNTIDY})
    assert project.addy2py("--format", *args.split()).status == 2
    assert project.read("a.add") == UNTIDY
