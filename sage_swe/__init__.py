r"""
Linear codes over `\ZZ/p^m` and all other finite commutative rings, and their exact symmetrized weight enumerators.

EXAMPLES::

    sage: from sage_swe import *
    sage: LiftedQRCode(7, Zmod(4), extended=True).symmetrized_weight_enumerator()
    16*x0^8 + x1^8 + 112*x0^4*x1^3*z + 112*x0^4*x1*z^3 + 14*x1^4*z^4 + z^8
"""

try:
    import sage.all  # noqa: F401  first, or Sage's own modules import each other in a circle
except ModuleNotFoundError as error:
    if error.name not in ("sage", "sage.all"):
        raise
    raise ImportError(
        "sage_swe needs SageMath. Install it into the Sage that you have, as its README says, or install "
        'Sage along with it: pip install ".[passagemath]" in the source folder.'
    ) from None

try:
    import swe_engine.runtime.kernel  # noqa: F401
except ModuleNotFoundError:
    raise ImportError(
        f"the sage_swe in {__path__[0]} lacks its compiled part. If that is the source folder, it hides the "
        "installed package: start Sage in another folder, or run `make sage` in this one."
    ) from None

from sage.coding import codes_catalog as _sage_catalog

from sage_swe.codes.additive_code import AdditiveCode
from sage_swe.codes.channel import LeeErrorChannel
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.codes.stabilizer_code import CSSCode, StabilizerCode
from sage_swe.earlier.pickles import forward_old_names as _forward_old_names
from sage_swe.enumerators.plot import plot_weight_distribution
from sage_swe.enumerators.transforms import (
    down_transform,
    macwilliams_transform,
    next_symmetrized_weight_enumerator,
    split_disjoint_enumerator,
    sum_partial_enumerators,
    up_transform,
)
from sage_swe.families.cyclic import RingCyclicCode, cyclic_codes
from sage_swe.families.golay import LiftedGolayCode, Octacode
from sage_swe.families.group_codes import GroupCode, group_ring_matrix
from sage_swe.families.kerdock import (
    CalderbankMcGuireCode,
    DelsarteGoethalsCode,
    GoethalsCode,
    KerdockCode,
    PreparataCode,
)
from sage_swe.families.lifted_cyclic import LiftedCyclicCode
from sage_swe.families.lifted_qr import LiftedQRCode
from sage_swe.families.polycyclic import PolycyclicCode
from sage_swe.families.quasi_twisted import (
    DoubleCirculantCode,
    FourCirculantCode,
    FourNegacirculantCode,
    QuasiTwistedCode,
)
from sage_swe.families.reed_muller import RingReedMullerCode
from sage_swe.families.simplex import RingHadamardCode, RingSimplexCode
from sage_swe.families.trace import TraceCode
from sage_swe.formats.reader import read_matrices, read_matrix
from sage_swe.research.bounds.size_bound import size_bound
from sage_swe.research.searches.template_search import search_codes
from sage_swe.research.self_dual.classification import self_dual_codes
from sage_swe.rings.associates import associate_classes, ring_elements
from sage_swe.rings.galois_ring import GaloisRing
from swe_engine import __version__ as __version__
from swe_engine.runtime.options import swe_options

__all__ = [
    "AdditiveCode",
    "CSSCode",
    "CalderbankMcGuireCode",
    "DelsarteGoethalsCode",
    "DoubleCirculantCode",
    "FourCirculantCode",
    "FourNegacirculantCode",
    "GaloisRing",
    "GoethalsCode",
    "GroupCode",
    "KerdockCode",
    "LeeErrorChannel",
    "LiftedCyclicCode",
    "LiftedGolayCode",
    "LiftedQRCode",
    "Octacode",
    "PolycyclicCode",
    "PreparataCode",
    "QuasiTwistedCode",
    "RingCyclicCode",
    "RingHadamardCode",
    "RingLinearCode",
    "RingReedMullerCode",
    "RingSimplexCode",
    "StabilizerCode",
    "TraceCode",
    "associate_classes",
    "cyclic_codes",
    "down_transform",
    "group_ring_matrix",
    "macwilliams_transform",
    "next_symmetrized_weight_enumerator",
    "plot_weight_distribution",
    "read_matrices",
    "read_matrix",
    "ring_elements",
    "search_codes",
    "self_dual_codes",
    "size_bound",
    "split_disjoint_enumerator",
    "sum_partial_enumerators",
    "swe_options",
    "up_transform",
]

_forward_old_names()

for _name in __all__:
    # A later Sage may have a code of the same name, which then stays.
    if _name.lower().endswith("code") and not hasattr(_sage_catalog, _name):
        setattr(_sage_catalog, _name, globals()[_name])
