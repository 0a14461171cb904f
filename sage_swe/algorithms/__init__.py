"""Algorithms that need Sage, NumPy, PARI or bliss: one a module, with its cost. None of them chooses."""
