"""Names for the types of Sage's objects, which has no type stubs."""

from typing import Any, TypeAlias

Element: TypeAlias = Any
Integer: TypeAlias = Any
Matrix: TypeAlias = Any
Polynomial: TypeAlias = Any
Ring: TypeAlias = Any
Vector: TypeAlias = Any
