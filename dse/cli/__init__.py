"""The command line. Commands import what they need when they run, so that --help is instant."""

import atexit
import codecs
import gc
import io
import sys
import unicodedata
from typing import Any

import click

from dse.cli import costs, decoding, hardware, listing, matrices, queries, studies, thresholds, whatif


class _BadInput(click.ClickException):
    exit_code = 2

    def show(self, file: Any = None) -> None:
        from dse.cli.terminal import fitted

        click.echo(fitted(f"Error: {self.message}", stderr=True), err=True)


def _plain_spelling(error: UnicodeError) -> tuple[str, int]:
    """mm2 for mm² on a terminal that has no such character, and an escape for what has no plain form."""
    assert isinstance(error, UnicodeEncodeError)
    plain = unicodedata.normalize("NFKC", error.object[error.start : error.end])
    return plain.encode("ascii", "backslashreplace").decode(), error.end


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        # A command is mostly imports, which leave no garbage: looking for it takes a tenth of a short run.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        codecs.register_error("plain spelling", _plain_spelling)
        for name in ("stdout", "stderr"):
            if (stream := getattr(sys, name)) is None:  # It was closed, but files may still be wanted.
                setattr(sys, name, io.StringIO())
            elif isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="plain spelling")
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (BrokenPipeError, click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except OSError as error:
            raise _BadInput(f"{error.filename or 'cannot write'}: {error.strerror}") from None
        except Exception as error:
            from codes.errors import InputError
            from dse.design.registry import REGISTRY

            if fault := error if isinstance(error, InputError) else REGISTRY.blame(error):
                raise _BadInput(str(fault)) from None
            raise


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="ldpc-dse", prog_name="ldpc-dse")
def main() -> None:
    """Error rate, area, clock and power of LDPC decoders, and the designs that trade them best.

    A DESIGN is an optional preset or YAML file, then key=value words that override it. A value may be a sweep:
    0.01,0.02 or 0.5:0.9:0.1. `ldpc-dse list keys` shows the keys.

    \b
      ldpc-dse explore vnsa-allocation
      ldpc-dse evaluate le2018-vnsa-im p0=0.8 allocation=spaced
    """


for _command in (
    studies.explore,
    studies.improve,
    studies.report,
    queries.evaluate,
    whatif.whatif,
    queries.fer,
    queries.cost,
    thresholds.threshold,
    matrices.code,
    costs.component,
    costs.calibrate,
    decoding.decode,
    hardware.rtl,
    hardware.synth,
    listing.list_things,
):
    main.add_command(_command)
