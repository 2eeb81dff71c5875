"""Stage 2: the layout rule, and the cutting of a file into statements."""
