"""What features and reports may ask of a checked file."""
