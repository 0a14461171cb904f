from swe_engine.pairs.search import Search

MAX_LENGTH: int

class PlaneSecondLevel(Search): ...
