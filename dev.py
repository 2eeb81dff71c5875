#!/usr/bin/env python3
"""Sets up `.venv` on first use, then runs one job in it.

python3 dev.py check [PATH...]   check MPL files (by default the examples)
python3 dev.py test [ARGS...]    run the tests
python3 dev.py lint              run ruff and mypy
python3 dev.py bench [ARGS...]   run the benchmarks
python3 dev.py fuzz [ARGS...]    run the long fuzzers
python3 dev.py vsix              build the VS Code extension (needs Node.js and pip)
"""

import hashlib
import os
import shutil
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


def build_extension() -> None:
    npm = shutil.which("npm")
    if npm is None:
        sys.exit("Building the extension needs Node.js 20.19 or newer, with npm, on the PATH.")
    folder = ROOT / "vscode-extension"
    environment = {**os.environ, "MPL_BUILD_PYTHON": sys.executable}
    subprocess.run([npm, "run", "package"], cwd=folder, env=environment, check=True)
    print(f"To install it: code --install-extension {os.path.relpath(folder / 'mpl-lsp.vsix')}")


def main() -> int:
    job, *arguments = sys.argv[1:] or [""]
    if job not in EXTRAS and [job, *arguments] != ["vsix"]:
        print(__doc__, file=sys.stderr)
        return 2
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may start this script
        sys.exit("mpl-lsp needs Python 3.11 or newer.")
    try:
        if job == "vsix":
            build_extension()
            return 0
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
