"""The public iterators: after interrupts, as copies, in print, and when Sage's free modules read them."""

import random
from contextlib import suppress
from copy import copy, deepcopy
from itertools import chain, islice, product
from pathlib import Path
from types import GeneratorType

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, Zmod, dumps, identity_matrix, load, loads, matrix, parallel, span, vector
from sage.version import version as sage_version
from stress.iterators import FAILURES, ITERATORS, circulant_template, fail_each_check, interrupt_bytecodes
from stress.setbacks import Checks

from sage_swe import KerdockCode, Octacode, RingLinearCode, cyclic_codes, search_codes
from sage_swe.codes.requests import Steps
from sage_swe.listings import in_batches, mapped, numbers, remembered

STORED = Path(__file__).parents[1] / "stored"
FILES = "codes/requests.py", "listings.py", "ideals.py", "summands.py", "template_search.py", "gray_image.py"


@pytest.mark.parametrize("name", ITERATORS)
def test_an_iterator_goes_on_after_each_check(name):
    assert all(fail_each_check(name, failure) for failure in FAILURES)


@pytest.mark.parametrize("name", ITERATORS)
def test_an_iterator_goes_on_after_some_bytecodes(name):
    assert interrupt_bytecodes(name, FILES, lambda numbers: random.Random(0).sample(numbers, 10))


def test_an_item_is_handed_over_whatever_bytecode_is_interrupted():
    assert interrupt_bytecodes("words over Z/6", ("codes/requests.py",), lambda numbers: numbers[:400]) > 400


def under_alarms(items):
    source = random.Random(0)
    found = [next(items)]  # the first step factors or lifts a polynomial, and PARI itself can crash under many alarms
    longest = 0.002
    while True:
        before = len(found)
        try:
            alarm(source.uniform(0.1, 1) * longest)
            found.extend(items)
            cancel_alarm()
            return found
        except AlarmInterrupt:
            longest = 0.002 if len(found) > before else 1.5 * longest  # so that a slow machine gets on too


@pytest.mark.usefixtures("short_collections")
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")  # an alarm within a finalizer
@pytest.mark.parametrize(
    ("make", "count"),
    [
        (lambda: search_codes(circulant_template(Zmod(4), 6), 1, "lee"), 4096),
        (lambda: cyclic_codes(8, Zmod(4)), 135),
        (lambda: iter(KerdockCode(5)), 4096),
        (lambda: iter(Octacode().gray_image()), 256),
    ],
)
def test_repeated_alarms_lose_nothing(make, count):
    expected = list(make())
    assert len(expected) == count
    assert under_alarms(make()) == expected


def test_a_batch_that_is_always_interrupted_is_shortened():
    def make(indices):
        if len(indices) > 2:
            raise KeyboardInterrupt
        return indices

    steps = Steps(in_batches(make, 20, 100), lambda: "numbers")
    found = []
    for _ in range(50):
        with suppress(KeyboardInterrupt):
            found.extend(steps)
    assert found == list(range(20))


def test_earlier_steps_are_not_made_again():
    with Checks().in_force() as whole:
        list(cyclic_codes(8, Zmod(4)))
    found = []
    with Checks("interrupt", whole.count - 5).in_force() as interrupted:
        codes = cyclic_codes(8, Zmod(4))
        with pytest.raises(KeyboardInterrupt):
            found.extend(codes)
        found.extend(codes)
    assert len(found) == 135
    assert interrupted.count <= whole.count + 3  # the matrices check too, at intervals that earlier work has shifted


@pytest.mark.parametrize("name", ITERATORS)
def test_a_copy_goes_its_own_way(name):
    expected = list(ITERATORS[name]())
    items = ITERATORS[name]()
    next(items)
    first, second = copy(items), deepcopy(items)
    assert next(first) == expected[1]
    assert list(items) == list(second) == expected[1:]
    assert list(first) == expected[2:]
    assert list(copy(items)) == []


@pytest.mark.parametrize(("room", "kept"), [(0, 0), (5, 5), (19, 19), (100, 20)])
def test_a_remembered_listing_makes_again_only_what_found_no_room(room, kept):
    made = []

    def square(number):
        made.append(number)
        return number**2

    listing = remembered(mapped(numbers(20), square), lambda item: 1, room)
    squares = [number**2 for number in range(20)]
    ahead, behind = Steps(listing, str), Steps(listing, str)
    assert list(islice(ahead, 3)) == squares[:3]
    assert list(behind) == squares
    assert list(ahead) == squares[3:]
    made.clear()
    assert list(Steps(listing, str)) == squares
    assert made == list(range(kept, 20))


@pytest.mark.parametrize("name", ["words", "additive words", "Gray image", "augmented image"])
def test_the_words_come_as_from_a_generator(name):
    expected = list(ITERATORS[name]())
    words = ITERATORS[name]()
    assert words.send(None) == expected[0]
    thrown, kept = copy(words), copy(words)
    words.close()
    with pytest.raises(ZeroDivisionError):
        thrown.throw(ZeroDivisionError)
    assert list(words) == list(thrown) == []
    assert isinstance(kept, GeneratorType)
    assert list(kept) == expected[1:]


def test_sages_parallel_maps_over_the_words():
    code = RingLinearCode(matrix(Zmod(4), [[1, 2]]))
    weight = parallel("reference")(lambda word: word.hamming_weight())
    assert sorted(value for _, value in weight(iter(code))) == [0, 1, 2, 2]
    assert sorted(value for _, value in weight(iter(code.gray_image()))) == [0, 2, 3, 3]


def test_iterators_print_what_they_list():
    assert repr(iter(Octacode())) == "Iterator over the words of [8, 4] octacode over Z/4"
    assert str(iter(Octacode().gray_image())) == "Iterator over the words of the Gray image of [8, 4] octacode over Z/4"
    assert repr(ITERATORS["self-dual"]()) == "Iterator over the self-dual cyclic codes of length 4 over Z/4"
    assert repr(copy(ITERATORS["search"]())) == "Search through 16 codes of length 4 for distance 4"
    with pytest.raises(TypeError, match="make a list of its items"):
        dumps(iter(Octacode()))


@pytest.mark.parametrize("name", ["search", "random search", "unscreened search"])
def test_a_saved_search_goes_on(name):
    expected = list(ITERATORS[name]())
    search = ITERATORS[name]()
    for given in range(len(expected) + 2):
        assert list(loads(dumps(search))) == expected[given:]
        next(search, None)


@pytest.mark.skipif(sage_version.startswith("9."), reason="Sage 9 cannot read the fields of a later Sage")
def test_searches_that_an_earlier_release_saved_go_on():
    template = circulant_template(Zmod(4), 5)
    fresh = search_codes(template, 4, "lee"), search_codes(template, 4, "lee", trials=900, seed=3)
    for search, saved in zip(fresh, load(str(STORED / "running-searches-1.sobj")), strict=True):
        assert list(saved) == list(islice(search, 7, None)) != []


def test_a_users_generator_is_not_taken_for_sage():
    code = RingLinearCode(identity_matrix(GF(2), 2))
    lengths = []

    def is_heavy(word):
        return word.hamming_weight() == 2

    def words():
        lengths.append(len(code))
        yield from filter(is_heavy, code)

    line = span([vector(GF(2), [1, 1])])
    assert span(words(), GF(2)) == span(words()) == code.ambient_space().subspace(words()) == line
    assert set(lengths) == {4}
    assert span(filter(is_heavy, chain(code)), GF(2)) == line
    assert span((word for each in [code] for word in each if is_heavy(word)), GF(2)) == line


def test_the_residues_of_the_words_span_the_residue_code():
    residues = (word.change_ring(GF(2)) for code in [Octacode()] for word in code)
    assert span(residues, GF(2)) == Octacode().residue_code().generator_matrix().row_space()


def test_sage_spans_a_code_by_its_generators():
    code = RingLinearCode(matrix(GF(2), [[1] * 100])).dual_code()
    space = code.ambient_space()
    expected = code.generator_matrix().row_space()
    assert span(code) == span(code, GF(2)) == space.span(code) == space.subspace(code) == expected


def test_the_words_come_once_each_across_batches():
    code = RingLinearCode(identity_matrix(Zmod(3), 7))
    assert [tuple(word)[::-1] for word in code] == list(product(Zmod(3), repeat=7))
