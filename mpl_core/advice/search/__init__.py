"""Slips that only a search finds: it may be anywhere near the error, so a message cannot afford it.

Each kind of slip has a file that proposes fixes, and `search.py` puts them in order. Odds are
logarithms of the odds against a slip, so they add. `odds.py` names their scale.
"""
