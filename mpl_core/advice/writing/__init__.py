"""Generates code, and fits it into the layout of the text around it."""
