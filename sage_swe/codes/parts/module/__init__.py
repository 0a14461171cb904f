"""Methods that have a meaning for a module over any finite commutative ring."""
