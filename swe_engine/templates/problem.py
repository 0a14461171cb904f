"""What the screen is told of a search. A *symbol* here is the place of an element in a list that begins with zero."""

from __future__ import annotations

import json
from typing import NamedTuple

from swe_engine.runtime import keys

MAX_SYMBOLS = 256
MAX_WEIGHT = 2**31 - 1

# A coefficient, and for each variable in the term its number and the row of ``powers`` for its exponent.
Term = tuple[int, tuple[tuple[int, int], ...]]


class LaneMap(NamedTuple):
    """
    An additive map from the ring to ``width`` bits, from which a population count bounds the weight from below.

    The bits form *lanes*, each of which holds an integer modulo a power of 2, or else modulo ``modulus`` with one bit
    to spare. Whole or Gray-coded, the lanes are cut into *fields*. If the images of two symbols differ in ``f``
    fields, their difference weighs at least ``f * unit``. The masks are those of one symbol.
    """

    images: tuple[int, ...]
    width: int
    modulus: int
    lane_bottoms: int
    lane_tops: int
    gray_bits: int  # to each of these, the Gray code adds the bit above it
    field_tops: int
    unit: int


class Template(NamedTuple):
    """
    A matrix of polynomials. Each of its ``entries``, row by row, is the number of one of the ``polynomials``.

    ``orbits`` has for each column the first of its orbit, under monomial maps that keep every code and every weight.
    ``shift_orbits`` has the same for one shift of the rows alone, and stands for both in the key of a job.
    """

    height: int
    length: int
    variables: int
    entries: tuple[int, ...]
    polynomials: tuple[tuple[Term, ...], ...]
    powers: tuple[bytes, ...]
    orbits: tuple[int, ...]
    shift_orbits: tuple[int, ...] = ()  # saved searches of format 2 name this class, without this field


class ScreenProblem(NamedTuple):
    """
    Which values of a template's variables give a code that is not zero, and has no word lighter than ``limit``.

    With a ``seed`` the values of a candidate are a hash of its number, and without one they are its digits.
    """

    sums: bytes
    products: bytes
    one: int
    origins: bytes  # threes: a symbol, and two earlier ones that add up to it; for a generator, zero and itself
    weights: tuple[int, ...]
    leaders: bytes  # one symbol of each orbit of the units that change no weight
    has_parity: bool  # whether the weight is additive modulo 2
    lane_map: LaneMap
    template: Template
    limit: int
    self_dual: bool
    seed: int | None

    def as_key(self) -> keys.Key:
        lane_map, template = self.lane_map, self.template
        lanes = lane_map.images, lane_map.width, lane_map.modulus, lane_map.lane_bottoms, lane_map.lane_tops
        sizes = template.height, template.length, template.variables
        plain = [
            *(self.sums, self.products, self.one, self.origins, self.weights, self.leaders, self.has_parity),
            [*lanes, lane_map.gray_bits, lane_map.field_tops, lane_map.unit],
            [*sizes, template.entries, template.polynomials, template.powers, template.shift_orbits],
            *(self.limit, self.self_dual, self.seed),
        ]
        return keys.Key(json.dumps(plain, default=bytes.hex))
