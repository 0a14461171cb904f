"""Monomial maps, automorphisms of rings, and additive maps of symbols."""
