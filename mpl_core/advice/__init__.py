"""Takes a snapshot's problems, and gives diagnostics: their causes, their words and their fixes.

Start at `report.py`.
"""
