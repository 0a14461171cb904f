"""Methods that need the chain of ideals."""
