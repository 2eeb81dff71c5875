"""Stage 8: one statement through all the stages before, and what is then known of it."""
