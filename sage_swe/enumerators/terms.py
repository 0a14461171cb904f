"""
The paper's transforms on plain dictionaries.

An enumerator of the split ``(i, j)`` maps the exponents of ``x0, ..., x(i-1), y0, ..., y(j-1), z`` to a
coefficient. A transform mixes only the last two variables, so its work is linear in its output; substitution
into Sage polynomials is about a hundred times slower.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from operator import mul

from swe_engine.pairs import census
from swe_engine.rings.krawtchouk import krawtchouk
from swe_engine.runtime.budget import require
from swe_engine.runtime.cost import Cost, capped

Terms = census.Terms

EXPANSION_ADVICE = "ask for a weight distribution, swe_coefficient() or evaluate_swe(), which need no expansion"

_PRODUCT_SECONDS = 2e-7  # to multiply two terms and add the result to a dict


class InexactDivision(ArithmeticError):
    """A transform left the integers, so its input was no enumerator of a code of that size."""


def expansion_cost(terms: int, variables: int, bits: int) -> Cost:
    """Estimate a polynomial with coefficients of so many bits. The constants are a Python dict's and Singular's."""
    return Cost(
        capped(terms) * (2e-6 + 1e-7 * variables + 2e-9 * bits), capped(terms) * (300 + 30 * variables + bits / 3)
    )


def _divided(value: int, divisor: int) -> int:
    quotient, remainder = divmod(value, divisor)
    if remainder:
        raise InexactDivision("a transform of an enumerator is not integral")
    return quotient


def mirror(terms: Terms, i: int) -> Terms:
    """Exchange the first ``i`` variables with the others, leaving ``z`` last."""
    return {exponents[i:-1] + exponents[:i] + exponents[-1:]: value for exponents, value in terms.items()}


def up(terms: Terms, i: int, q: int, divisor: int, only: int | None = None) -> Terms:
    """Turn the split ``(i, j + 1)`` into ``(i + 1, j)``; with ``only``, keep just that power of the added ``x``."""
    forms = defaultdict(list)
    for exponents, value in terms.items():
        forms[exponents[:-2]].append((exponents[-2:], value))
    if only is None and len(terms) > 1000:
        size = sum(sum(form[0][0]) + 1 for form in forms.values())
        require(expansion_cost(size, len(next(iter(terms))), 0), "this enumerator", EXPANSION_ADVICE)

    rows: dict[tuple[int, ...], list[int]] = {}
    count = None if only is None else only + 1
    result = {}
    for head, form in forms.items():
        total: list[int] = []
        for last, value in form:
            row = rows.get(last) or rows.setdefault(last, krawtchouk(last[0], last[1], q, count))
            if total:
                total = [t + value * entry for t, entry in zip(total, row, strict=True)]
            else:
                total = [value * entry for entry in row]
        xs = head[:i]
        ys = head[i:]
        degree = sum(last)
        scale = q ** sum(xs)
        for power, value in enumerate(total):
            if value and (only is None or power == only):
                result[(*xs, power, *ys, degree - power)] = _divided(value * scale, divisor)
    return result


def down(terms: Terms, i: int, j: int, q: int, divisor: int) -> Terms:
    """Turn the split ``(i, j)`` into ``(i - 1, j + 1)``."""
    return mirror(up(mirror(terms, i), j, q, divisor), j + 1)


def added(first: Terms, second: Terms) -> Terms:
    """Return the sum of two polynomials that have no monomial in common, as pieces of one enumerator do not."""
    total = first | second
    if len(total) < len(first) + len(second):
        raise ArithmeticError("two pieces of a partial enumerator share a monomial")
    return total


def divisible_by(terms: Terms, variable: int) -> Terms:
    """Return the terms that contain a variable."""
    return {exponents: value for exponents, value in terms.items() if exponents[variable]}


def next_edge(edge: Terms, inner: Terms, i: int, q: int, divisor: int, only: int | None = None) -> Terms:
    """Return ``D(i + 1, 0)`` from ``D(i, 0)`` and ``D(i, 1)``: the transform of their sum."""
    if only is None and len(edge) > 1000:
        size = sum(exponents[i] + 1 for exponents in edge)
        require(expansion_cost(size, i + 2, 0), "this enumerator", EXPANSION_ADVICE)
    shared = {exponents[:i] for exponents in inner}
    together = dict(inner)
    result = {}
    binomials: dict[int, list[tuple[tuple[int, int], int]]] = {}
    for exponents, value in edge.items():
        xs, zeros = exponents[:i], exponents[i]
        if xs in shared or only is not None:
            together[(*xs, 0, zeros)] = value
            continue
        # Nearly all terms meet no other, and just spread their zeros. This loop is most of an expansion.
        if zeros not in binomials:
            binomials[zeros] = [((power, zeros - power), entry) for power, entry in enumerate(krawtchouk(0, zeros, q))]
        factor = _divided(value * q ** sum(xs), divisor)
        for tail, entry in binomials[zeros]:
            result[xs + tail] = factor * entry
    result.update(up(together, i, q, divisor, only))
    return result if i else divisible_by(result, 0)


def padded(terms: Terms, i: int, more_x: int, more_y: int) -> Terms:
    """Put unused variables in front of the ``i`` variables ``x`` and in front of the variables ``y``."""
    xs = (0,) * more_x
    ys = (0,) * more_y
    if not more_y:
        return {xs + exponents: value for exponents, value in terms.items()} if more_x else terms
    return {xs + exponents[:i] + ys + exponents[i:]: value for exponents, value in terms.items()}


def product(factors: Iterable[tuple[Terms, int]]) -> Terms:
    """Return the product of powers of homogeneous polynomials."""
    listed = [terms for terms, power in factors for _ in range(power)]
    if not all(listed):
        return {}
    # With the exponents as the digits of one integer, adding keys multiplies monomials.
    base = sum(sum(next(iter(terms))) for terms in listed) + 1
    variables = len(next(iter(listed[0])))
    places = [base**place for place in range(variables)]
    total = {0: 1}
    for done, terms in enumerate(sorted(listed, key=len)):
        cost = Cost(_PRODUCT_SECONDS * len(total) * len(terms) * (len(listed) - done))
        require(cost + expansion_cost(len(total), variables, 0), "this enumerator", EXPANSION_ADVICE)
        following: dict[int, int] = defaultdict(int)
        for exponents, factor in terms.items():
            shift = sum(map(mul, exponents, places))
            for key, value in total.items():
                following[key + shift] += factor * value
        total = following
    return {tuple(key // place % base for place in places): value for key, value in total.items() if value}


def macwilliams(terms: Terms, q: int) -> Terms:
    """Return the swe of the dual code."""
    for i in range(len(next(iter(terms))) - 1):
        # The words of the last valuation alone form the torsion code by whose size a step divides.
        divisor = sum(value for exponents, value in terms.items() if not any(exponents[:-2]))
        if divisor < 1:
            raise InexactDivision("an enumerator counts no zero word")
        terms = up(terms, i, q, divisor)
    return terms
