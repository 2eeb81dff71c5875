"""Traces errors back to one mistake that lies elsewhere, often in another statement."""
