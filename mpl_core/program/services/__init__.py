"""Takes a snapshot, and gives the requests of `run` that no console or terminal will answer.

Start at `table.py`, which has what they do answer; the way in is `checking.py`.
"""
