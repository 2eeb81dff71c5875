"""The formatter. It changes only white space, and keeps the author's line breaks."""
