"""The options that shape a table and a plot of several designs."""

import functools
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

if TYPE_CHECKING:
    from dse.design.design import Design

_OPTIONS = {
    "figures": click.option("--figures", metavar="A,B", help="The fields that the table and the plot show."),
    "baseline": click.option("--baseline", metavar="NAME|KEY=VALUE", help="Show each change from this design."),
    "across": click.option("--across", metavar="KEY", help="Give the table a column for each value of this key."),
    "no_intervals": click.option("--no-intervals", is_flag=True, help="Leave the 95% intervals out of the table."),
    "x": click.option("--x", metavar="NAME", help="The key or figure on the plot's x axis."),
    "y": click.option("--y", metavar="A,B", help="The figures on its y axes."),
    "series": click.option("--series", metavar="KEY", help="The key whose values get a colour each."),
}


class View(NamedTuple):
    figures: str | None = None
    baseline: str | None = None
    across: str | None = None
    no_intervals: bool = False
    x: str | None = None
    y: str | None = None
    series: str | None = None

    @property
    def shapes_the_table(self) -> bool:
        return bool(self.figures or self.baseline or self.across)

    def check(self, designs: Sequence["Design"], fields: Sequence[str]) -> None:
        """Before the work, not after it. Without designs, any key may be meant."""
        from dse.design.table import known_keys
        from dse.display.baselines import baseline_places
        from dse.display.figures import check_names, names_in
        from dse.evaluation.results import FIGURES

        keys = [key for design in designs for key in design] or list(known_keys())
        figures = [*(name for name in FIGURES if name in fields), "n", "rate"]
        check_names([*names_in(self.figures), *names_in(self.y)], figures, "a figure that this command gives")
        check_names(names_in(self.across), keys, "a key of these designs")
        check_names(names_in(self.series), [*keys, "name"], "a key of these designs")
        check_names(names_in(self.x), [*keys, *figures, "name"], "a key or a figure of these designs")
        if self.baseline and designs:
            baseline_places(designs, self.baseline)


def with_view(*left_out: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Gives a command these options, but for some, as its one argument `view`."""
    names = [name for name in _OPTIONS if name not in left_out]

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @functools.wraps(command)
        def run(**given: Any) -> None:
            view = View(**{name: given.pop(name) for name in names})
            _check_plot(view, given["plot"])
            command(view=view, **given)

        viewed: Callable[..., None] = run
        for name in reversed(names):
            viewed = _OPTIONS[name](viewed)
        return viewed

    return decorate


def _check_plot(view: View, plot: Path | None) -> None:
    from codes.errors import InputError

    if (view.x or view.y or view.series) and not plot:
        raise InputError("--x, --y and --series shape a plot: give --plot FILE too")
    if any("," in (name or "") for name in (view.x, view.across)):
        raise InputError("--x and --across take one name each")
