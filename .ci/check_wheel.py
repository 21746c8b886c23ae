"""Build the wheel, and run the main job and the example plug-ins from it outside the checkout."""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("codes", "costmodels", "dse", "studies")
JOB = """
import dse, os
assert dse.__file__.startswith(os.environ["PYTHONPATH"]), dse.__file__
found = dse.explore("vnsa-allocation", trials=4, crossover=0.03)
assert found.front and (found.folder / "report.html").exists()
"""
EXAMPLES = "explore own-decoders.yaml --plugin gallager_b.py --plugin self_corrected_min_sum.py max_iterations=10"

with tempfile.TemporaryDirectory() as folder:
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(Path(folder).glob("*.whl"))) as wheel:
        wheel.extractall(Path(folder, "site"))
        tracked = subprocess.check_output(["git", "ls-files", *PACKAGES], cwd=ROOT, text=True).split()
        if missing := set(tracked) - set(wheel.namelist()):
            sys.exit(f"the wheel lacks {', '.join(sorted(missing))}")
    environment = os.environ | {"PYTHONPATH": str(Path(folder, "site"))}
    subprocess.run([sys.executable, "-c", JOB], cwd=folder, env=environment, check=True)
    shutil.copytree(ROOT / "examples", folder, dirs_exist_ok=True)
    subprocess.run([sys.executable, "-m", "dse", *EXAMPLES.split()], cwd=folder, env=environment, check=True)
print("The wheel runs the main job and the examples.")
