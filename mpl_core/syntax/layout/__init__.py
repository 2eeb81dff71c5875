"""The layout rule, and the cutting of a file into statements."""
