"""Each form's products, dual, hull and automorphisms agree with each other."""

import random
from itertools import product

import pytest
from sage.all import GF, Zmod

from sage_swe import GaloisRing
from sage_swe.maps.automorphisms import moved
from sage_swe.modules.forms import EuclideanForm, HermitianForm, MixedForm
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import alphabet_of
from sage_swe.rings.mixed_alphabet import MixedAlphabet
from swe_engine.orbits.groups import Monomial
from swe_engine.rings.rows import Rows


def over(kind, sages, length):
    ring = alphabet_of(sages).described
    return kind(ring), linear_span(Rows(ring, 0, length))


def mixed(moduli):
    zero = MixedAlphabet(moduli).group([])
    return MixedForm(zero), zero


def words_of(space):
    return {tuple(word) for rows in space.all_words() for word in rows.lists()}


@pytest.mark.parametrize(
    ("form", "zero"),
    [
        over(EuclideanForm, Zmod(8), 3),
        over(EuclideanForm, Zmod(6), 3),
        over(HermitianForm, GF(4), 4),
        over(HermitianForm, GF(9), 3),
        over(HermitianForm, GaloisRing(4, 2), 2),
        mixed([5, 5, 2, 10]),
    ],
    ids=range(6),
)
def test_a_form_by_its_products(form, zero):
    source, ring, n = random.Random(5), zero.ring, zero.length
    vectors = list(product(*(range(each.size) for each in zero.alphabets)))
    units = list(filter(ring.is_unit, range(ring.size)))
    for height in 1, 1, 2, 2, 3:
        rows = Rows.of(ring, n, source.choices(vectors, k=height))
        space = zero.span(rows)
        products = form.products(Rows.of(ring, n, vectors), rows).lists()
        dual = {vector for vector, values in zip(vectors, products, strict=True) if not any(values)}
        assert words_of(form.dual(space)) == dual
        assert words_of(form.hull(space)) == dual & words_of(space)
        assert form.is_self_orthogonal(space) == (words_of(space) <= dual)
        monomial = Monomial((1, 0, *range(2, n)), tuple(source.choices(units, k=n)))
        image = moved(form.dual(space).generators, form.on_dual(monomial))
        assert form.dual(zero.span(moved(rows, monomial))) == zero.span(image)
