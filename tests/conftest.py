import gc

import pytest

from sage_swe import swe_options
from sage_swe.routes.partials import family_tables
from sage_swe.solvers import planner


def pytest_collection_finish():
    """Keep Sage and the tests themselves from the garbage collector, which would pass through them again and again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def fresh_state():
    """Give each test empty tables, and undo any option that it sets."""
    family_tables.cache_clear()
    with swe_options():
        yield


@pytest.fixture
def short_collections():
    """
    Keep the objects of earlier tests from the garbage collector, for a test that waits for a signal or a limit.

    Python drops an interrupt that falls into a collection, and pytest then keeps it. For as long as an interrupt is
    alive, Sage 9.5 collects whenever it frees an integer, so the test would never end.
    """
    gc.collect()
    gc.freeze()
    yield
    gc.collect()


@pytest.fixture
def take_last_route(monkeypatch):
    """Return a switch that makes the planner take the route that a solver lists last, whatever its price."""
    return lambda: monkeypatch.setattr(planner._Planner, "_choices", lambda self: self._routes[-1:])


@pytest.fixture
def keeps_its_route(monkeypatch):
    """On a busy machine the planner may leave a route for its rival, and a checkpoint then holds half of the first."""
    monkeypatch.setattr(planner._Planner, "_seconds_for", lambda *_: float("inf"))
