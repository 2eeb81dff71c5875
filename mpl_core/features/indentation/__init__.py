"""Indentation while typing. It reads tokens only, so it need not wait for an analysis."""
