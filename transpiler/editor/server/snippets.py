"""Templates for statements and declarations, in the protocol's snippet syntax."""

import re

from transpiler.options import LEGACY_DIALECT

_BODY = "{\n\t$0\n}"
_SNIPPETS = {
    "if": f"if (${{1:condition}}) {_BODY}",
    "ifelse": f"if (${{1:condition}}) {{\n\t$2\n}} else {_BODY}",
    "switch": "switch (${1:value}) {\n\tcase ${2:1}:\n\t\t$3\n\t\tbreak;\n\tdefault:\n\t\t$0\n}",
    "for": f"for (var ${{1:i}} = 0; $1 < ${{2:count}}; $1++) {_BODY}",
    "foreach": f"foreach (${{1:item}} in ${{2:items}}) {_BODY}",
    "foreachkey": f"foreach (${{1:key}} => ${{2:value}} in ${{3:items}}) {_BODY}",
    "while": f"while (${{1:condition}}) {_BODY}",
    "do": f"do {_BODY} while (${{1:condition}});",
    "try": f"try {{\n\t$1\n}} catch (${{2:e}}) {_BODY}",
    "tryfinally": f"try {{\n\t$1\n}} finally {_BODY}",
    "function": f"function ${{1:name}}($2) {_BODY}",
    "class": "class ${1:Name} {\n\tpublic constructor($2) {\n\t\t$0\n\t}\n}",
    "record": "record ${1:Name}(${2:field});",
    "main": f"if (__name == 'main') {_BODY}",
}
MEMBER_SNIPPETS = {
    "constructor": f"public constructor($1) {_BODY}",
    "method": f"public function ${{1:name}}($2) {_BODY}",
    "property": "public property ${1:name} { read; private write; }",
}


def as_plain_text(snippet: str) -> str:
    """With each field's first value, for an editor that cannot fill them in."""
    values = dict(re.findall(r"\$\{(\d):(\w+)\}", snippet))
    return re.sub(r"\$\{?(\d)(?::\w+\})?", lambda x: values.get(x[1], ""), snippet)


def statement_snippets(dialect: str) -> dict[str, str]:
    is_legacy = dialect == LEGACY_DIALECT
    return {k: v for k, v in _SNIPPETS.items() if not (is_legacy and k == "record")}
