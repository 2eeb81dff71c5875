"""The solver's work on one definition, written out for a student."""
