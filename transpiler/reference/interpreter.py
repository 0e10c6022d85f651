"""Running a program, and using what it has defined from Python."""

from __future__ import annotations

import math
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from typing import Any

import addyrt
from addyrt import ScriptError
from transpiler.library.rows import Role
from transpiler.options import Options
from transpiler.program import Unit

# Importing these registers their rules.
from transpiler.reference import (  # noqa: F401
    classes,
    flow,
    members,
    modules,
    patterns,
)
from transpiler.reference.base_classes import base_classes
from transpiler.reference.calls import instantiate
from transpiler.reference.coverage import Coverage, scripts_of
from transpiler.reference.expressions import operate
from transpiler.reference.functions import (
    as_function,
    native,
    parameter,
    row_parameters,
)
from transpiler.reference.library import Library, library_for
from transpiler.reference.machine import Machine, Oddity
from transpiler.reference.objects import ENGINE_MADE, ORIGIN, Class, class_of, fields_of
from transpiler.reference.places import class_named
from transpiler.reference.reflection import reflection_classes
from transpiler.reference.scopes import Frame, Names, Sort, Variable
from transpiler.syntax import nodes as n

_CONSTANTS = {
    "MININT": -(2**31),
    "MAXINT": 2**31 - 1,
    "MINFLOAT": -sys.float_info.max,
    "MAXFLOAT": sys.float_info.max,
    "EPSILON": 5e-324,
    "PI": math.pi,
    "E": math.e,
    "NAN": math.nan,
    "PINFINITY": math.inf,
    "NINFINITY": -math.inf,
    "MINDATE": datetime.min,
    "MAXDATE": datetime.max,
    "NEWLINE": os.linesep,
    "I": 1j,
}


def _builtins(m: Machine, dialect: str) -> Names:
    library = m.library_for(dialect)

    def call(helper: str, *args: Any) -> Any:
        return library.helper(helper)(*args)  # most are never used, so never loaded

    functions = {
        row.name: native(row_parameters(row), partial(call, row.fallback))
        for row in library.functions
    }
    functions["eval"] = native(
        [parameter("expression")], partial(modules.evaluate_text, m)
    )
    constants = {
        name: value
        for name, value in _CONSTANTS.items()
        if library.table.find(Role.CONSTANT, name)
    }
    bases = base_classes(m, dialect)
    m.root_classes[dialect] = bases["object"]
    known = {name: bases[name] for name in library.table.classes} | reflection_classes()
    return {
        **{name: Variable(it, Sort.FUNCTION) for name, it in functions.items()},
        **{name: Variable(it, Sort.CONSTANT) for name, it in constants.items()},
        **{name: Variable(it, Sort.CLASS) for name, it in known.items()},
        "__context": Variable(library.helper("dotnet.script_context")),
    }


class Interpreter:
    """One run of a program. All names are spelt as in the scripts.

    An uncaught error passes through as a Python exception, and `exit` as `SystemExit`.
    A deeply recursive script needs `transpiler.deep.with_deep_stack` around it.
    `libraries` can supply other helpers, to watch what a run does with its values.
    """

    def __init__(
        self,
        unit: Unit,
        options: Options | None = None,
        *,
        bindings: Mapping[str, Any] | None = None,
        coverage: Coverage | None = None,
        step_limit: int | None = None,
        on_statement: Callable[[Unit, n.Stmt], object] | None = None,
        libraries: Callable[[str], Library] = library_for,
    ) -> None:
        m = self._machine = Machine(unit, options or Options(), libraries)
        m.watchers += [coverage.record] if coverage else []
        m.watchers += [on_statement] if on_statement else []
        m.bindings = {name: Variable(it) for name, it in (bindings or {}).items()}
        for dialect in {each.dialect for each in scripts_of(unit)}:
            m.builtins[dialect] = _builtins(m, dialect)
        self.steps_left = step_limit

    @property
    def steps_left(self) -> int | None:
        """How many more statements may begin before `StepLimit`. None is no limit."""
        left = self._machine.steps_left
        return None if left == math.inf else int(left)

    @steps_left.setter
    def steps_left(self, count: int | None) -> None:
        self._machine.steps_left = math.inf if count is None else count

    @property
    def location(self) -> tuple[str, int]:
        """The path and line of the running statement, or of the one that failed."""
        unit, statement = self._machine.at
        return unit.source.path, statement.span.line

    @property
    def oddities(self) -> frozenset[Oddity]:
        """What the run has met so far, of the things that a module may do otherwise."""
        return frozenset(self._machine.oddities)

    def run(self, *, as_main: bool = True) -> None:
        """Run the top level, as the main script or as a library."""
        unit = self._machine.top.unit
        with addyrt.culture(self._machine.options.culture):
            name = "main" if as_main else unit.relative_path or unit.source.path
            modules.run_top_level(self._machine, name)

    def get(self, name: str) -> Any:
        return self._machine.read(name)

    def set(self, name: str, value: Any) -> None:
        self._machine.write(name, value)

    def call(self, name: str, /, *args: Any, **named: Any) -> Any:
        """Call a global function. A `Ref` stands for a variable passed to `&`."""
        with self._inside(None):
            return as_function(self.get(name))(*args, **named)

    def new(self, class_name: str, /, *args: Any, **named: Any) -> Any:
        cls = self._class(class_name)
        with self._inside(cls):
            return instantiate(self._machine, cls, lambda made: made(*args, **named))

    def call_method(self, owner: Any, name: str, /, *args: Any, **named: Any) -> Any:
        """Call a method of an object, or a static one of the class of that name."""
        with self._inside(self._holder(owner, name)):
            if isinstance(owner, str):
                return as_function(self.read(owner, name))(*args, **named)
            return members.method_of(self._machine, owner, name)(*args, **named)

    def read(self, owner: Any, name: str) -> Any:
        """A member of an object, or a static one of the class of that name."""
        m = self._machine
        with self._inside(self._holder(owner, name)):
            if isinstance(owner, str):
                member = members.static_member(m, self._class(owner), name)
                return members.read_declared(m, member, None)
            return members.read_member(m, owner, name)

    def write(self, owner: Any, name: str, value: Any) -> None:
        m = self._machine
        with self._inside(self._holder(owner, name)):
            if isinstance(owner, str):
                member = members.static_member(m, self._class(owner), name)
                members.write_declared(m, member, None, value)
            else:
                members.write_member(m, owner, name, value)

    def operate(self, symbol: str, left: Any, right: Any) -> Any:
        """Apply a binary operator, which may be the left operand's own."""
        with self._inside(class_of(left)):
            return operate(self._machine, symbol, left, right)

    def read_item(self, owner: Any, index: Any) -> Any:
        with self._inside(class_of(owner)):
            return members.read_item(self._machine, owner, index)

    def write_item(self, owner: Any, index: Any, value: Any) -> None:
        with self._inside(class_of(owner)):
            members.write_item(self._machine, owner, index, value)

    @staticmethod
    def is_thrown(error: BaseException) -> bool:
        """Whether a `throw` of the script raised an error, and not the engine."""
        return ORIGIN in vars(error) and ENGINE_MADE not in vars(error)

    @staticmethod
    def fields(instance: object) -> dict[str, Any]:
        """All the fields of an object. That of an automatic property `p` is `__p`."""
        return fields_of(instance)

    def _class(self, name: str) -> Class:
        if cls := class_named(self._machine, name):
            return cls
        raise ScriptError(f"there is no class {name}")

    def _holder(self, owner: Any, name: str) -> Class | None:
        cls = self._class(owner) if isinstance(owner, str) else class_of(owner)
        member = cls.find(name) if cls else None
        return member.holder if member else None

    @contextmanager
    def _inside(self, holder: Class | None) -> Iterator[None]:
        """Act with the rights of a class, in the program's culture."""
        m = self._machine
        frame = Frame(m.top.unit, m.top.library, [{}], holder=holder)
        with addyrt.culture(m.options.culture), m.running(frame):
            yield
