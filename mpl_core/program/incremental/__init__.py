"""The statements of each file, kept up to date at the cost of the edit."""
