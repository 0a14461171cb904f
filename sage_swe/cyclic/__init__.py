"""Cyclic and constacyclic codes as ideals, and their Hensel lifts."""
