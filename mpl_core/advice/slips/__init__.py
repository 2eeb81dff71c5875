"""Slips that a problem itself points to. Each takes few trials, so a message can name it."""
