"""The scale on which every kind of slip is weighed, beyond the odds against its place."""

EVIDENT = 0.0
"""The program itself shows it, as a `(` with no `)` on its line."""
USUAL = 1.0
"""A slip that people make every day, as `put` for `get`."""
PLAUSIBLE = 1.5
"""As `:` for `++`."""
POSSIBLE = 2.0
"""As one constructor for another of the same type."""
UNUSUAL = 2.5
"""As two arguments in the wrong order."""
RARE = 3.5
"""As a command that its channel's type does not ask for."""
FAR_FETCHED = 5.0
"""As a `(` lost from a line whose brackets match."""

# Evidence moves the odds by one of these.
A_LITTLE = 0.5
SOME = 1.0
MUCH = 1.5
VERY_MUCH = 2.0
MISFIT = 3.0
"""Against a name whose type does not suit the place. That type may itself rest on the slip."""
