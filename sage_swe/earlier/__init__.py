"""What objects that were saved in formats 1 and 2 need in order to load. Nothing else uses this."""
