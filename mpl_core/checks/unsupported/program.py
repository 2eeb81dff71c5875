"""Runs the checks that concern a whole program. They run after each edit, so walk no tree."""

from collections.abc import Iterator

from mpl_core.checks.unsupported import run_parameters, saving
from mpl_core.checks.unsupported.files import FoundInFile, ProgramFile, S
from mpl_core.checks.unsupported.problems import Latent, OnceIncluded, Unsupported


def unsupported_in_program(main: ProgramFile[S]) -> Iterator[FoundInFile[S]]:
    """All that the main file's statements do not report themselves."""
    yield from _in_any_file(main)
    yield from run_parameters.problems(main)
    if main.reachable:
        from mpl_core.checks.unsupported import included, replaced_operators

        replaced = replaced_operators.definers(main)
        yield from included.problems(main, lambda file: _in_included_file(file, replaced))


def _in_any_file(file: ProgramFile[S]) -> Iterator[FoundInFile[S]]:
    yield from [(None, problem) for problem in saving.problems(file.source.text, file.encoding)]
    if latent := file.hazards(lambda p: isinstance(p, Latent) and not isinstance(p, OnceIncluded)):
        from mpl_core.checks.unsupported import named_stores

        yield from named_stores.problems(file, latent)


def _in_included_file(file: ProgramFile[S], replaced: dict[str, str]) -> Iterator[FoundInFile[S]]:
    from mpl_core.checks.unsupported import replaced_operators

    yield from _in_any_file(file)
    yield from file.hazards(lambda p: isinstance(p, Unsupported) and not isinstance(p, Latent))
    if latent := file.hazards(lambda problem: isinstance(problem, OnceIncluded)):
        from mpl_core.checks.unsupported import renaming

        yield from renaming.once_included(file, latent)
    yield from replaced_operators.problems(file, replaced)
