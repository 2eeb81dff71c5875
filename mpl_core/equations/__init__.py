"""Stage 5: the typing rules, which give a tree of quantified equations."""
