#!/usr/bin/env python3
"""Sets up `.venv` on first use, then runs one job in it.

python3 dev.py check [PATH...]      check MPL files (by default the examples)
python3 dev.py run [FILE ARGS...]   run an MPL program (by default examples/hello.mpl)
python3 dev.py test [ARGS...]       run the tests, or with --quick a minute's worth
python3 dev.py lint                 run ruff and mypy
python3 dev.py bench [ARGS...]      run the benchmarks
python3 dev.py fuzz [ARGS...]       run the long fuzzers
python3 dev.py vsix                 build the VS Code extension (needs Node.js and pip)
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {
    "check": [],
    "run": [],
    "test": ["test"],
    "lint": ["test", "lint"],
    "bench": [],
    "fuzz": ["test", "fuzz"],
}


def install(extras: list[str]) -> None:
    """Install the project, unless that was done for this very `pyproject.toml` and folder."""
    project = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT))
    version = project.hexdigest()[:16]
    stamps = [ENVIRONMENT / f"installed-{version}-{name}" for name in ("project", *extras)]
    if all(stamp.exists() for stamp in stamps):
        return
    print("Setting up .venv ...", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    wanted = f".[{','.join(extras)}]" if extras else "."
    subprocess.run([PYTHON, *pip, "--editable", wanted], cwd=ROOT, check=True)
    for stamp in stamps:
        stamp.touch()


def commands(job: str, arguments: list[str]) -> list[list[str]]:
    if job in ("check", "run"):
        example = ROOT / ("examples" if job == "check" else "examples/hello.mpl")
        return [["mpl_lsp", job, *(arguments or [os.path.relpath(example)])]]
    if job == "test":
        # What --quick runs of a file depends on the tests before, so one worker must have them all.
        sharing = "--dist=loadfile" if "--quick" in arguments else "--dist=worksteal"
        return [["pytest", "--numprocesses=auto", "--maxprocesses=8", sharing, *arguments]]
    if job == "lint":
        return [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]]
    return [["benchmarks" if job == "bench" else "tests.fuzz", *arguments]]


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
        if job == "test":
            # Or each of the hundreds of servers that the tests start would compile the project.
            os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        # Ctrl-C reaches the job too, which has its own way to end.
        signal.signal(signal.SIGINT, lambda _number, _frame: None)
        folder = Path.cwd() if job in ("check", "run") else ROOT
        for command in commands(job, arguments):
            subprocess.run([PYTHON, "-m", *command], cwd=folder, check=True)
    except subprocess.CalledProcessError as failure:
        return failure.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main())
