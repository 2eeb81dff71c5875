"""Completion: `classifying` finds what may stand at the cursor, and `complete` gathers it."""
