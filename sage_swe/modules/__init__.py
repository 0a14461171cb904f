"""Codes as groups and modules of words, and the linear algebra on them."""
