"""Methods that have a meaning for any group of words."""
