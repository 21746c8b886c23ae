"""The baselines and presets that lie in a study's space."""

import contextlib
import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import studies
from codes.errors import InputError
from dse.design.design import Design
from dse.design.keys import TUNE
from dse.design.table import applying, known_keys
from dse.design.tuning import UNTUNED, Tuning
from dse.storage import document
from dse.study.baselines import under_conditions
from dse.study.modes import InModes, in_each_mode
from dse.study.search.proposals import Candidate, Proposal, Workshop, essence
from dse.study.space import SEARCH, Choices, Dimension, FromRecipe

BASELINE, PRESET = "baseline", "preset"
_MOST_GUESSES = 32  # at the choices that stand for keys which a design leaves out


def known_candidates(workshop: Workshop) -> Iterator[Candidate]:
    """Baselines first. Each keeps its own values for the keys that the study tunes, so it is just what it was."""
    for origin, designs in ((BASELINE, workshop.study.baselines), (PRESET, _presets(workshop))):
        for modes in designs:
            with contextlib.suppress(InputError):
                yield from _in_the_space(workshop, modes, f"{origin} {modes[0].name}")


def _presets(workshop: Workshop) -> Iterator[InModes]:
    study, searched = workshop.study, workshop.study.space.dimensions
    sample = in_each_mode(study.space.samples()[0], study.modes, study.space.dimensions, [UNTUNED] * len(study.modes))
    codes, decoders = (
        searched[name].samples if name in searched else [sample[0][name]] for name in ("code", "decoder")
    )
    for path in studies.presets().values():
        # Most have another code or decoder, and reading that is far quicker than building them.
        entries = {name: node.value for name, node in document.read(path).mapping("a design file").items()}
        is_on_offer = entries.get("serves", entries.get("code")) in [*codes, sample[0].get("serves")]
        if is_on_offer and entries["decoder"] in decoders:
            with contextlib.suppress(InputError):
                yield under_conditions(Design.lenient(path, {}, UNTUNED), study.space, study.modes, sample)


def _in_the_space(workshop: Workshop, modes: InModes, origin: str) -> Iterator[Candidate]:
    design, values, options = modes[0], {}, {}
    for name, dimension in workshop.study.space.dimensions.items():
        recipe = known_keys()[name].recipe
        if isinstance(dimension, FromRecipe):
            if recipe and name in applying(design):
                values[name] = design.get(name, recipe.value_in(design))
        elif isinstance(dimension, Choices) and SEARCH in dimension.values and name in design:
            is_listed = design[name] in dimension.values
            options[name] = [dimension.choice_for(design[name] if is_listed else SEARCH)]
            values |= {} if is_listed else {name: design[name]}
        else:
            options[name] = _choices_for(design, name, dimension)
    if None in values.values():
        return
    own = [{name: each[name] for name, key in applying(each).items() if key.ladder} for each in modes]
    for chosen in itertools.islice(itertools.product(*options.values()), _MOST_GUESSES):
        choices = dict(zip(options, chosen, strict=True))
        found = workshop.candidate(Proposal(choices, 0, values, [Tuning(each, []) for each in own]))
        if found.modes and found.essence == essence(modes):
            yield replace(found, proposal=replace(found.proposal, origin=origin))
            return


def _choices_for(design: Design, name: str, dimension: Dimension) -> list[Any]:
    assert not isinstance(dimension, FromRecipe)
    if name in design and (choice := dimension.choice_for(design[name])) is not None:
        return [choice]
    if isinstance(dimension, Choices):
        # A key that it leaves out, or whose value is a default or tuned, may be any of the choices in effect.
        values = [each for each in (None, TUNE) if each in dimension.values]
        if name not in design:
            values = values[:1] or list(dimension.values)[: None if name in applying(design) else 1]
        return list(map(dimension.choice_for, values))
    return [] if name in design else dimension.grid()[:1] or [dimension.low]
