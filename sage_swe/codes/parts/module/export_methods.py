"""The ways out of a code to other systems."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.requests import requests
from sage_swe.formats import export


@requests
class ExportMethods(CodeStructure):
    """The text of a :class:`~sage_swe.RingLinearCode`."""

    def export(self, system: str) -> str:
        r"""
        Return text to paste into ``'magma'`` or ``'gap'``. :func:`read_matrix` reads it back.

        It defines the generator matrix ``G``. For Magma it also defines the ring
        ``R`` and, over fields, `\ZZ/N` and Galois rings, the code ``C``. GAP has
        no quotients of polynomial rings over `\ZZ/p^k`, so there a companion matrix
        stands for their generator. ``libgap(C)`` gives that same ``G``.

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = RingLinearCode(matrix(Zmod(4), [[1, 1, 3], [0, 2, 2]]))
            sage: print(C.export("magma"))
            R := Integers(4);
            G := Matrix(R, [
              [1, 1, 3],
              [0, 2, 2]
            ]);
            C := LinearCode(G);
            sage: sage_input(C)
            codes.RingLinearCode(matrix(Zmod(4), [[1, 1, 3], [0, 2, 2]]))
        """
        writers = {"magma": export.for_magma, "gap": export.for_gap}
        if not isinstance(system, str) or system.lower() not in writers:
            raise ValueError(f"the system must be 'magma' or 'gap', not {system!r}")
        return writers[system.lower()](self._space.generators, self._alphabet)

    def _magma_init_(self, magma: Any) -> str:
        if self._alphabet.is_integers:
            return export.magma_expression(self._space.generators, self._alphabet)
        return f"LinearCode({self._alphabet.matrix(self._space.generators)._magma_init_(magma)})"

    def _gap_init_(self) -> str:
        return export.gap_expression(self._space.generators, self._alphabet)

    _libgap_init_ = _gap_init_

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        return builder.name("codes").RingLinearCode(export.for_sage(builder, self._space.generators, self._alphabet))
