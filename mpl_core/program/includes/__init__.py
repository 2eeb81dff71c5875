"""What includes bring into scope, and the order in which a program's files are joined."""
