"""The readers of earlier checkpoints. Nothing imports them until a folder holds files of their version."""
