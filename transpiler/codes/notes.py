"""What a reviewer should look at in the generated Python."""

from transpiler.codes.base import Code, Rank

UNDEFINED_NAME = Code(
    "A101",
    Rank.ACTION,
    "Name that nothing defines",
    "No script defines this name, so the Python raises when it gets there. If a host "
    "application supplied it, declare a variable with `--binding NAME`, or put functions "
    "and classes in a Python module and name it with `--host-module`.",
)
CERTAIN_FAULT = Code(
    "A102",
    Rank.ACTION,
    "Code that always fails",
    "This raises an error whenever it is reached, in the script and in the Python. "
    "Correct it, or remove it if it is dead.",
)
RUNTIME_EVAL = Code(
    "A103",
    Rank.ACTION,
    "`eval` of text known only at run time",
    "The module translates that text while it runs, so it needs addy2py itself and not "
    "only `addyrt`. The text can reach every global, so their types are unknown. Replace "
    "it with a table of functions or a small parser if you can.",
)
DOTNET_BRIDGE = Code(
    "A104",
    Rank.ACTION,
    "Type that still needs .NET",
    "This type has no Python equivalent in `addyrt.dotnet`, so it is reached through "
    "pythonnet: install `addy2py[dotnet]` and a .NET runtime or Mono. To leave .NET "
    "behind, replace it with a Python library.",
)
COM_OBJECT = Code(
    "A105",
    Rank.ACTION,
    "COM object",
    "No script defines this qualified name, so it is taken for a COM class and created "
    "through pywin32, which needs Windows. If it is a .NET type, name its assembly with "
    "`-r`.",
)
FLOAT_CONDITION = Code(
    "D101",
    Rank.DIFFERS,
    "Float used as a condition",
    "The interpreter has this backwards: it takes zero for true and any other float for "
    "false. The Python takes zero for false. Check which the script relies on, and write "
    "the comparison out.",
)
OVERFLOWED_LONG = Code(
    "D102",
    Rank.DIFFERS,
    "Integer that may have been a long",
    "In AddyScript an int that overflows becomes a long and stays one when it is reduced "
    "again. Shifts, type tests, hex formats and `/` in 0.9.9 can tell. The Python treats a small value "
    "as an int. Convert with `--exact` if the difference matters.",
)
ENGINE_DETAIL = Code(
    "D103",
    Rank.DIFFERS,
    "Use of a detail of the engine",
    "An error's `line` and `source`, the wording of engine errors and the hash values of "
    "built-in types are not those of the interpreter. Nor is what becomes of an `equals` "
    "that gives no bool, a `toString` that gives no string, or a member whose name its "
    "class or Python's own type has already. A pattern may read a property more or less "
    "often, and named arguments may run in another order. Check that nothing depends on it.",
)
INTERPRETER_DEFECT = Code(
    "D104",
    Rank.DIFFERS,
    "Code that meets a defect of the interpreter",
    "The interpreter gets this case wrong and the Python does what the language means, "
    "so results can differ from the old ones. Check which result you need.",
)
CHANGED_IN_LOOP = Code(
    "D105",
    Rank.DIFFERS,
    "Collection that may change while a loop goes over it",
    "The loop, or something that it calls, may change this collection under another name. "
    "AddyScript raises when a list changes, and lets a map or set lose items; Python goes "
    "on with a list, and raises for a map or set. Convert with `--exact` to get "
    "AddyScript's behaviour, or loop over a copy.",
)
SHARED_STATE = Code(
    "T101",
    Rank.TIDY,
    "Global kept in the shared-state module",
    "AddyScript has one namespace for all files. This name is defined by several, or used "
    "by a file that does not import its owner, so it lives in a module that all of them "
    "import. Pass it as an argument, or move it to a library that its users import.",
)
GLOBAL_OR_LOCAL = Code(
    "T102",
    Rank.TIDY,
    "Variable that is global on some calls and local on others",
    "An assignment without `var` writes the global of that name if one exists at that "
    "moment. If a local was meant, which is likely, declare it with `var` and convert "
    "again.",
)
UNKNOWN_TYPE = Code(
    "T103",
    Rank.TIDY,
    "Helper left because a type is not known",
    "Python's own operation gives AddyScript's result only for certain types, and this "
    "value may have others. Give the variable one type, or add a call that shows the "
    "function's argument types, or declare them in a [stub](libraries.md), or replace the "
    "helper by hand if you know better.",
)
LABEL_LOOP = Code(
    "T104",
    Rank.TIDY,
    "`goto` turned into a label loop",
    "These jumps fit no loop or branch, so a variable says which section runs next. "
    "Consider making each section a function.",
)
REFERENCE_BOX = Code(
    "T105",
    Rank.TIDY,
    "`&` parameter passed in a `Ref`",
    "The function cannot simply return the new value: not all its callers are known, or "
    "a caller could see the value after an error. Consider returning it.",
)
