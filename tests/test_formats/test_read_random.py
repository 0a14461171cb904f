"""A random matrix, written in any style, is read back. With a damaged cell it is refused, and the line is named."""

import random
import re

import pytest
from rings import RINGS, tables
from sage.all import GF, latex, matrix

from sage_swe import read_matrix
from sage_swe.rings.kinds import flattened, is_integers

ALL_RINGS = RINGS | {"GF(3)": GF(3), "GF(8)": GF(8)}
DAMAGE = ["NaN", "None", "#N/A", "?", "O", "l", "x", "1x", "1/2", "½", "1^", "x²"]
LETTERS = "ABCDFGHJKLMNPQRS"


def lines(separator, start="", end=""):
    return lambda rows: "\n".join(start + separator.join(row) + end for row in rows)


def nested(rows):
    return "[" + ",\n ".join(f"[{', '.join(row)}]" for row in rows) + "]"


LAYOUTS = {
    "spaces": lines(" "),
    "commas": lines(","),
    "semicolons": lines(";", end=";"),
    "tabs": lines("\t"),
    "printout": lines(" ", "[", "]"),
    "vectors": lines(" ", "(", ")"),
    "tuples": lines(", ", "(", ")"),
    "lists": nested,
    "call": lambda rows: f"G := Matrix(R, {nested(rows)});",
    "array": lambda rows: "\\begin{pmatrix}" + lines(" & ", end=" \\\\")(rows) + "\n\\end{pmatrix}",
}


def with_superscripts(element):
    raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(raised), str(element).replace(" ", ""))


def by_digits(element):
    base = element.parent().characteristic()
    return str(sum(digit * base**place for place, digit in enumerate(flattened(element))))


def as_in_gap(element):
    field = element.parent()
    if not element:
        return f"0*Z({field.characteristic()})"
    root = field.multiplicative_generator() if is_integers(field) else field.gen()
    return f"Z({field.characteristic()}^{field.degree()})^{element.log(root)}"


def spellings(ring):
    """Yield the ways to write the elements of a ring, each as the texts of the elements and a numbering."""
    elements = tables(ring).elements
    yield {each: str(each) for each in elements}, None
    yield {each: with_superscripts(each) for each in elements}, None
    yield (
        {each: str(latex(each)).replace(r"\left", "").replace(r"\right", "").replace(" ", "") for each in elements},
        None,
    )
    yield {each: by_digits(each) for each in elements}, "digits"
    yield dict(zip(elements, LETTERS, strict=False)), dict(zip(LETTERS, elements, strict=False))
    yield {each: str(each) for each in elements if len(str(each)) == 1}, None
    if ring.is_field():
        yield {each: as_in_gap(each) for each in elements}, None
    if not is_integers(ring) and is_integers(ring.base_ring()):
        yield {each: str(each).replace(ring.variable_name(), "$.1") for each in elements}, None


def samples(source, ring):
    """Yield a matrix, its cells, its numbering and the name of a layout, for each spelling in each layout."""
    for texts, numbering in spellings(ring):
        can_be_packed = all(len(text) == 1 for text in texts.values())
        for name in [*LAYOUTS, "packed"] if can_be_packed else LAYOUTS:
            if name == "array" and "$.1" in texts.values():
                continue
            length = source.randint(4, 7)
            rows = [source.choices(list(texts), k=length) for _ in range(source.randint(1, 4))]
            yield matrix(ring, rows), [[texts[each] for each in row] for row in rows], numbering, name


def written(cells, name):
    return LAYOUTS.get(name, lines(""))(cells)


def outcome(text, ring, numbering):
    try:
        return read_matrix(text, ring, numbering)
    except ValueError as error:
        return str(error)


@pytest.mark.parametrize("name", ALL_RINGS)
def test_a_matrix_is_read_back(name):
    ring = ALL_RINGS[name]
    for rows, cells, numbering, layout in samples(random.Random(name), ring):
        text = written(cells, layout)
        found = outcome(text, ring, numbering)
        if layout == "packed" and isinstance(found, str):  # 112w is a product too
            assert "is ambiguous" in found, text
        else:
            assert not isinstance(found, str), (text, found)
            assert found == rows, text


@pytest.mark.parametrize("name", ALL_RINGS)
def test_a_damaged_cell_is_refused(name):
    ring = ALL_RINGS[name]
    source = random.Random(name)
    for _, cells, numbering, layout in samples(source, ring):
        row = source.choice(cells)
        row[source.randrange(len(row))] = source.choice(DAMAGE)
        text = written(cells, layout)
        found = outcome(text, ring, numbering)
        assert isinstance(found, str), (text, found)
        assert len(cells) == 1 or re.match(r"line \d+: ", found), (text, found)
