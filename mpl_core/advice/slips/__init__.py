"""Repair by search: guesses at the slip behind an error, tried in the order of their likelihood.

Each kind of slip has a file that makes the guesses, and `search` tries them.
"""
