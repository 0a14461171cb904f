"""The words of a code over Z/4 above its light residues, counted by their number of twos."""
