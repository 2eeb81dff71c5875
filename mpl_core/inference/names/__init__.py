"""What each name means, the kinds of declared types, and channel linearity."""
