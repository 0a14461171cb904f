"""The keys of jobs are spelt out, so that no name of a class or a field can enter them."""

from typing import NamedTuple

import pytest

from swe_engine.rings.chain_ring import ChainRing
from swe_engine.runtime import keys
from swe_engine.runtime.checkpoint import Files


@keys.stored_as(("first", "second"))
class Renamed(NamedTuple):
    one: int
    other: bytes = b""


def test_plain_data_is_spelt_as_python_spells_it():
    plain = [(1,), ([2**70, None],), ((), [True]), b"\0'", "lee", range(1, 9, 2), [[1, 2], (3, [4])]]
    assert keys.PLAIN(plain) == repr(plain)
    assert keys.PLAIN((ChainRing(2, 3),)) == "(ChainRing(p=2, m=3, modulus=(0, 1), e=1, unit=()),)"


@pytest.mark.parametrize("value", [Renamed(1), [1, (Renamed(1),)], {1: 2}, object()])
def test_nothing_else_enters_a_key(value):
    with pytest.raises(TypeError, match="plain data"):
        keys.PLAIN(value)


def test_a_form_takes_all_its_values_and_no_more():
    with pytest.raises(TypeError, match="takes 2 values, not 3"):
        keys.CELL(1, 2, 3)


def test_a_record_is_stored_under_its_fixed_names(tmp_path):
    Files(tmp_path, 3).write(b"key", "job", Renamed(7, b"\0"))
    (path,) = tmp_path.iterdir()
    assert path.read_text().splitlines()[1] == '{"first": 7, "second": {"base64": "AA=="}}'
    assert Files(tmp_path, 3).read(b"key", "job", Renamed) == (7, b"\0")
