"""Stage 7: coverage, and the faults that the compiler misses."""
