"""
The solvers for a code as a group of words: over a ring that is no chain ring, or over a mixed alphabet.

Where they can, they put the question to a code over a chain ring: to an image with the same weights, or to a socle.
Only what is left takes the walks whose symbols are blocks of coordinates.
"""
