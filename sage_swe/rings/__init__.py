"""Sage's rings and ours: the way in and out for elements, vectors and matrices."""
