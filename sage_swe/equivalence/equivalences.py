"""What the methods for automorphism groups and canonical forms ask of a code."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

from sage_swe.equivalence.decomposition import Symmetries
from sage_swe.equivalence.word_graph import Colour
from sage_swe.maps.semimonomial import Automorphism, SemilinearSymmetries


class Equivalences(ABC):
    """The symmetries of one code under each equivalence."""

    @abstractmethod
    def monomial(self, equivalence: str, colours: Sequence[Colour] | None = None) -> Symmetries:
        """Return those under the units of an equivalence, and the permutations that keep some colours."""

    @property
    @abstractmethod
    def semilinear(self) -> SemilinearSymmetries:
        """Those under all units and all automorphisms of the ring."""

    @abstractmethod
    def identity(self) -> Automorphism:
        """Return the identity of the ring."""
