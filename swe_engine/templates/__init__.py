"""Screening the codes of a template for light words, without making any of them."""
