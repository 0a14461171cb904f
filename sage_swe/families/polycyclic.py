r"""
For a monic polynomial `f` of degree `n`, a *polycyclic* code is an ideal of `R[x]/(f)`, with
the coefficients from `x^0` on as coordinates.

In a ring `A` of Ore polynomials, `xa = \sigma(a) x + \delta(a)` for an endomorphism `\sigma` and a
derivation `\delta` of `R`. There a code is a left submodule of `A/Af`. For `f = x^n - \lambda` and
`\delta = 0` it is *skew constacyclic*: with each word `c` it holds
`(\lambda \sigma(c_{n-1}), \sigma(c_0), \dots, \sigma(c_{n-2}))`. For `\lambda = 1` it is *skew cyclic*.
"""

from __future__ import annotations

from typing import Any

from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement

from sage_swe.codes.code_data import CodeData, require_matrix
from sage_swe.codes.ring_linear_code import RingLinearCode
from sage_swe.families.cyclic import RingCyclicCode
from sage_swe.modules.code_space import LinearSpace
from sage_swe.modules.modules import linear_span
from sage_swe.rings.alphabet import Alphabet, alphabet_of
from sage_swe.sage_types import Element, Polynomial
from swe_engine.rings.rows import Rows
from swe_engine.runtime.budget import current_budget, request


def _is_unit(element: Element, alphabet: Alphabet) -> bool:
    ideal = linear_span(alphabet.row([element], 1))
    return ideal.size() == alphabet.described.size


class _Quotient:
    """
    The polynomials modulo the left multiples of one, as lists of coefficients.

    Only the twist is Sage's, whose Ore polynomials can keep a leading zero if that is not injective.
    """

    def __init__(self, modulus: Any) -> None:
        self._modulus = modulus
        self._parent = modulus.parent()
        self.alphabet = alphabet = alphabet_of(modulus.base_ring())
        self.length = int(modulus.degree())
        if self.length < 1:
            raise ValueError(f"the degree of the modulus is the length, so it must be at least 1, but it is {modulus}")
        require_matrix(self.length, self.length)
        *lower, leading = modulus.list()
        if not _is_unit(leading, alphabet):
            raise ValueError(f"the leading coefficient of the modulus must be a unit, not {leading}")
        (symbol,) = alphabet.symbols([leading])
        inverse = alphabet.ring(*alphabet.elements([alphabet.described.inverse(symbol)]))
        self.top_power = [-inverse * coefficient for coefficient in lower]  # the remainder of x^n
        self.is_skew = isinstance(modulus, OrePolynomial)
        self._twist = self._parent.twisting_morphism() if self.is_skew else None
        self.derivation = self._parent.twisting_derivation() if self.is_skew else None

    def _times_x(self, word: list[Element]) -> list[Element]:
        """Multiply from the left, which takes ``a x^i`` to ``twist(a) x^(i + 1) + derivation(a) x^i``."""
        current_budget().check()
        *lower, top = word if self._twist is None else map(self._twist, word)
        product = [a + top * b for a, b in zip([0, *lower], self.top_power, strict=True)]
        if self.derivation is None:
            return product
        return [a + self.derivation(b) for a, b in zip(product, word, strict=True)]

    def _coefficients(self, given: Any) -> list[Any]:
        is_polynomial = isinstance(given, SagePolynomial | OrePolynomial | PolynomialQuotientRingElement)
        if not is_polynomial or self.alphabet.is_built_on(given.parent()):
            return [given]
        ring = given.parent()
        is_either_skew = self.is_skew or isinstance(given, OrePolynomial)
        if is_either_skew and ring != self._parent:
            raise ValueError(
                f"the generator {given} must lie in the ring of the modulus, {self._parent}, not in {ring}"
            )
        if isinstance(given, PolynomialQuotientRingElement) and any(self.remainder(ring.modulus())):
            raise ValueError(f"{given} lies in the quotient by {ring.modulus()}, and not by {self._modulus}")
        return list(given.list())

    def remainder(self, given: Any) -> list[Element]:
        """Return that of a user's polynomial, class of polynomials, or constant."""
        ring = self.alphabet.ring
        n = self.length
        coefficients = list(map(self.alphabet.element, self._coefficients(given)))
        word = (coefficients + [ring.zero()] * n)[:n]
        power = self.top_power
        for coefficient in coefficients[n:]:
            word = [a + coefficient * b for a, b in zip(word, power, strict=True)]
            power = self._times_x(power)
        return word

    def submodule(self, words: list[list[Element]]) -> LinearSpace:
        """
        Return the left submodule that some words generate.

        Each is multiplied by ``x`` until the product lies in the span so far, which ``x`` then takes into itself.
        With a twist this may take more steps than the length.
        """
        alphabet = self.alphabet
        n = self.length
        span = linear_span(Rows(alphabet.described, 0, n))
        for word in words:
            while not span.contains(alphabet.row(word, n)):
                entries = []
                for _ in range(n):
                    entries += word
                    word = self._times_x(word)
                multiples = Rows(alphabet.described, n, n, alphabet.symbols(entries))
                span = linear_span(span.generators.stack(multiples))
        return span


@request
def PolycyclicCode(modulus: Polynomial, generators: Any) -> RingLinearCode:
    r"""
    Return the ideal of `R[x]/(f)` that some polynomials generate, or for Ore polynomials the left submodule.

    INPUT:

    - ``modulus`` -- a polynomial or an Ore polynomial `f`, whose leading coefficient is a unit
    - ``generators`` -- a polynomial of the same ring or a list of them, of any degree; they need
      not divide `f`

    If `f` is `x^n - \lambda` for a unit `\lambda`, and there is no twist, the code is a
    :class:`RingCyclicCode`.

    EXAMPLES:

    A shortened cyclic code is polycyclic::

        sage: from sage_swe import *
        sage: x = polygen(Zmod(4))
        sage: g = x^3 + 2*x^2 + x + 3
        sage: C = PolycyclicCode(g * (x^2 + 1), g); C
        [5, 2] polycyclic code over Z/4
        sage: C == RingCyclicCode(7, g).shortened([5, 6])
        True

    No cyclic code over `\GF{4}` has the parameters of this skew cyclic one::

        sage: F.<w> = GF(4)
        sage: A.<x> = OrePolynomialRing(F, F.frobenius_endomorphism())
        sage: C = PolycyclicCode(x^6 - 1, x^3 + x^2 + w*x + w); C
        [6, 3] skew cyclic code over GF(4)
        sage: C.minimum_distance(), C.is_cyclic()
        (4, False)

    The twist may be any endomorphism of the ring::

        sage: R.<u> = GF(3)["y"].quotient("y^2")
        sage: A.<x> = OrePolynomialRing(R, R.hom([-u]))
        sage: C = PolycyclicCode(x^2 + 1, u*x + u); C
        Skew constacyclic code of length 2 and type 3^2 over GF(3)[y]/(y^2)
    """
    if not isinstance(modulus, SagePolynomial | OrePolynomial):
        raise TypeError(
            "the modulus must be a polynomial or an Ore polynomial over the code's ring, such as x^3 + 2*x + 1 after "
            f"x = polygen(Zmod(4)), not {modulus!r}"
        )
    quotient = _Quotient(modulus)
    given = generators if isinstance(generators, list | tuple) else [generators]
    words = list(map(quotient.remainder, given))
    alphabet = quotient.alphabet
    constant, *others = quotient.top_power
    is_constacyclic = not any(others) and quotient.derivation is None and _is_unit(constant, alphabet)
    kind = "polycyclic"
    if is_constacyclic:
        kind = "cyclic" if constant == 1 else "constacyclic"
        if not quotient.is_skew:
            return RingCyclicCode(quotient.length, [modulus, *map(modulus.parent(), words)], constant)
    title = f"skew {kind} code" if quotient.is_skew else f"{kind} code"
    return RingLinearCode(CodeData.of(alphabet, quotient.submodule(words), title=title))
