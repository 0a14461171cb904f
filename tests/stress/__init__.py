"""
The stress test: an awkward code, any request, and a setback. Every answer must still be right.

``subjects`` draws the codes, ``questions`` the requests and ``setbacks`` what goes wrong. ``cases`` puts them together
from one seed, and ``run`` does that for as long as it is told. ``iterators`` does the same for every public
iterator, which must lose and repeat nothing.
"""
