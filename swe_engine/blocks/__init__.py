"""The search for light words in a group of words, whose symbols are blocks of coordinates."""
