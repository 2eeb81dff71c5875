"""Source text: decoding, lines and positions, and the files that it comes from."""
