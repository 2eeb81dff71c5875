"""Words and excerpts about definitions and channels, for hover, completion and diagrams."""
