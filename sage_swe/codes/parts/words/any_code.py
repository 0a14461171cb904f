"""The methods that every code has."""

from __future__ import annotations

from sage_swe.codes.parts.words.constructions import Constructions
from sage_swe.codes.parts.words.coset_methods import CosetMethods
from sage_swe.codes.parts.words.duality import Duality
from sage_swe.codes.parts.words.enumerator_methods import EnumeratorMethods
from sage_swe.codes.parts.words.gray_methods import GrayMethods
from sage_swe.codes.parts.words.group_methods import GroupMethods
from sage_swe.codes.parts.words.habits import FieldHabits
from sage_swe.codes.parts.words.image_methods import ImageMethods
from sage_swe.codes.parts.words.invariants import Invariants
from sage_swe.codes.parts.words.lattice_methods import LatticeMethods
from sage_swe.codes.parts.words.not_offered import NotOffered
from sage_swe.codes.parts.words.support_methods import SupportMethods
from sage_swe.codes.parts.words.weight_methods import WeightMethods
from sage_swe.codes.parts.words.word_structure import WordStructure
from sage_swe.modules.code_space import SomeSpace


class AnyCode(
    Duality[SomeSpace],
    Constructions[SomeSpace],
    GroupMethods[SomeSpace],
    Invariants[SomeSpace],
    WordStructure,
    EnumeratorMethods,
    WeightMethods,
    SupportMethods,
    CosetMethods,
    GrayMethods,
    ImageMethods,
    LatticeMethods,
    FieldHabits,
    NotOffered,
):
    """A kind of code inherits these, and writes the private methods that they leave abstract."""
