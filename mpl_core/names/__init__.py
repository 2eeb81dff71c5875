"""Stage 4: what each name means, the kinds of declared types, and channel linearity."""
