"""What includes bring into scope, and the order in which included files are checked."""
