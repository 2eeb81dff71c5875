"""Benchmarks: `python3 dev.py bench`. The method and the figures are in docs/performance.md."""
