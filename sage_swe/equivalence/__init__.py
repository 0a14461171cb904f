"""The graphs and the refinements that give automorphism groups and canonical forms."""
