"""What a search over pairs gains by extending the word with fewer lifts, and by the swap."""

from __future__ import annotations

import math
from unittest import mock

from measure import expect, extended_qr, measure, report
from short_cases import random_free

from sage_swe import RingLinearCode
from swe_engine.pairs import cost


def steering() -> None:
    """The search over pairs, against one that keeps to a fixed path and has no swap, both on one core."""
    rows = random_free(8, 40, 20)
    for case, task in [
        ("swe, random [40, 20] over Z/8", lambda: RingLinearCode(rows).symmetrized_weight_enumerator()),
        ("whole table, binary length 48", lambda: extended_qr(47, 2**100).weight_distribution()),
    ]:
        steered = measure(task, 1, workers=1)
        with mock.patch.object(cost, "_WORTH_PIECES", math.inf):
            fixed = measure(task, 1, workers=1)
        report(case, steered.seconds, "the fixed path", fixed.seconds / steered.seconds)
        expect(case, steered.value == fixed.value)
