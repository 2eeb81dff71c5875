"""Stage 1: text to tokens."""
