"""The algorithms that put a problem to other codes, for which it is easier."""
