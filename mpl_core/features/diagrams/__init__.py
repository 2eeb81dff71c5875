"""Takes a snapshot, and gives its plug networks and protocols' state machines as plain graphs.

Start at `catalogue.py`.
"""
