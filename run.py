"""Run a command in the project's own environment, .venv, which is built on first use.

python3 run.py ldpc-dse explore vnsa-allocation
python3 run.py pytest
"""

import compileall
import hashlib
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
LOCK = ROOT / "requirements.lock"


def install(with_tools: bool) -> None:
    """Install the locked versions, unless the environment already has them."""
    recipe = LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(recipe).hexdigest()[:12]}"
    if stamp.exists() and (stamp.read_text() == "tools" or not with_tools):
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
    # The outer pip installs, since some distributions ship venv without a pip to copy in.
    venv.create(ENVIRONMENT, symlinks=os.name != "nt")
    python = sys.executable if importlib.util.find_spec("pip") else getattr(sys, "_base_executable", sys.executable)
    pip = [python, "-m", "pip", "--python", str(ENVIRONMENT), "install", "--quiet", "--no-compile"]
    target = ".[dev]" if with_tools else "."
    if subprocess.call([*pip, "-c", LOCK.name, "-e", target], cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed: see pip's message above. It needs pip 22.3 or later.")
    # pip would compile on one core, and the libraries' own tests too, which takes as long as all the rest.
    for folder in (ENVIRONMENT, ROOT / "codes", ROOT / "costmodels", ROOT / "dse"):
        compileall.compile_dir(folder, rx=re.compile(r"site-packages.*[/\\]tests[/\\]"), quiet=2, workers=0)
    for old in ENVIRONMENT.glob("installed-*"):
        old.unlink()
    stamp.write_text("tools" if with_tools else "base")


def main(command: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("ldpc-dse needs Python 3.11 or later.")
    if not command:
        sys.exit(__doc__)
    install(with_tools=command[0] != "ldpc-dse")
    program = shutil.which(command[0], path=PROGRAMS)
    if program is None:
        sys.exit(f"{command[0]} is not in {PROGRAMS}. Try ldpc-dse, pytest or python.")
    if os.name != "nt":
        os.execv(program, [program, *command[1:]])
    return subprocess.call([program, *command[1:]])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
