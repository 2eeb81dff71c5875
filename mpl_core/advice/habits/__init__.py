"""Habits from other languages: how each is recognised, what MPL does, and the code rewritten."""
