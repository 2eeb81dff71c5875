"""The parsy grammar, from one statement's tokens to its tree."""
