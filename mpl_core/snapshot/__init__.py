"""Stage 8: files and includes, kept up to date at the cost of the edit."""
