"""What several features need, and is no feature itself."""
