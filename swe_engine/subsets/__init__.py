"""Counts by sets of coordinates: the words that vanish on each set, the weight hierarchy, and split weights."""
