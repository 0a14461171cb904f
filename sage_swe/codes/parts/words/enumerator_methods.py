"""The methods of a code that return enumerators."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any

from sage.rings.integer_ring import ZZ

from sage_swe.arguments import integer
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.codes.requests import requests
from sage_swe.enumerators.points import checked_point, value_at
from sage_swe.enumerators.polynomials import Names, ring_with_names, to_polynomial
from sage_swe.modules.row_space import RowSpace
from sage_swe.rings.ideal_quotients import is_ideal_quotient
from sage_swe.routes.compositions import alphabet_labels, associates
from sage_swe.routes.expansion import require_expansion, swe_expansion_cost
from sage_swe.sage_types import Integer, Polynomial
from sage_swe.solvers.counts import all_counts
from sage_swe.solvers.problems import Complete, Symmetrized
from sage_swe.weights.metrics import NAMES, FixedMetric
from swe_engine.runtime.cost import Cost

_TASKS = ("swe", "complete", *NAMES)


@requests
class EnumeratorMethods(CountedCode):
    """The enumerators of a code, whose variables come alphabet by alphabet, the smallest first."""

    def _class_counts(self) -> dict[str, int]:
        """Return the number of classes of associates in each alphabet, by its label."""
        space = self._space
        if isinstance(space, RowSpace):
            return {"": space.ring.m + 1}
        return {label: len(associates(each)) for each, label in alphabet_labels(space).items()}

    def _swe_names(self) -> list[str]:
        counts = self._class_counts()
        names = []
        for label, count in counts.items():
            x, z = ("x", "z") if len(counts) == 1 else (f"x{label}_", f"z{label}")
            names += [*(f"{x}{r}" for r in range(count - 1)), z]
        return names

    def _check_swe_values(self, given: int) -> None:
        """Refuse a list that has not one value for each variable of the swe."""
        counts = self._class_counts()
        if given != sum(counts.values()):
            which = "one for each valuation and z last" if len(counts) == 1 else ", ".join(self._swe_names())
            raise ValueError(f"the swe has {sum(counts.values())} variables, {which}, not {given}")

    def symmetrized_weight_enumerator(self, names: Names = None, algorithm: str | None = None) -> Polynomial:
        r"""
        Return the symmetrized weight enumerator (swe) of this code.

        A word adds one monomial, in which the exponent of ``xr`` counts its
        entries of valuation ``r``, and that of ``z`` counts its zeros. Over
        a ring that is no chain ring, ``xr`` stands for ``associate_classes(R)[r]``.
        With several moduli each has its own variables, by rising modulus: ``x4_0``, ``x4_1``
        and ``z4`` are the ``x0``, ``x1`` and ``z`` of the coordinates modulo 4. Rings go by their sizes
        likewise, and two of one size are told apart by a letter, as in ``x4a_0`` and ``x4b_0``; `\ZZ/m` is the last.

        INPUT:

        - ``names`` -- (default: ``x0, ..., x(m-1), z``) names for the variables

        - ``algorithm`` -- (default: the one that is estimated to be faster)

          - ``'disjoint'`` -- count disjoint pairs, and apply the recursion of
            Duursma and Greferath
          - ``'enumeration'`` -- visit the words of the code or of its dual
          - ``'supports'`` -- over a field, count the sets of coordinates by their ranks

        EXAMPLES:

        Over ``Zmod(4)``, ``x0`` stands for 1 and 3, and ``x1`` for 2::

            sage: from sage_swe import *
            sage: C = LiftedQRCode(7, Zmod(4), extended=True)
            sage: C.symmetrized_weight_enumerator()
            16*x0^8 + x1^8 + 112*x0^4*x1^3*z + 112*x0^4*x1*z^3 + 14*x1^4*z^4 + z^8

        The Golay code over ``Zmod(8)`` has 2^36 words::

            sage: swe = LiftedGolayCode(Zmod(8)).symmetrized_weight_enumerator("u,v,w,z")
            sage: swe.number_of_terms(), swe(1, 1, 1, 1) == 2^36
            (153, True)

        A code with the moduli 2 and 4::

            sage: AdditiveCode([[1, 1, 2]], [2, 4, 4]).symmetrized_weight_enumerator()
            2*x2_0*x4_0*x4_1 + z2*x4_1*z4 + z2*z4^2

        The number of terms grows fast with ``m``. The weight distributions,
        ``swe_coefficient`` and ``evaluate_swe`` do not write them out.
        """
        ring = ring_with_names(self._swe_names(), names, self._space.length)
        if isinstance(self._space, RowSpace):
            require_expansion(self._known, self._space.ring.m, 0)
        return to_polynomial(Symmetrized(self._known, algorithm).answer().expand(), ring)

    def complete_weight_enumerator(self, names: Names = None) -> Polynomial:
        r"""
        Return the complete weight enumerator, in which ``xa`` counts the entries equal to ``list(R)[a]``.

        It comes from enumerating the code or its dual. Sage cannot list a quotient in several variables; there the
        order is that of :func:`ring_elements`. With several moduli, ``xm_a`` counts the entries ``a`` modulo ``m``.

        INPUT:

        - ``names`` -- (optional) names for the variables, as a list or as one string with commas

        EXAMPLES::

            sage: from sage_swe import *
            sage: RingLinearCode(matrix(Zmod(4), [[1, 1, 2]])).complete_weight_enumerator()
            x0^3 + x1^2*x2 + x0*x2^2 + x2*x3^2
            sage: AdditiveCode([[1, 1]], [2, 4]).complete_weight_enumerator()
            x2_0*x4_0 + x2_1*x4_1 + x2_0*x4_2 + x2_1*x4_3
        """
        terms = Complete(self._known).answer()
        labels = alphabet_labels(self._space)
        default: list[str] = []
        places: list[int] = []  # of the variables among the symbols of all alphabets
        for each, label in labels.items():
            alphabet = self._entry_alphabets()[self._space.alphabets.index(each)]
            has_own_order = not alphabet.is_integers and not is_ideal_quotient(alphabet.ring)
            symbols = alphabet.symbols(list(alphabet.ring)) if has_own_order else range(each.size)
            places += [len(default) + symbol for symbol in symbols]
            default += [f"x{a}" if len(labels) == 1 else f"x{label}_{a}" for a in range(each.size)]
        ring = ring_with_names(default, names, self._space.length)
        if places != sorted(places):
            terms = {itemgetter(*places)(exponents): count for exponents, count in terms.items()}
        return to_polynomial(terms, ring)

    def evaluate_swe(self, point: Sequence[Any], algorithm: str | None = None) -> Any:
        r"""
        Return the value of the swe at a point, without writing the swe out.

        INPUT:

        - ``point`` -- a list with a value for each variable, in any
          commutative ring that contains `\ZZ`. Floating-point numbers are taken
          as exact, and only the result is rounded.
        - ``algorithm`` -- as for :meth:`symmetrized_weight_enumerator`

        EXAMPLES:

        Count the words of the Golay code over `\ZZ/2^{50}` by their number of units::

            sage: from sage_swe import *
            sage: C = LiftedGolayCode(Zmod(2^50))
            sage: t = polygen(ZZ, "t")
            sage: C.evaluate_swe([t] + [1] * 50) // 2^(49 * 12)
            t^24 + 759*t^16 + 2576*t^12 + 759*t^8 + 1
        """
        values = list(point)
        self._check_swe_values(len(values))
        point = checked_point(values, len(values) - 1)
        return value_at(Symmetrized(self._known, algorithm).answer(), point)

    def swe_coefficient(self, exponents: Sequence[int], algorithm: str | None = None) -> Integer:
        r"""
        Return one coefficient of the swe, without writing the swe out.

        INPUT:

        - ``exponents`` -- one for each variable, such as those of ``x0, ..., x(m-1), z``
        - ``algorithm`` -- as for :meth:`symmetrized_weight_enumerator`

        EXAMPLES:

        The words with 8 units, 2 other nonzero entries and 14 zeros::

            sage: from sage_swe import *
            sage: LiftedGolayCode(Zmod(4)).swe_coefficient([8, 2, 14])
            12144
        """
        wanted = tuple(integer(exponent, "an exponent") for exponent in exponents)
        self._check_swe_values(len(wanted))
        if sum(wanted) != self._space.length:
            return ZZ(0)
        return ZZ(Symmetrized(self._known, algorithm).answer().coefficient(wanted))

    def cost_estimate(self, task: Any = "swe", algorithm: str | None = None) -> Cost:
        r"""
        Return an estimate of the time and memory that a count would take, before you start it.

        This is the estimate by which a request is accepted or refused. It is that of a typical code of this size and
        symmetry, so it gives the order of magnitude. Counts that are already done cost nothing.

        INPUT:

        - ``task`` -- ``'swe'`` (default), ``'complete'``, or the metric of a
          distribution, as for :meth:`weight`
        - ``algorithm`` -- as for :meth:`symmetrized_weight_enumerator`

        EXAMPLES::

            sage: from sage_swe import *
            sage: C = LiftedQRCode(47, Zmod(16), extended=True)
            sage: C.cost_estimate("homogeneous").seconds < 10
            True
            sage: C.cost_estimate("homogeneous", algorithm="enumeration")
            about ... years on one core and about ... MB, by 'enumeration'
            sage: AdditiveCode([[1, 1]], [2, 4]).cost_estimate({2: "hamming", 4: {1: 1, 2: 5, 3: 1}}).seconds < 1
            True
        """
        known = self._known
        task = task.lower() if isinstance(task, str) else task
        if not (isinstance(task, Mapping | FixedMetric) or callable(task) or task in _TASKS):
            raise ValueError(f"task must be one of {', '.join(map(repr, _TASKS))}, a dict or a function, not {task!r}")
        if not isinstance(task, str) or task in NAMES:
            return all_counts(known, self._weight(task), algorithm).estimate()
        if task == "swe":
            counting = Symmetrized(known, algorithm).estimate()
            space = self._space
            return counting + swe_expansion_cost(known, space.ring.m) if isinstance(space, RowSpace) else counting
        if algorithm not in (None, "enumeration"):
            raise ValueError(f"only 'enumeration' gives {task!r} counts for this code")
        return Complete(known).estimate()
