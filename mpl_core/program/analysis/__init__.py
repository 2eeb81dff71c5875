"""One statement through all the stages before, and what is then known of it."""
