"""One module a feature, which translates between LSP and the core in its `register(server)`."""
