"""Fuzzers. `python3 dev.py fuzz` runs them at length; the tests run a quick seeded part."""
