"""Questions about many codes at once: searches, classifications and bounds."""
