"""The weight of a word, a user's metric, and the Gray map behind a weight."""
