"""The typing rules, which give a tree of quantified equations."""
