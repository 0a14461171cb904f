"""The planner on made-up routes, and easy requests that need it to see every route."""

import math
import random

import pytest
from awkward import random_code
from sage.all import Zmod, block_diagonal_matrix, matrix, vector

from sage_swe import LiftedGolayCode, Octacode, RingHadamardCode, RingLinearCode, swe_options
from sage_swe.decoding import profiles
from sage_swe.decoding.syndromes import CosetTable
from sage_swe.solvers.planner import Offer, Question, Route, Trial, settled
from swe_engine.runtime.budget import current_budget, request, require
from swe_engine.runtime.cost import Cost
from swe_engine.runtime.overrun import Overrun


def route(name, estimate, truth=None, log=None, **others):
    """Return a route that finds out its true time as it begins."""

    def run():
        if log is not None:
            log.append(name)
        require(Cost(truth or estimate), "", "")
        return name

    return Route(Cost(estimate, 0, name), run, **others)


def answer(*ways):
    return request(Question(lambda: ways, "this test", "try again").answer)()


def test_the_cheapest_route_that_fits_is_taken():
    greedy = Route(Cost(1, 1e15, "greedy"), None)
    assert answer(route("slow", 100), greedy, route("quick", 10)) == "quick"


def test_a_route_gives_way_and_comes_back_if_its_rival_is_worse():
    log = []
    assert answer(route("a", 1, 50, log), route("b", 2, 500, log)) == "a"
    assert log == ["a", "b", "a"]


def test_routes_of_one_model_are_corrected_together():
    log = []
    assert answer(route("a", 1, 1000, log), route("a", 2, 2000, log), route("b", 30, 30, log)) == "b"
    assert log == ["a", "b"]


def test_an_offer_is_priced_only_once_it_is_worth_it():
    offer = Offer(lambda: [route("offered", 0.5)], worth=5)
    assert answer(route("plain", 1), offer) == "plain"
    assert answer(route("plain", 10), offer) == "offered"
    assert answer(route("plain", 1, 1000), offer) == "offered"


def test_a_trial_gets_its_share_and_no_estimate_runs_it():
    shares = []

    def work():
        shares.append(current_budget().available())
        return [settled("tried")]

    ways = [route("plain", 100), Trial(work, share=0.02)]
    assert Question(lambda: ways).estimate().algorithm == "plain"
    assert answer(*ways) == "tried"
    assert shares == [2]


def test_an_offer_that_is_slow_to_price_holds_up_no_other():
    def slow():
        require(Cost(100), "", "")
        return [route("slow", 1)]

    assert answer(Offer(slow, 0.01), Offer(lambda: [route("other", 3)], 0.1)) == "other"
    assert answer(Offer(slow, 0.01), Offer(lambda: [route("other", 3000)], 0.1)) == "slow"


def test_a_route_that_was_begun_is_resumed_whatever_its_price(tmp_path):
    ways = route("quick", 1), route("begun", 1e9, 1, begun=lambda: True)
    assert answer(*ways) == "quick"
    swe_options(checkpoint=tmp_path)
    assert answer(*ways) == "begun"


def test_refusals():
    blocked = Route.blocked(Cost(1), "it is too wide")
    with pytest.raises(ValueError, match=r"this test would take about 12 days .* by 'a'; try again"):
        answer(blocked, route("a", 1e6))
    with pytest.raises(ValueError, match=r"this test would take about 120 days .* by 'a'; try again"):
        answer(blocked, route("a", 1, 1e7))
    with pytest.raises(ValueError, match="this test is beyond the bounds of the kernels; it is too wide"):
        answer(blocked)


def test_a_route_that_meets_a_bound_of_its_kernel_gives_way():
    def run():
        raise Overrun(Cost(math.inf))

    assert answer(Route(Cost(1), run), route("other", 1000)) == "other"


def test_a_long_thin_code_is_enumerated():
    source, ring = random.Random(0), Zmod(8)
    rows = [[factor * source.randrange(8) for _ in range(129)] for factor in [1] * 6 + [2] * 3]
    code = RingLinearCode(matrix(ring, rows))
    swe_options(max_seconds=2)
    assert code.minimum_euclidean_distance() == RingLinearCode(matrix(ring, rows)).minimum_euclidean_distance(
        "enumeration"
    )


def test_the_lightest_words_over_deep_rings():
    swe_options(max_seconds=10)
    assert RingLinearCode(matrix(Zmod(2**30), [[2**29] * 3])).minimum_weight_words() == [
        vector(Zmod(2**30), [2**29] * 3)
    ]
    words = LiftedGolayCode(Zmod(2**100)).minimum_weight_words()
    octads = LiftedGolayCode(Zmod(2)).minimum_weight_words()
    assert [list(word) for word in words] == [[2**99 * int(entry) for entry in octad] for octad in octads]
    assert len(words) == 759
    assert len(RingLinearCode(matrix(Zmod(2**100), [[2**90] * 3, [0, 2**99, 2**99]])).words_of_weight(3)) == 2**11 - 3


def test_weights_that_no_machine_word_holds():
    metric = {1: 2**70, 2: 2**70 + 1, 3: 2**70}
    for code in Octacode(), LiftedGolayCode(Zmod(4)):
        assert code.minimum_weight_words(metric) == code.minimum_weight_words()


def test_the_gray_image_of_a_small_code_over_a_deep_ring():
    swe_options(max_seconds=2)
    assert RingHadamardCode((1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0)).gray_image().is_linear()


def test_the_cosets_of_a_repetition_code():
    code = RingLinearCode(matrix(Zmod(4), [[1] * 20]))
    assert code.covering_radius("lee") == 20
    assert sum(code.coset_leader_weights("lee").values()) == 4**19


@pytest.mark.parametrize("metric", ["hamming", "lee", {1: 1, 2: 5, 3: 2}])
@pytest.mark.parametrize("seed", range(3))
def test_profiles_agree_with_the_table(seed, metric):
    rows = random_code(4, 3, 2, seed).generator_matrix().matrix_from_columns([0, 0, 0, 1, 1, 1, 2, 2])
    code = RingLinearCode(rows)
    space, weight = code._space, code._weight(metric)
    assert profiles.leader_weights(space, weight) == CosetTable(space, weight).counts()


def test_an_offer_that_was_priced_in_the_end_is_no_reason_for_a_refusal():
    def slow():
        require(Cost(1), "", "")
        return [Route.blocked(Cost(1), "it is too wide")]

    with pytest.raises(ValueError, match="beyond the bounds of the kernels; it is too wide"):
        answer(Offer(slow, 0.01), Offer(list, 0.1))


def test_small_codes_with_huge_weights():
    assert len(RingLinearCode(matrix(Zmod(2**33), [[2**32] * 2])).minimum_weight_words("euclidean")) == 1
    assert RingLinearCode(matrix(Zmod(2**40), [[2**39] * 2])).weight_counts("euclidean", 2**79) == {0: 1, 2**79: 1}


def test_the_generators_may_settle_a_distance():
    assert RingLinearCode(matrix(Zmod(2**100), [[1]])).minimum_lee_distance() == 1
    code = LiftedGolayCode(Zmod(2**17))
    assert 0 < code.weight(code.word_lighter_than(2**30, "homogeneous"), "homogeneous") < 2**30
    with pytest.raises(ValueError, match="so far 3 <= d <= 7"):
        RingLinearCode(matrix(Zmod(2**100), [[1, 1, 5]])).minimum_lee_distance()


def test_a_coset_leader_of_a_direct_sum():
    code, source = RingLinearCode(block_diagonal_matrix([Octacode().generator_matrix()] * 16)), random.Random(0)
    blocks = [source.choices(range(4), k=8) for _ in range(16)]
    word = vector(Zmod(4), [entry for block in blocks for entry in block])
    leader = code.coset_leader(word, "lee")
    assert leader - word in code
    assert code.weight(leader, "lee") == sum(
        Octacode().weight(Octacode().coset_leader(each, "lee"), "lee") for each in blocks
    )
