"""Self-contained HTML pages. Everything that goes into one is escaped."""

import base64
from typing import Any

import jinja2
from matplotlib.figure import Figure

from dse.display import drawing

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("dse.reports"), autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True
)


def render(template: str, **content: Any) -> str:
    return _TEMPLATES.get_template(template).render(**content)


def embedded(figure: Figure) -> str:
    return base64.b64encode(drawing.render(figure, "svg")).decode()
