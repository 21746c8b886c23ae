"""A study and its results as plain data in the store, whole enough for a report without any other file."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from codes.matrix import Code
from dse.design.code_key import code_of, is_own_matrix
from dse.design.design import Design
from dse.design.keys import CODE_KEYS
from dse.output import files
from dse.output.labels import key_text
from dse.results import Costs, ErrorRates, Evaluation, FailingPattern, Part, Result, Results
from dse.store import Store
from dse.study.goals import Constraint, Goals, Objective
from dse.study.search import Trial
from dse.study.space import Choices, Range, Search, Space
from dse.study.study import Budget, Study


class Records:
    def __init__(self, store: Store, folder: Path) -> None:
        self._store, self._folder = store, folder
        self._codes: dict[str, Code] = {}

    def put_study(self, study: Study) -> None:
        space = {
            name: [key_text(value) for value in each.values] if isinstance(each, Choices) else asdict(each)
            for name, each in study.space.dimensions.items()
        }
        plain = {name: getattr(study, name) for name in ("name", "about", "seed", "notes", "fingerprint")} | {
            "design": {name: key_text(value) for name, value in study.space.fixed.items()},
            "space": space,
            "objectives": study.goals.objectives,
            # A relative limit is stored once its baseline has made it absolute.
            "constraints": [each[:3] for each in study.goals.constraints if each.reference is None],
            "budget": study.budget._asdict(),
        }
        self._store.put("study", "latest", plain)

    def study(self) -> Study | None:
        """For reporting: its keys are only text, so it cannot be run."""
        if (data := self._store.get("study", "latest")) is None:
            return None
        dimensions = {
            name: Choices(tuple(each)) if isinstance(each, list) else Range(**each) if each else Search()
            for name, each in data["space"].items()
        }
        space, budget = Space(data["design"], dict(dimensions), set()), Budget(**data["budget"])
        objectives = tuple(Objective(*each) for each in data["objectives"])
        goals = Goals(objectives, tuple(Constraint(*each) for each in data["constraints"]))
        return Study(
            data["name"], data["about"], space, goals, [], budget, data["seed"], data["notes"], data["fingerprint"]
        )

    def put_trials(self, study: Study, trials: Sequence[Trial]) -> None:
        for trial in trials:
            known = trial.point or trial.cost
            plain = {"choices": trial.choices, "status": trial.status, "point": known and self._plain(known)}
            self._store.put("trial", f"{study.fingerprint}-{trial.number}", plain)

    def trials(self, study: Study) -> list[Trial]:
        trials: list[Trial] = []
        while len(trials) < study.budget.trials and (
            data := self._store.get("trial", f"{study.fingerprint}-{len(trials)}")
        ):
            known = data["point"] and self._point(data["point"])
            trials.append(
                Trial(
                    len(trials),
                    data["choices"],
                    data["status"],
                    known,
                    known if isinstance(known, Evaluation) else None,
                )
            )
        return trials

    def put_points(self, study: Study, role: str, points: Sequence[Result], **facts: Any) -> None:
        self._store.put(role, study.fingerprint, facts | {"points": list(map(self._plain, points))})

    def points(self, study: Study, role: str) -> tuple[Results[Any], dict[str, Any]]:
        data = self._store.get(role, study.fingerprint) or {"points": []}
        return Results(map(self._point, data.pop("points"))), data

    def _plain(self, point: Result) -> dict[str, Any]:
        data, design = {name: value for name, value in point.to_dict().items() if value is not None}, point.design
        if is_own_matrix(design) or isinstance(design["code"], Code):
            code = code_of(design)
            if code.fingerprint not in self._codes:
                self._codes[code.fingerprint] = code
                matrix = {each.name: getattr(code, each.name) for each in fields(code)}
                self._store.put(
                    "matrix", code.fingerprint, matrix | {"rows": code.rows.tolist(), "columns": code.columns.tolist()}
                )
            keys = {
                name: value for name, value in data["design"].items() if name not in CODE_KEYS or name == "errors_on"
            }
            data["design"] = keys | {"code": {"matrix": code.fingerprint}}
        if isinstance(path := design.get("technology"), Path):
            content = path.read_bytes()
            key = hashlib.sha256(content).hexdigest()[:12]
            self._store.put("technology", key, content.decode("latin-1"))
            data["design"]["technology"] = {"file": key}
        return data

    def _point(self, data: dict[str, Any]) -> Any:
        kind: Any = ErrorRates if "basis" not in data else Evaluation if "frames" in data else Costs
        keys = data["design"]
        if isinstance(keys["code"], dict):
            keys["code"] = self._code(keys["code"]["matrix"])
        if isinstance(keys.get("technology"), dict):
            # Design files must name a file, so the stored one is written out.
            key = keys["technology"]["file"]
            path = keys["technology"] = self._folder / "designs" / f"technology-{int(key, 16):012x}.yaml"
            if not path.exists():
                files.write(path, self._store.get("technology", key).encode("latin-1"))
        data["design"] = Design(**keys)
        data["design"].name = data["name"]
        for name, record in (("parts", Part), ("smallest_failures", FailingPattern)):
            data[name] = [record(**each) for each in data.get(name, [])]
        return kind(**{each.name: data.get(each.name) for each in fields(kind)})

    def _code(self, key: str) -> Code:
        if key not in self._codes:
            data = self._store.get("matrix", key)
            code = Code.from_ones(
                data["name"], (data["m"], data["n"]), np.array(data["rows"]), np.array(data["columns"]), data["z"]
            )
            facts = {name: data[name] for name in ("stand_in", "shift_block", "counted")}
            self._codes[key] = replace(code, **facts, punctured=tuple(data["punctured"]), notes=tuple(data["notes"]))
        return self._codes[key]
