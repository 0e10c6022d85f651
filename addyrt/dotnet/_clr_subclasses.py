"""Subclasses of .NET's types whose methods run in Python.

pythonnet's own subclasses override every virtual method, and those that take a span
are then invalid. These override only what is listed.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from addyrt.dotnet._clr import load_assembly, named_type, system
from addyrt.dotnet._clr_values import raised, to_clr

# By a method's name and the types of its parameters, such as "Read Byte[] Int32 Int32".
Overrides = Mapping[str, Callable[..., Any]]
_FIELD = "Handler"


def _handler_type() -> Any:
    return system().Func[
        system().String, system().Array[system().Object], system().Object
    ]


def _types(names: list[str]) -> Any:
    return system().Array[system().Type]([named_type(f"System.{n}") for n in names])


def _method(base: str, signature: str) -> Any:
    name, *parameters = signature.split()
    return named_type(f"System.{base}").GetMethod(name, _types(parameters))


def _override(builder: Any, field: Any, base: str, signature: str) -> None:
    """Add `return Handler(signature, new object[] { the arguments })`."""
    reflection, method = system().Reflection, _method(base, signature)
    types, op = _types(signature.split()[1:]), reflection.Emit.OpCodes
    kind = reflection.MethodAttributes
    flags = kind.Public | kind.Virtual | kind.HideBySig
    code = builder.DefineMethod(
        method.Name, flags, method.ReturnType, types
    ).GetILGenerator()
    steps: list[tuple[Any, ...]] = [
        *((op.Ldarg_0,), (op.Ldfld, field), (op.Ldstr, signature)),
        (getattr(op, f"Ldc_I4_{len(types)}"),),
        (op.Newarr, named_type("System.Object")),
    ]
    for place, each in enumerate(types):
        steps += (op.Dup,), (getattr(op, f"Ldc_I4_{place}"),)
        steps += (getattr(op, f"Ldarg_{place + 1}"),), (op.Box, each), (op.Stelem_Ref,)
    steps.append((op.Callvirt, field.FieldType.GetMethod("Invoke")))
    is_void = method.ReturnType.Name == "Void"
    steps += (op.Pop,) if is_void else (op.Unbox_Any, method.ReturnType), (op.Ret,)
    for step in steps:
        code.Emit(*step)


@cache
def _subclass(base: str, signatures: tuple[str, ...]) -> Any:
    import clr

    for assembly in "System.Reflection.Emit", "System.Reflection.Primitives":
        load_assembly(assembly)
    __import__("System.Reflection.Emit")
    reflection, name = system().Reflection, f"Script{base.rpartition('.')[2]}"
    assembly = reflection.Emit.AssemblyBuilder.DefineDynamicAssembly(
        reflection.AssemblyName(name), reflection.Emit.AssemblyBuilderAccess.Run
    )
    builder = assembly.DefineDynamicModule(name).DefineType(
        name, reflection.TypeAttributes.NotPublic, named_type(f"System.{base}")
    )
    public = reflection.FieldAttributes.Public
    field = builder.DefineField(_FIELD, clr.GetClrType(_handler_type()), public)
    for signature in signatures:
        _override(builder, field, base, signature)
    return builder.CreateType()


def forwarding_to(own: object, base: str, overrides: Overrides) -> Any:
    """An object of a type below `System`, whose overrides get `own` and the arguments."""

    def handle(signature: str, arguments: Any) -> Any:
        try:
            result, wanted = (
                overrides[signature](own, *arguments),
                result_types[signature],
            )
            return None if wanted.Name == "Void" else to_clr(result, wanted)
        except BaseException as error:
            raised.error = error
            raise

    result_types = {each: _method(base, each).ReturnType for each in overrides}
    subclass = _subclass(base, tuple(overrides))
    made = system().Activator.CreateInstance(subclass)
    subclass.GetField(_FIELD).SetValue(made, _handler_type()(handle))
    return made
