"""The tables that come with the manual, against what is known of them by other routes."""

from pathlib import Path

import pytest
from sage.all import Zmod

from sage_swe import LiftedQRCode, macwilliams_transform
from sage_swe.solvers.pairs import PairSearches

TABLES = Path(__file__).parents[1] / "docs" / "tables"


# The distances are those that the search for light words proves.
@pytest.mark.parametrize(("length", "hamming", "lee"), [(90, 18, 24), (98, 16, 28), (104, 20, 32)])
def test_a_table_of_the_results(length, hamming, lee, monkeypatch):
    code = LiftedQRCode(length - 1, Zmod(4), extended=True)
    assert code.cost_estimate("lee").seconds > 10  # no table is read unasked
    monkeypatch.setattr(PairSearches, "_run", None)
    code.load_table(TABLES / f"qr{length}.json")
    swe = code.symmetrized_weight_enumerator()
    assert macwilliams_transform(swe, 2) == swe
    assert swe(1, 1, 1) == 2**length
    assert list(code.lee_weight_distribution())[1] == lee
    assert next(weight for weight, count in enumerate(code.weight_distribution()) if weight and count) == hamming
