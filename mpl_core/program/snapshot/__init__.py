"""Takes a checked file, and gives a `Snapshot`, which features and reports ask about it.

Start at `snapshot.py`; the way in is `workspace.py`.
"""
