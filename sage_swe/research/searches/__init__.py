"""Searches through the fillings of a template."""
