"""Types and type schemes, shared by every stage from names on."""
