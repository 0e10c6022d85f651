"""The reference evaluator: slow, and simple enough to be checked by reading.

It walks the syntax tree, looks every name up when it is used, and leaves operations on
values to `addyrt`'s generic helpers. It shares no analysis with the translator.
"""

from transpiler.reference.coverage import Coverage, statements
from transpiler.reference.interpreter import Interpreter
from transpiler.reference.machine import Oddity, StepLimit

__all__ = ["Coverage", "Interpreter", "Oddity", "StepLimit", "statements"]
