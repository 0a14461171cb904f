"""Words with erasures and permutation decoders, for small codes of every kind."""

from decodable import NAMES, Decodable


def with_a_group(source):
    return Decodable(source, source.choice(NAMES))


KINDS = [with_a_group]


def draw_subject(source, kind):
    return kind(source)


def draw_question(source, subject):
    """Return the name of a request, and the request."""
    metric, tables = source.choice(subject.metrics)
    if source.random() < 0.5:
        return "permutation_decoder", subject.permutation_check(source, metric, tables, source.randint(1, 3))
    name, check = source.choice([None, "NearestNeighbor"]), subject.erasure_check(source, tables)
    return "erasures", lambda code: check(code.decoder(name, metric=metric))
