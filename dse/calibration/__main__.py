"""`python -m dse.calibration` refits the shipped technologies to the published tables, and rewrites their files."""

from pathlib import Path

from costmodels import technology
from costmodels.calibration import calibrate
from dse.calibration.rows import published_on

for name in technology.names():
    fitted = calibrate(technology.named_technology(name), [row.observation for row in published_on(name)])
    path = Path(technology.__file__).parent / "data" / "technologies" / f"{name}.yaml"
    path.write_text("# `fits` is written by `python -m dse.calibration`.\n" + fitted.to_yaml())
