"""A chart of who says what to whom. A run without one never loads the watchers."""
