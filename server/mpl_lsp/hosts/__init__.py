"""What differs between an installed Python and the WebAssembly one in the VS Code extension."""
