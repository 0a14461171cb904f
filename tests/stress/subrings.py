"""Subjects whose scalars are a subring of their alphabet. No public class holds them, so the solvers are asked."""

from additive import RINGS, Drawn

from sage_swe.solvers.knowledge import Knowledge
from swe_engine.runtime.budget import request


class SubringSubject:
    """A code that is small enough to list."""

    groups = ((),)

    def __init__(self, drawn):
        self.drawn, self.weights = drawn, list(drawn.weights())

    def make(self, group=0):
        return Knowledge(self.drawn.space)


def over_a_subring(source):
    return SubringSubject(Drawn(source.choice(list(RINGS)), source.random()))


KINDS = [over_a_subring]


def draw_subject(source, kind):
    """Return a nonzero code of a kind."""
    return kind(source)


def draw_question(source, subject):
    """Return the name of a request that suits a subject, and the request."""
    weight = source.choice(subject.weights)
    return "light_words", request(lambda known: subject.drawn.check_light_words(weight, known))
