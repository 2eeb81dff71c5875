#!/usr/bin/env python3
"""Sets up `.venv` on first use, then runs one job in it.

python3 dev.py check [PATH...]   check MPL files (by default the examples)
python3 dev.py test [ARGS...]    run the tests
python3 dev.py lint              run ruff and mypy
python3 dev.py bench [ARGS...]   run the benchmarks
python3 dev.py fuzz [ARGS...]    run the long fuzzers
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {"check": "", "test": "[test]", "lint": "[test,lint]", "bench": "", "fuzz": "[test,fuzz]"}


def install(extras: str) -> None:
    """Install the project, unless that was done for this very `pyproject.toml` and folder."""
    project = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + extras.encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(project).hexdigest()[:16]}"
    if not stamp.exists():
        print("Setting up .venv ...", file=sys.stderr)
        venv.create(ENVIRONMENT, with_pip=True)
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([PYTHON, *pip, "--editable", f".{extras}"], cwd=ROOT, check=True)
        stamp.touch()


def commands(job: str, arguments: list[str]) -> list[list[str]]:
    if job == "check":
        return [["mpl_lsp", "check", *(arguments or [os.path.relpath(ROOT / "examples")])]]
    if job == "lint":
        return [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]]
    return [[{"test": "pytest", "bench": "benchmarks", "fuzz": "tests.fuzz"}[job], *arguments]]


def main() -> int:
    job, *arguments = sys.argv[1:] or [""]
    if job not in EXTRAS:
        print(__doc__, file=sys.stderr)
        return 2
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may start this script
        sys.exit("mpl-lsp needs Python 3.11 or newer.")
    try:
        install(EXTRAS[job])
        for command in commands(job, arguments):
            subprocess.run(
                [PYTHON, "-m", *command], cwd=None if job == "check" else ROOT, check=True
            )
    except subprocess.CalledProcessError as failure:
        return failure.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main())
