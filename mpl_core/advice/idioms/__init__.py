"""Misunderstandings of processes and channels, each with its reason and the idiom to use."""
