"""What ``TestSuite(C).run()`` checks of a code, beyond the axioms of a module."""

from __future__ import annotations

from typing import Any

from sage_swe.codes.parts.module.structure import CodeStructure
from sage_swe.codes.parts.words.counted_code import CountedCode
from sage_swe.enumerators.evaluation import dual_point
from sage_swe.enumerators.points import checked_point, value_at
from sage_swe.enumerators.weights import hamming_distribution
from sage_swe.modules.modules import linear_span
from sage_swe.modules.row_space import RowSpace
from sage_swe.solvers.knowledge import Knowledge
from sage_swe.solvers.problems import ENUMERATING, Distribution, Symmetrized
from swe_engine.runtime.budget import request

_QUICK_SECONDS = 1.0


class Invariants(CodeStructure, CountedCode):
    """The ``_test`` methods of :class:`~sage_swe.RingLinearCode`."""

    @request
    def _test_duality(self, **options: Any) -> None:
        """Check that the parity checks span the orthogonal complement."""
        tester = self._tester(**options)
        space = self._space
        if not self._alphabet.is_chain:  # where Sage's own zero test may fail, and the sizes need not fit
            tester.assertFalse(any((space.generators @ space.dual.generators.transpose()).symbols()))
            tester.assertTrue(space.dual.dual.contains(space.generators))
            return
        checks = self.parity_check_matrix()
        tester.assertTrue((self.generator_matrix() * checks.transpose()).is_zero())
        spans = [linear_span(self._alphabet.rows(rows)) for rows in (self.generator_matrix(), checks)]
        tester.assertEqual(spans[0].size(), self.cardinality())
        tester.assertEqual(spans[0].size() * spans[1].size(), space.ring.size**space.length)

    @request
    def _test_encoding(self, **options: Any) -> None:
        """Check that a random word is a member, and that its message gives it back."""
        tester = self._tester(**options)
        word = self.random_element()
        tester.assertIn(word, self)
        if self._alphabet.is_chain:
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
        routes = [Symmetrized(self._known, algorithm).as_route() for algorithm in ENUMERATING]
        swes = [route.run() for route in routes if route.cost.seconds < _QUICK_SECONDS]
        point = checked_point(range(2, space.ring.m + 3), space.ring.m)
        for swe in swes:
            tester.assertEqual(sum(hamming_distribution(swe).values()), self.cardinality())
            tester.assertEqual(value_at(swe, point), value_at(swes[0], point))
        dual = Symmetrized(Knowledge(space.dual), "enumeration").as_route()
        if swes and dual.cost.seconds < _QUICK_SECONDS:
            ys, zs = dual_point(space.ring.q, point[:-1], point[-1])
            tester.assertEqual(value_at(swes[0], [*ys, zs[-1]]), self.cardinality() * value_at(dual.run(), point))
