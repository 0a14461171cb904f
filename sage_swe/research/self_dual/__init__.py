"""The classification of self-dual codes."""
