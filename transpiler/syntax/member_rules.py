"""What the members of one class may not be, beyond the grammar."""

from collections.abc import Iterator

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.advice import quote
from transpiler.syntax.cursor import Fault

INDEXER = "[]"

_BINARY = "* / % ** << >> & | ^ == != < <= > >= startswith endswith contains matches"
PARAMETER_COUNTS: dict[str, tuple[int, ...]] = {
    **dict.fromkeys(("+", "-", "++", "--"), (0, 1)),
    "~": (0,),
    **dict.fromkeys(_BINARY.split(), (1,)),
}
_COUNT_WORDS = ("no parameter", "one parameter")

_Objections = Iterator[tuple[str, str]]  # a message and its fix


def member_faults(owner: n.ClassDecl) -> Iterator[Fault]:
    for member in owner.members:
        objection = next(_objections(member, owner), None)
        if objection:
            yield Fault(codes.BAD_MEMBER, member.span, *objection)
    yield from _name_clashes(owner)


def _objections(member: n.Member, owner: n.ClassDecl) -> _Objections:
    """Why a member is refused, the most telling reason first."""
    has_modifier = member.is_static or member.is_final or member.is_abstract
    if isinstance(member, n.Constructor | n.Operator) and has_modifier:
        what = "an operator" if isinstance(member, n.Operator) else "a constructor"
        yield f"{what} cannot be static, final or abstract", "remove the modifier"
    if isinstance(member, n.Constructor) and owner.record_parameters is not None:
        yield (
            "a record cannot declare a constructor",
            "add a static method that creates the record, or declare a class",
        )
    if member.is_abstract:
        yield from _abstract_objections(member, owner)
    if owner.modifier == "static" and not member.is_static:
        yield (
            "a static class can have static members only",
            "make the member static, or remove 'static' from the class",
        )
    is_initialised_field = isinstance(member, n.Field) and member.value is not None
    if member.is_static and member.is_final and not is_initialised_field:
        yield (
            "only a field with an initial value can be 'static final'",
            "give it a value" if isinstance(member, n.Field) else "remove 'final'",
        )
    if isinstance(member, n.Property) and member.name == INDEXER:
        if member.is_static:
            yield "an indexer cannot be static", "remove 'static'"
        if _is_automatic(member):
            yield "an indexer cannot be automatic", "give each accessor a body"
    if isinstance(member, n.Operator):
        counts = PARAMETER_COUNTS[member.name]
        if len(member.function.parameters) not in counts:
            allowed = " or ".join(_COUNT_WORDS[count] for count in counts)
            yield (
                f"operator {member.name} takes {allowed}",
                "change the parameters; the first operand is 'this'",
            )


def _abstract_objections(member: n.Member, owner: n.ClassDecl) -> _Objections:
    if isinstance(member, n.Field | n.Event):
        yield "only a method or a property can be abstract", "remove 'abstract'"
    if owner.modifier != "abstract":
        yield (
            f"{quote(member.name)} is abstract, but {quote(owner.name)} is not",
            "declare an abstract class, or give the member a body",
        )
    if any(function.body for function in _functions(member)):
        yield "an abstract member has no body", "remove the body or 'abstract'"


def _functions(member: n.Member) -> list[n.Function]:
    if isinstance(member, n.Property):
        return [each.function for each in (member.reader, member.writer) if each]
    return [member.function] if isinstance(member, n.Method) else []


def _is_automatic(member: n.Property) -> bool:
    return not member.is_abstract and any(not each.body for each in _functions(member))


def _name_clashes(owner: n.ClassDecl) -> Iterator[Fault]:
    holders: dict[tuple[str, int], n.Member | n.Parameter] = {}
    declared: list[n.Member | n.Parameter] = [
        *(owner.record_parameters or ()),
        *owner.members,
    ]
    for each in declared:
        # The unary and the binary form of an operator are different members.
        arity = len(each.function.parameters) if isinstance(each, n.Operator) else -1
        for name in _names_taken(each):
            first = holders.setdefault((name, arity), each)
            if first is not each:
                yield _clash(name, first, each)
                break


def _names_taken(member: n.Member | n.Parameter) -> list[str]:
    name = member.name
    if isinstance(member, n.Event):
        methods = [f"{verb}_{name}" for verb in ("add", "remove", "trigger")]
        return [name, *methods, f"__{name}_handlers"]
    if isinstance(member, n.Parameter) or (
        isinstance(member, n.Property) and _is_automatic(member)
    ):
        return [name, f"__{name}"]
    return [name]


def _clash(
    name: str, first: n.Member | n.Parameter, second: n.Member | n.Parameter
) -> Fault:
    line = second.span.line
    if isinstance(first, n.Constructor) and isinstance(second, n.Constructor):
        message = f"a class has one constructor, and there is another on line {line}"
        fix = "merge them, with default values for the optional parameters"
    elif first.name == second.name:
        message = f"the member {quote(name)} is declared again on line {line}"
        fix = "rename or remove one of them; members are not overloaded"
    else:
        message = (
            f"{quote(first.name)} and {quote(second.name)} on line {line} "
            f"both need the member name {quote(name)}"
        )
        fix = "rename one of them"
    return Fault(codes.REPEATED, first.span, message, fix)
