"""Stage 3: the parsy grammar, from one statement's tokens to its tree."""
