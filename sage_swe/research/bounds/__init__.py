"""Upper bounds for the size of a code."""
