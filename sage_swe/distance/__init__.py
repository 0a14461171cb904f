"""Algorithms that find the light words of a code."""
