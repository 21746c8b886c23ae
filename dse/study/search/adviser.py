"""Optuna's part: it is told how the trials did, and proposes choices."""

import contextlib
import math
import tempfile
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

import optuna
from optuna.storages.journal import JournalFileBackend, JournalFileOpenLock, JournalStorage

from codes import randomness
from dse.study.fingerprint import USUAL_BATCH
from dse.study.luck import ERROR_RATES
from dse.study.race import Trial, trial_name
from dse.study.search.proposals import Candidate, Proposal
from dse.study.study import Study

OPTUNA = "optuna"
RANDOM_TRIALS = 20  # of its own
SHOWN = 96  # of the latest trials, and at most as many older leaders, to the sampler
_LEARNED, _RANDOM = 2, 12.5  # proposals for each trial of a batch at most: the sampler's, and then random ones


class Adviser:
    def __init__(self, study: Study) -> None:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        self._study = study
        self._told: list[optuna.trial.FrozenTrial] = []

    @property
    def is_exploring(self) -> bool:
        """Other trials lie close to a few good ones, and tell it little about the rest of the space."""
        return sum(each.user_attrs["origin"] in (OPTUNA, "") for each in self._told) < RANDOM_TRIALS

    def proposals(self, leaders: Collection[str]) -> Iterator[Proposal]:
        """Each batch has an Optuna study of its own, since a sampler's state is not stored.

        It is shown only the leaders and the latest trials, so a batch takes no longer as the search grows.
        """
        asked, done = self._new_study(), len(self._told)
        seed = int(randomness.stream("search", self._study.seed, done)) % 2**32
        asked.sampler = optuna.samplers.TPESampler(n_startup_trials=0, seed=seed)
        leading = [i for i in range(done - SHOWN) if trial_name(i) in leaders]
        asked.add_trials([self._told[i] for i in leading[:: 1 + len(leading) // SHOWN]] + self._told[-SHOWN:])
        batch = self._study.budget.batch
        for number in range(math.ceil((_LEARNED + _RANDOM) * max(USUAL_BATCH, batch))):
            if number == (0 if self.is_exploring else _LEARNED * batch):
                asked.sampler = optuna.samplers.RandomSampler(seed)
            question, draw = asked.ask(), 1000 * done + number
            question.set_user_attr("number", draw)
            with contextlib.suppress(Exception):  # Whoever builds the proposal meets the same fault, and records it.
                self._study.space.keys_for(question, {})
            yield Proposal(question.params, draw, origin=OPTUNA)

    def tell(self, candidate: Candidate, trial: Trial) -> None:
        goals, known = self._study.goals, trial.point or trial.cost
        excesses = {
            # What was not simulated is judged on its cost alone.
            str(each): 1e9 if known is None else each.excess(known) if hasattr(known, each.name) else 0.0
            for each in goals.constraints
        }
        losses = None if trial.point is None else goals.losses(trial.point)
        values = [
            goal.sign * math.log10(abs(loss) + 1e-300) if goal.name in ERROR_RATES else loss
            for goal, loss in zip(goals.objectives, losses or [math.inf] * len(goals.objectives), strict=True)
        ]
        told = optuna.trial.create_trial(
            values=values,
            params=trial.choices,
            distributions=candidate.distributions,
            user_attrs={"number": trial.number, "origin": trial.origin},
            # Told as infeasible, not as failed, so that the sampler learns to stay away.
            constraints=excesses | {"has figures": float(losses is None)},
        )
        self._told.append(told)

    def journal(self, feasible: Sequence[bool]) -> bytes:
        """What optuna-dashboard opens. Its values are losses, with error rates in log10.

        `feasible` is the study's last word on each trial, which a longer run may have changed since it was told.
        """
        trials = [
            optuna.trial.create_trial(
                values=told.values,
                params=told.params,
                distributions=told.distributions,
                user_attrs=told.user_attrs,
                # The dashboard reads only this older form of constraints. Optuna reads both.
                system_attrs={"constraints": [0.0 if is_feasible else 1.0]},
            )
            for told, is_feasible in zip(self._told, feasible, strict=True)
        ]
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder, "journal"))
            self._new_study(JournalStorage(JournalFileBackend(path, JournalFileOpenLock(path)))).add_trials(trials)
            return Path(path).read_bytes()

    def _new_study(self, storage: JournalStorage | None = None) -> optuna.Study:
        directions: Any = ["minimize"] * len(self._study.goals.objectives)
        return optuna.create_study(study_name=self._study.name, storage=storage, directions=directions)
