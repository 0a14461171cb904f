"""The automorphism group and the canonical form of a code, from its light words."""
