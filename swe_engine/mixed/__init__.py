"""Codes with the moduli 2 and 4, one residue at a time: the words above a residue form a coset of a binary code."""
