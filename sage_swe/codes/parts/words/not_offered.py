"""What a code inherits from Sage's category of modules and cannot do. Each such method says so."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any, NoReturn

from sage.matrix.operation_table import OperationTable
from sage.structure.parent import Parent

from sage_swe.codes.parts.words.parent import CodeParent
from sage_swe.codes.requests import requests
from sage_swe.distance.scan import list_cost
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import capped


def _refusing(what: str, instead: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: Any, **options: Any) -> NoReturn:
        raise NotImplementedError(f"a code does not offer {what}; {instead}")

    refuse.__doc__ = f"Not offered; {instead}."
    return refuse


_by_images = _refusing("homomorphisms by images", "multiply its words or its generator_matrix() by a matrix")


@requests
class NotOffered(CodeParent):
    """Sage would fail deep inside these methods, or never end."""

    quotient = _refusing("quotients", "D.syndrome(word) tells the cosets of a subcode D apart")
    tensor = tensor_square = __mul__ = _refusing("products", "take the tensor_product of the generator matrices")
    objgen = inject_variables = _refusing("named generators", "gens() returns the generators")
    __pari__ = _refusing("a form in PARI", "convert its generator_matrix()")

    def hom(self, im_gens: Any, codomain: Any = None, check: Any = None) -> Any:
        """Return the natural map into a parent. Maps by the images of the generators are not offered."""
        return super().hom(im_gens, codomain, check) if isinstance(im_gens, Parent) else _by_images()

    def addition_table(self, names: Any = "letters", elements: Any = None) -> Any:
        """Return the table of the sums of all words, if it keeps within the limits."""
        size = self._space.size() if elements is None else len(elements)
        require(
            list_cost(capped(size**2), self._space.length), "this addition table", "give the words of a small subcode"
        )
        return OperationTable(self, operator.add, names, elements)
