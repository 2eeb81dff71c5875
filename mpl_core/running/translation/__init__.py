"""From the lowered tree to Python's `ast`. Start at `loading.py`."""
