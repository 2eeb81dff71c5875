"""The parts of LSP that are no feature: transport, positions, URIs, markup and progress."""
