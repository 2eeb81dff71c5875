"""Completion: `site` finds what may stand at the cursor, and each other file offers one sort."""
