"""Names for the types of Sage's objects, which has no type stubs."""

from typing import Any, TypeAlias

Element: TypeAlias = Any
Ideal: TypeAlias = Any
Integer: TypeAlias = Any
Matrix: TypeAlias = Any
Parent: TypeAlias = Any  # a module, a space of matrices or a category
Polynomial: TypeAlias = Any
Ring: TypeAlias = Any
Vector: TypeAlias = Any
