"""`python -m dse.calibration` refits the shipped technologies to their rows, and rewrites their files.

`python -m dse.calibration NAME LIBERTY...` first synthesises that technology's rows again, and `ecp5` routes its own.
"""

import sys
from pathlib import Path

from codes.threads import all_cores
from costmodels.backends import liberty
from costmodels.technologies import technology
from dse.calibration import measuring, routing, shipped

match sys.argv[1:]:
    case [routing.TECHNOLOGY]:
        routing.measure_and_ship(all_cores(), lambda text, _: print(text))
    case [name, *paths]:
        measured = measuring.measure(liberty.read(paths), all_cores(), lambda text, _: print(text))
        measuring.write(measuring.shipped_path(name), measured)

for name in shipped.in_order():
    path = Path(technology.__file__).parents[1] / "data" / "technologies" / f"{name}.yaml"
    fitted = shipped.refit(technology.named_technology(name))
    path.write_text(
        "# `python -m dse.calibration` writes `fits`, and what it takes from the rows.\n" + fitted.to_yaml()
    )
    technology.named_technology.cache_clear()
