"""What ``TestSuite(C).run()`` checks of a code, beyond the axioms of a module."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.parts.words.related_codes import RelatedCodes
from sage_swe.enumerators.evaluation import dual_point
from sage_swe.enumerators.points import checked_point, value_at
from sage_swe.enumerators.weights import hamming_distribution
from sage_swe.modules.code_space import SomeSpace
from sage_swe.modules.local_factors import is_frobenius
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import Distribution, Symmetrized
from swe_engine.runtime.budget import request

_QUICK_SECONDS = 1.0


class Invariants(RelatedCodes[SomeSpace]):
    """The ``_test`` methods of a code."""

    @request
    def _test_duality(self, **options: Any) -> None:
        """Check that the dual is orthogonal to the code, and as large as the ring lets us know."""
        tester = self._tester(**options)
        space, form = self._space, self._form()
        dual = form.dual(space)
        tester.assertFalse(any(form.products(space.generators, dual.generators).symbols()))
        tester.assertTrue(form.dual(dual).contains(space.generators))
        if isinstance(space, RowSpace) or is_frobenius(space.ring):
            # The spans are taken anew, as a space may know its size without its rows.
            tester.assertEqual(space.span(space.generators).size(), self.cardinality())
            tester.assertEqual(space.span(dual.generators).size(), space.index())

    @request
    def _test_encoding(self, **options: Any) -> None:
        """Check that a random word is a member, and that its message gives it back."""
        tester = self._tester(**options)
        word = self.random_element()
        tester.assertIn(word, self)
        if self._space.ring.degree == 1 or isinstance(self._space, RowSpace):  # elsewhere Sage's zero test may fail
            tester.assertTrue(self.syndrome(word).is_zero())
        tester.assertEqual(self.encode(self.unencode(word)), word)

    @request
    def _test_enumerators(self, **options: Any) -> None:
        """Check that the algorithms that are quick agree with each other, the size, and MacWilliams's identity."""
        tester = self._tester(**options)
        space = self._space
        if not isinstance(space, RowSpace):
            counting = Distribution(self._known, self._weight("hamming")).as_route()
            if counting.cost.seconds < _QUICK_SECONDS:
                tester.assertEqual(sum(counting.run().values()), self.cardinality())
            return
        routes = [Symmetrized(self._known, algorithm).as_route() for algorithm in ("disjoint", "enumeration")]
        swes = [route.run() for route in routes if route.cost.seconds < _QUICK_SECONDS]
        point = checked_point(range(2, space.ring.m + 3), space.ring.m)
        for swe in swes:
            tester.assertEqual(sum(hamming_distribution(swe).values()), self.cardinality())
            tester.assertEqual(value_at(swe, point), value_at(swes[0], point))
        dual = Symmetrized(Knowledge(space.dual), "enumeration").as_route()
        if swes and dual.cost.seconds < _QUICK_SECONDS:
            ys, zs = dual_point(space.ring.q, point[:-1], point[-1])
            tester.assertEqual(value_at(swes[0], [*ys, zs[-1]]), self.cardinality() * value_at(dual.run(), point))
