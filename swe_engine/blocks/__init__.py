"""The search for light words in any subgroup of a product of alphabets, whose symbols are blocks of coordinates."""
