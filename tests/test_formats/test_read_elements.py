"""Reading matrices over rings other than Z/N, and lines that may be rows. In a text, " / " is a new line."""

import pytest
from rings import RINGS, quotient
from sage.all import GF, Zmod, latex, matrix

from sage_swe import GaloisRing, RingLinearCode, read_matrix

U = RINGS["F2+uF2"]
F4 = RINGS["GF(4)"]
F9 = RINGS["GF(9)"]
W = quotient(Zmod(4), [1, 3, 1], "w")
TOWER = RINGS["F4+uF4"]
F16 = GF(16, "c")
OTHER_F9 = GF(9, "i", modulus=GF(3)["x"]([1, 0, 1]))
Z4 = Zmod(4)

u, w, v, y, c, i = (ring.gen() for ring in (U, F4, F9, W, F16, OTHER_F9))
t = TOWER.gen()

HEXACODE = "1 0 0 1 2 2 / 0 1 0 2 1 2 / 0 0 1 2 2 1"


def read(text, ring, numbering=None):
    return read_matrix(text.replace(" / ", "\n"), ring, numbering)


@pytest.mark.parametrize(
    ("text", "ring", "rows"),
    [
        ("101u / 011u / 00uu", U, [[1, 0, 1, u], [0, 1, 1, u], [0, 0, u, u]]),
        ("101u / 111u", U, [[1, 0, 1, u], [1, 1, 1, u]]),
        ("u.1u / 1111", U, [[u, 0, 1, u], [1, 1, 1, 1]]),
        ("[10|1u] / [01|uu]", U, [[1, 0, 1, u], [0, 1, u, u]]),
        ("1w²1 / 0ww^2", F4, [[1, w**2, 1], [0, w, w**2]]),
        (r"1\omega\bar\omega / 0\bar{\omega}\omega^{2}", F4, [[1, w, w**2], [0, w**2, w**2]]),
        ("1 1 1 / 1 w w²", W, [[1, 1, 1], [1, y, y**2]]),
        ("1 1 1 / 2w¹⁰ (w+1)² w^{2}", W, [[1, 1, 1], [2 * y**10, (y + 1) ** 2, y**2]]),
        ("2w 3w / w 2", W, [[2 * y, 3 * y], [y, 2]]),
        ("2w / w / 3w + 1", W, [[2 * y], [y], [3 * y + 1]]),
        ("[2*w] / [3*w]", W, [[2 * y], [3 * y]]),
        ("(1 2*w 0) / (0 1 w)", W, [[1, 2 * y, 0], [0, 1, y]]),
        ("(1+u) (1+u) / (1+u) 1", U, [[1 + u, 1 + u], [1 + u, 1]]),
        ("[(1, (w + 1)*u), (0, 1)]", TOWER, [[1, t * (w + 1)], [0, 1]]),
        ("1 uw / wu w̄u", TOWER, [[1, t * w], [t * w, t * w**2]]),
        ("1 ω ω̄", F4, [[1, w, w**2]]),
        (r"\begin{pmatrix} 1 & \overline{w} \\\omega^{2} & \bar w \end{pmatrix}", F4, [[1, w**2], [w**2, w**2]]),
        (r"\begin{pmatrix} \cdot & 2 \cdot \omega \end{pmatrix}", W, [[0, 2 * y]]),
        ("1 w 2", F4, [[1, w, 0]]),
        ("1 0 -1", F4, [[1, 0, 1]]),
        ("1 2 3", W, [[1, 2, 3]]),
        ("w1,w2,w3 / 1,w,0", F4, [[1, w, 0]]),
        ("u0 u1 u2 / 1 u 0", U, [[1, u, 0]]),
        ("F2[u]/(u^2) / 1 u 0", U, [[1, u, 0]]),
        ("[ [ Z(3)^0, 0*Z(3), Z(3) ], [ 0*Z(3), Z(3)^0, Z(3)^0 ] ]", GF(3), [[1, 0, 2], [0, 1, 1]]),
        ("[ [ Z(7), Z(7)^2, /     Z(7)^5 ] ]", Zmod(7), [[3, 2, 5]]),
        ("gap> G; / [ [ Z(3), Z(3^2)^3, Z(9), Z(3,2)^2 ] ]", F9, [[2, v**3, v, v**2]]),
        ("gap> G; / [ [ Z(2)^0, Z(2^2) ] ] / gap> Z(4); / Z(2^2)", F4, [[1, w]]),
        ("G := [[Z(2^2), Z(2^4)^7, Z(2)^0]];", F16, [[c**5, c**7, 1]]),
        ("[[Z(3), 0*Z(3)]]", OTHER_F9, [[2, 0]]),
        ("[[Z(2^2), u + Z(2)^0]]", TOWER, [[w, t + 1]]),
        ("gap> Display(G); / z = Z(4) /  z^1   . /    1 z^2", F4, [[w, 0], [1, w**2]]),
        ("w := Z(9)^3;; / G := [[1, w]];;", F9, [[1, v**3]]),
        ("[ [ ZmodpZObj( 3, 65537 ), ZmodpZObj( 0, 65537 ) ] ]", GF(65537), [[3, 0]]),
        ("[    1   $.1 $.1^2] / [    0     1   $.1]", F4, [[1, w, w**2], [0, 1, w]]),
        ("> G; / [1 F.1 F.1^2] / [0 1 F.1] / > C.1; / (1 F.1 F.1^2)", F4, [[1, w, w**2], [0, 1, w]]),
        ("[$.1 + 1 2*$.1] / [0 3*$.1 + 2]", W, [[y + 1, 2 * y], [0, 3 * y + 2]]),
        ("G := Matrix(F, 1, 2, [1, F.1]);", F4, [[1, w]]),
        ("G := Matrix(Z4, [[2,1]]); / C := Z2Z4AdditiveCode(G, 0);", Z4, [[2, 1]]),
        ("G := Matrix(F, [[1,w]]); / C := AdditiveCode(GF(2), G);", F4, [[1, w]]),
    ],
)
def test_what_the_text_means(text, ring, rows):
    assert read(text, ring) == matrix(ring, rows)


@pytest.mark.parametrize("name", ["z2", "alpha", "omega", "xbar", "e"])
def test_names_as_sage_typesets_them(name):
    ring = GF(9, name)
    rows = matrix(ring, [[1, ring.gen()], [2 * ring.gen() + 1, 0]])
    assert read_matrix(latex(rows), ring) == read_matrix(str(rows), ring) == rows


@pytest.mark.parametrize(
    ("text", "ring", "message"),
    [
        ("13*21 / 01*13", W, r"line 1: '13\*21' is ambiguous"),
        ("13*w / 21*w", W, r"line 1: '13\*w' is ambiguous"),
        ("1 01*w / 0 1", W, r"line 1: '01\*w' has a number with a zero in front"),
        ("2w / 3w", W, "line 1: '2w' is ambiguous"),
        ("10 1u / 11 1u", U, "line 1: '10' is ambiguous"),
        ("1 1 - 1 / 1 - 1 1", F9, "line 1: '1-1' is ambiguous"),
        ("1w^21 / 1w^20", F4, r"line 1: '1w\^21'"),
        ("102u / 011u", U, "line 1: 2 is not a digit"),
        ("101u / 01xu / 00uu", U, "line 2: 'x' is no element"),
        ("1,0,u / NaN,1,u / 0,u,u", U, "line 2: 'NaN' is no element"),
        ("NaN,NaN,u / 0,u,u", U, "line 1: 'NaN' is no element"),
        ("1;0;1; / NA;1;1;", Z4, "line 2: 'NA' is not an integer"),
        ("1 0 / 0 1 / NaN NaN", Z4, "line 3: 'NaN' is not an integer"),
        ("[[1, 0], /  [0, one]]", Z4, "line 2: 'one' is not an integer"),
        ("1 0 1 / 0 1 1 (the last row)", Z4, "line 2: '0 1 1 .the last row.' may be a row"),
        ("G = 1 0 w /     0 1 w", F4, "line 1: 'G = 1 0 w' may be a row"),
        ("G = 1013 /     0121", Z4, "line 1: 'G = 1013' may be a row"),
        ("G = [1, 0, 1] / [0, 1, 1] / [1, 1, 1]", Z4, "line 1: this list may be the first row"),
        ("G = matrix(R, [v, [0, 1]])", Z4, "line 1: 'v' stands among the rows"),
        ("G = matrix(R, [[0, 1], v])", Z4, "line 1: 'v' stands among the rows"),
        ("1 0 w2 / 0 1 w2", F9, "line 1: 'w2' is no element"),
        ("1u(1+u) / 1(1+u)u", U, r"line 1: '1u\(1\+u\)' is ambiguous"),
        (r"\left[ I_2 \middle| \begin{array}{c} 1 \\ w \end{array} \right]", F4, "line 1: .* part of a formula"),
        (r"\begin{pmatrix} 1 & w \end{pmatrix}^{T}", F4, "line 1: .* part of a formula"),
        ("1 1 1 / - - -", GF(3), "line 2: '-' is not an integer"),
        ("1 w w'", F4, 'line 1: "w\'" is no element'),
        ("1 a a / a 1 a", F4, r"line 1: 'a' is no element .* numbering=\{'a'"),
        (r"1 & \bar{w} \\ 0 & 1", F9, "line 1: 'w̄' is ambiguous: a bar"),
        (r"1 \bar{u}", U, "line 1: 'u.' is ambiguous: a bar"),
        (r"1 & w^{1+1} \\ 0 & 1", F4, r"line 1: 'w\^\(1\+1\)' is no element"),
        (HEXACODE, F4, "line 1: '2' is ambiguous over GF.4.: pass numbering="),
        ("100122 / 010212", F4, "line 1: '2' is ambiguous .* numbering="),
        ("1,0 / 0,5.0", W, "line 2: '5.0' is ambiguous .* numbering="),
        ("[[Z(3)^0, Z(3^2)]]", OTHER_F9, r"line 1: 'Z\(3\^2\)' is ambiguous: .* Conway"),
        ("[[Z(2^3)]]", F16, r"line 1: 'Z\(2\^3\)' is no element of GF\(16\)"),
        ("[[Z(2)^0]]", Z4, r"line 1: 'Z\(2\)\^0' is no element of Z/4"),
        ("[[1, 2]] * Z(3)^0", GF(5), r"line 1: the text names GF\(3\)"),
        ("[[ZmodnZObj(1, 2), ZmodnZObj(1, 4)]]", Z4, "line 1: an entry lies in Z/2"),
        ("[1 $.1]", TOWER, r"line 1: '\$.1' is ambiguous: .* several generators"),
        ("[1 F.1] / [0 K.1]", F4, "line 2: 'K.1' is ambiguous"),
        ("[1 $.2]", F4, r"line 1: '\$.2' is no element"),
        ("G := Matrix(Z4, [[2,2,1,0],[0,2,0,1]]); / C := Z2Z4AdditiveCode(G, 2);", Z4, "line 2: .* mixed code"),
        ("C := Z2Z4AdditiveCode([[2,2,1,0],[0,2,0,1]] : Alpha := 2);", Z4, "line 1: .* mixed code"),
        ("Z2Z4-additive code of type (2, 2; 0, 2; 0) / [2 2 1 0]", Z4, "line 1: .* mixed code"),
        ("a Z2Z2[u]-linear code / 1 0 u", U, "line 1: .* mixed code"),
        ("G = [[1, 1, 2]] / C = AdditiveCode(G, [2, 4, 4])", Z4, "line 2: .* mixed code"),
    ],
)
def test_errors_name_the_line_the_cell_and_the_cause(text, ring, message):
    with pytest.raises(ValueError, match=message):
        read(text, ring)


@pytest.mark.parametrize(
    "title",
    [
        "Table 2",
        "G1",
        "a b c d",
        "x1 x3 x5 x7",
        "Code of length 4",
        "Matrix 1,,,",
        "Smith, Codes, Springer, 1994",
        "2 4 matrix dimensions",
        "type 4²2¹",
        "[4, 2, 2] code",
        "Weights: 1 0 0 2 1",
        "Fig.1",
        "C_{12}",
        "n=4 k=2 d=3",
        "x^3 + 2x + 1",
    ],
)
@pytest.mark.parametrize("rows", ["1 0 1 3 / 0 1 2 1", "1013 / 0121", "[1 0 1 3] / [0 1 2 1]"])
@pytest.mark.parametrize("ring", [Z4, GaloisRing(4, 2)])
def test_titles_are_skipped(title, rows, ring):
    assert read(f"{title} / {rows}", ring) == matrix(ring, [[1, 0, 1, 3], [0, 1, 2, 1]])


@pytest.mark.parametrize(
    ("text", "ring", "line"),
    [
        ("1 1 1 / 1 omega omega^2", F4, 2),
        ("1 1 1 / 1 alpha alpha^2", F4, 2),
        ("1 1 1 1 / omega omega2 0 1", F4, 2),
        ("omega omega2 0 1 / 1 1 1 1", F4, 1),
        ("1 1 1 1; / omega omega2 0 1;", F4, 2),
        ("omega 1 omegabar / 1 1 1", F4, 1),
        ("omega omega omega / 1 1 1", F4, 1),
        ("1 w 1 / w wb wb", F4, 2),
        ("[1,0,1,2] generates the subcode / [0,1,3,1] / [0,0,2,2]", Z4, 1),
        ("(1,0,1,2) / (0,1,3,1) / (0,0,2,2) is in the code", Z4, 3),
        ("(1,0,1) / (0,1,3) / (3,1,2) is in the code", Z4, 3),
        ("1 0 1 2 / (0,0,2,2) is in the code", Z4, 2),
        ("row 1 0 1 2 / 0 1 3 1", Z4, 1),
        ("row 1 1 0 1 2 / 0 1 3 1", Z4, 1),
        ("1 0 1 2 / 0 1 3 1 / and 0 0 2 2", Z4, 3),
        ("1 0 1 2 / 0 1 3 1 /  / and 0 0 2 2", Z4, 4),
        ("1010 / uu0v;", U, 2),
        ("1012 / 0131 / lOll", Z4, 3),
        ("101 / 011 / WWw", F4, 3),
        ("1010 / 0110 / WWW0", F4, 3),
        ("100111 / 010111 / WWWWw0", F4, 3),
        ("1 0 1 1 / - - - -", Z4, 2),
        ("1 1 1 1 / - - - -", F4, 2),
        (r"2\begin{pmatrix}1&0&1\\0&1&1\end{pmatrix}", Z4, 1),
        (r"$G = 2 \cdot \left[\begin{array}{cc}1&0\end{array}\right]$", Z4, 1),
        (r"G = -\begin{pmatrix}1&0\end{pmatrix}", Z4, 1),
        (r"G = \omega \begin{pmatrix}1&0\end{pmatrix}", F4, 1),
    ],
)
def test_no_row_or_factor_is_dropped(text, ring, line):
    with pytest.raises(ValueError, match=f"^line {line}: "):
        read(text, ring)


@pytest.mark.parametrize("remark", ["- - - -", "Minimum distance is 3", "Code", "print G;", "quit;", "a [4, 2] code"])
@pytest.mark.parametrize("rows", ["1 0 1 3 / 0 1 2 1", "1013 / 0121"])
def test_remarks_are_skipped(remark, rows):
    assert read(f"{rows} / {remark}", Z4) == matrix(Z4, [[1, 0, 1, 3], [0, 1, 2, 1]])


@pytest.mark.parametrize(
    "title", ["[3, 2, 2] Linear Code", "Table 2 continued", "1. Generator matrix", "type 4^2 2^0", "n k d"]
)
@pytest.mark.parametrize("rows", ["1 0 1 / 0 1 3", "[1, 0, 1] / [0, 1, 3]"])
def test_titles_as_wide_as_the_matrix(title, rows):
    assert read(f"{title} / {rows}", Z4) == matrix(Z4, [[1, 0, 1], [0, 1, 3]])


@pytest.mark.parametrize("front", ["Example 2 ", "G_2 = ", "the matrix / ", "matrix ", "$k = 2$: $", "--- / "])
def test_what_is_no_factor(front):
    assert read(front + r"\begin{pmatrix}1&3\end{pmatrix}", Z4) == matrix(Z4, [[1, 3]])


def test_the_hexacode_by_its_digits():
    assert RingLinearCode(read(HEXACODE, F4, "digits")).minimum_distance() == 4


@pytest.mark.parametrize(
    ("text", "ring", "numbering", "rows"),
    [
        ("0123 / 3210", F4, "digits", [[0, 1, w, w + 1], [w + 1, w, 1, 0]]),
        ("2 3 7", F9, "digits", [[2, v, 2 * v + 1]]),
        ("3, 4, 14", W, "digits", [[3, y, 3 * y + 2]]),
        ("2 3", U, "digits", [[u, u + 1]]),
        ("2 4 8", TOWER, "digits", [[w, t, t * w]]),
        ("1 2 3", Z4, "digits", [[1, 2, 3]]),
        ("1 2 3", F4, "integers", [[1, 0, 1]]),
        ("0123", F4, "integers", [[0, 1, 0, 1]]),
        ("1023 / 0132", U, {2: u + 1, "3": u}, [[1, 0, u + 1, u], [0, 1, u, u + 1]]),
        ("0 1 -1", F4, {-1: 0, 0: 1, 1: w}, [[1, w, 0]]),
        ("10wW / 01Ww", F4, {"W": w**2}, [[1, 0, w, w**2], [0, 1, w**2, w]]),
        ("1 b b^2 + 1", F9, {"b": v}, [[1, v, v**2 + 1]]),
        ("00 01 / 10 11", F4, {"00": 0, "01": 1, "10": w, "11": w + 1}, [[0, 1], [w, w + 1]]),
        (r"1 & \bar{u} \\ u & 0", U, {r"\bar u": u + 1}, [[1, u + 1], [u, 0]]),
        ("1 w w'", F4, {"w'": w**2}, [[1, w, w**2]]),
        ("+ + 0 / - - - / + - +", GF(3), {"+": 1, "-": -1}, [[1, 1, 0], [2, 2, 2], [1, 2, 1]]),
        ("++0 / --- / +-+", GF(3), {"+": 1, "-": -1}, [[1, 1, 0], [2, 2, 2], [1, 2, 1]]),
        ("10AF / 0111", Zmod(16), {"A": 10, "F": 15}, [[1, 0, 10, 15], [0, 1, 1, 1]]),
        ("[[Z(3), Z(3^2)^3]]", OTHER_F9, {"Z(9)": 2 + i}, [[2, (2 + i) ** 3]]),
        ("[1 $.1]", TOWER, {"$.1": t}, [[1, t]]),
    ],
)
def test_numbering(text, ring, numbering, rows):
    assert read(text, ring, numbering) == matrix(ring, rows)


@pytest.mark.parametrize(
    ("text", "ring", "numbering", "message"),
    [
        ("1 0 / 0 4", F4, "digits", "line 2: '4' is out of range"),
        ("1 -1", F9, "digits", "line 1: '-1' is out of range"),
        ("1011 / 0110", W, "digits", "line 1: '1011' is ambiguous"),
        ("1 2 3", F4, {2: w}, "line 1: '3' is missing from numbering"),
        ("0 1 2", F9, {0: 1, 1: v}, "line 1: '2' is missing from numbering"),
        ("1 2", F4, "logs", "numbering must be 'digits', 'integers' or a dict"),
        ("1 2", F4, {2: v}, "numbering has a wrong value for '2'"),
        ("1 2", F4, {2: "w"}, "numbering has a wrong value for '2'"),
        ("1 2", F4, {2: w, "2": 1}, "numbering has two values for '2'"),
    ],
)
def test_errors_of_numbering(text, ring, numbering, message):
    with pytest.raises(ValueError, match=message):
        read(text, ring, numbering)
