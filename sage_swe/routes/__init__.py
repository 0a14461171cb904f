"""The algorithms that answer a problem directly, or from the answer to another problem about the same code."""
