"""
The list of all algorithms. To add one, write it in ``reductions`` or ``routes``, and name it here.

The order matters in three ways. Among favourites of one price, the first that yields ways wins. For a minimum weight,
the algorithms are asked in turn until one has something to try at once, and the rest only if that fails. So a favourite
stands before ``InformationSets``, whose quick try settles most short codes. And the time for bounds goes to the first
algorithm that takes it.
"""

from sage_swe.reductions.components import Components
from sage_swe.reductions.cycle import WithItsShift
from sage_swe.reductions.dual import Dual
from sage_swe.reductions.image import Image
from sage_swe.reductions.socle import Socle
from sage_swe.reductions.summands import Summands
from sage_swe.routes.algebra import Algebra
from sage_swe.routes.chain_enumerators import DisjointPairs, Enumeration, FromEnumerator, OwnGroup
from sage_swe.routes.compositions import Compositions
from sage_swe.routes.coordinate_sets import CoordinateSets
from sage_swe.routes.coset_tables import CosetTables
from sage_swe.routes.dual_counts import DualCounts
from sage_swe.routes.gleason import Gleason
from sage_swe.routes.groups import Graphs
from sage_swe.routes.hunt import Hunts
from sage_swe.routes.lattice import ShortVectors
from sage_swe.routes.light_residues import LightResidues
from sage_swe.routes.narrowing import Narrowing
from sage_swe.routes.power_moments import PowerMoments
from sage_swe.routes.readings import FromDistribution, FromList
from sage_swe.routes.scan import Scan
from sage_swe.routes.search import InformationSets
from sage_swe.routes.sparse_checks import SparseChecks
from sage_swe.routes.split_weights import SplitWeights
from sage_swe.routes.subcodes import Subcodes
from sage_swe.routes.torsion_cosets import TorsionCosets
from sage_swe.solvers.problems import CATALOGUE

CATALOGUE.extend(
    [
        TorsionCosets(),
        Components(),
        Socle(),
        SparseChecks(),
        Image(is_tight=True),
        InformationSets(),
        Algebra(),
        WithItsShift(),
        Hunts(),
        Image(is_tight=False),
        Summands(),
        Scan(),
        Narrowing(),
        LightResidues(),
        DualCounts(),
        FromDistribution(),
        FromList(),
        ShortVectors(),
        CosetTables(),
        Enumeration(),
        DisjointPairs(),
        Gleason(),
        PowerMoments(),
        Compositions(),
        CoordinateSets(),
        Subcodes(),
        SplitWeights(),
        Dual(),
        FromEnumerator(),
        OwnGroup(),
        Graphs(),
    ]
)
