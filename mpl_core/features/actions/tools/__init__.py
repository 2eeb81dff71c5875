"""What the actions share: writing code, placing it, and trying it out."""
