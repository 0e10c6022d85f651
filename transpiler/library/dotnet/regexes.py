"""`System.Text.RegularExpressions`."""

import ast
from collections.abc import Callable
from dataclasses import replace

from addyrt._errors import ScriptError
from addyrt._spelling import snake_case
from addyrt.dotnet._regex import OPTIONS, slashed
from transpiler.library import regexes
from transpiler.library.dotnet.building import DotnetType, enum, list_of, sequence
from transpiler.library.rows import Call, Form
from transpiler.types.lattice import (
    BOOL,
    CLOSURE,
    COUNT,
    POSITION,
    STRING,
    Type,
    constant,
)

_NAMESPACE = "Text::RegularExpressions"
REGEX = DotnetType(f"{_NAMESPACE}::Regex", has_text=True)
MATCH = DotnetType(f"{_NAMESPACE}::Match", has_text=True)
GROUP = DotnetType(f"{_NAMESPACE}::Group", has_text=True)
CAPTURE = DotnetType(f"{_NAMESPACE}::Capture", has_text=True)
GROUPS = DotnetType(f"{_NAMESPACE}::GroupCollection")
MATCHES = sequence(f"{_NAMESPACE}::MatchCollection", MATCH.type)
CAPTURES = sequence(f"{_NAMESPACE}::CaptureCollection", CAPTURE.type)
NAMES = sequence(f"{_NAMESPACE}::GroupNames", STRING)
TYPES = [
    *(REGEX, MATCH, GROUP, CAPTURE, GROUPS, MATCHES, CAPTURES, NAMES),
    enum(f"{_NAMESPACE}::RegexOptions", " ".join(OPTIONS)),
]

_OPTIONS = "options: RegexOptions = 0, timeout: TimeSpan = None"
# What the templates of the script's own `matches`, `split` and `replace` call each.
_ALIASES = {"a": "text", "self": "text", "b": "pattern", "value": "replacement"}


def _as_script_call(c: Call) -> Call | None:
    """The call with its options inside its pattern, and the operands' other names."""
    pattern, options = c["pattern"].constant, c["options"].constant
    if (
        not isinstance(pattern, str)
        or "timeout" in c.given
        or not c["options"].is_constant
    ):
        return None
    args, literals = dict(c.args), dict(c.literals)
    if "options" in c.given or pattern.startswith("/"):
        if "pattern" not in c.literals:
            return None
        try:
            args["pattern"] = constant(STRING, slashed(pattern, options))
        except ScriptError:
            return None
    for alias, name in _ALIASES.items():
        args.update({alias: args[name]} if name in args else {})
        literals.update({alias: literals[name]} if name in literals else {})
    return replace(c, args=args, literals=literals)


def _with_re(script_template: Callable[[Call], str | None]) -> Form:
    def template(c: Call) -> str | None:
        if not ((call := _as_script_call(c)) and (text := script_template(call))):
            return None
        tree = ast.parse(text, mode="eval").body
        for node in ast.walk(tree):
            if isinstance(node, ast.Name):
                node.id = _ALIASES.get(node.id, node.id)
        match tree:
            case ast.Call(func=ast.Name(id="tuple"), args=[pieces]):
                return ast.unparse(pieces)  # .NET's `Split` gives a list
        return ast.unparse(tree)

    return Form(template, STRING)


def _static(name: str, result: Type | Callable[[Call], Type], *forms: Form) -> None:
    """A static member is the instance's, on a new `Regex`."""
    method, more = snake_case(name), name == "Replace"

    def on_instance(c: Call) -> str:
        made = ", ".join(n for n in ("pattern", "options", "timeout") if n in c.given)
        return f"dotnet.Regex({made}).{method}(text{', replacement' * more})"

    replacement = "replacement: String | MatchEvaluator, " * more
    signature = f"text: String, pattern: String, {replacement}{_OPTIONS}"
    fallback = f"dotnet.regex_{method}"
    REGEX.static(name, signature, result, *forms, Form(on_instance), fallback=fallback)


def _replaced(c: Call) -> Type:
    c.world.show(c.world.invoke(c["replacement"].only(CLOSURE), MATCH.type))
    return STRING


REGEX.new(f"pattern: String, {_OPTIONS}")
_static("IsMatch", BOOL, _with_re(regexes.search_template))
_static("Match", MATCH.type)
_static("Matches", MATCHES.type)
_static("Replace", _replaced, _with_re(regexes.replace_template))
_static("Split", list_of(STRING), _with_re(regexes.split_template))
REGEX.static("Escape Unescape", "text: String", STRING)
REGEX.method("IsMatch", "text: String, start: Int32 = None", BOOL)
REGEX.method(
    "Match", "text: String, start: Int32 = None, length: Int32 = None", MATCH.type
)
REGEX.method("Matches", "text: String, start: Int32 = None", MATCHES.type)
REGEX.method("Count", "text: String", COUNT)
REGEX.method(
    "Replace",
    "text: String, replacement: String | MatchEvaluator, count: Int32 = -1, start: Int32 = None",
    _replaced,
)
REGEX.method(
    "Split", "text: String, count: Int32 = 0, start: Int32 = None", list_of(STRING)
)
REGEX.method("GetGroupNames", "", list_of(STRING))
REGEX.method("GroupNameFromNumber", "number: Int32", STRING)
REGEX.method("GroupNumberFromName", "name: String", POSITION)
REGEX.property("Options", STRING)
REGEX.property("RightToLeft", BOOL)

CAPTURE.inherited_by(GROUP, MATCH)
CAPTURE.property("Value", STRING)
CAPTURE.property("Index Length", COUNT)
GROUP.inherited_by(MATCH)
GROUP.property("Success", BOOL)
GROUP.property("Name", STRING)
GROUP.property("Captures", CAPTURES.type)
MATCH.property("Groups", GROUPS.type)
MATCH.method("NextMatch", "", MATCH.type)
MATCH.method("Result", "replacement: String", STRING)
GROUPS.yields(GROUP.type)
GROUPS.indexer(GROUP.type)
GROUPS.property("Count", COUNT)
GROUPS.property("Keys", NAMES.type)
GROUPS.method("ContainsKey", "name: String", BOOL)
