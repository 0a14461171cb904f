"""Finite rings on plain integers, and matrices over them."""
