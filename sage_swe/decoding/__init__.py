"""Tables of syndromes and of errors, and the structure of a Gray image."""
