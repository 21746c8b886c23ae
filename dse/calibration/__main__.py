"""`python -m dse.calibration [NAME LIBERTY]` refits the shipped technologies to their rows, and rewrites their files.

Given a technology and its Liberty file, it first synthesises that technology's rows again.
"""

import sys
from pathlib import Path

from codes.estimators.montecarlo.workers import all_cores
from costmodels.technologies import technology
from dse.calibration import library
from dse.calibration.calibration import refit
from dse.storage import files

for name in technology.names():
    known = technology.named_technology(name)
    if sys.argv[1:2] == [name]:
        fresh, rows = library.synthesise(Path(sys.argv[2]), all_cores(), lambda text, _: print(text))
        known = fresh.model_copy(update={"name": name, "about": known.about, "node_nm": known.node_nm})
        files.write(library.shipped_path(name), files.csv_text([row._asdict() for row in rows]))
    path = Path(technology.__file__).parents[1] / "data" / "technologies" / f"{name}.yaml"
    path.write_text("# `fits` is written by `python -m dse.calibration`.\n" + refit(known).to_yaml())
