"""The solver, which reduces that tree to packages, and the choice of whom to blame."""
