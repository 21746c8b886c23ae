"""A study and its results as plain data in the store, whole enough for a report without any other file."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from codes.estimate import Estimate
from codes.matrix import Code
from dse.design.code_key import CODE_KEYS, code_of, is_own_matrix
from dse.design.design import Design
from dse.design.values import key_text
from dse.evaluation.result_list import Results
from dse.evaluation.results import Costs, ErrorRates, Evaluation, FailingPattern, PartCosts, Result
from dse.storage import files
from dse.storage.store import Store
from dse.study.fingerprint import plugin_versions
from dse.study.goals import Constraint, Goals, Objective
from dse.study.modes import StudyMode
from dse.study.race import Trial
from dse.study.space import Choices, FromRecipe, Range, Space
from dse.study.study import Budget, Study
from dse.study.worst import WorstCosts, WorstEvaluation

_MATRIX_FACTS = (
    "name",
    "m",
    "n",
    "z",
    "stand_in",
    "punctured",
    "shift_block",
    "counted",
    "notes",
    "shortened",
    "repeated",
)
_FILE_KEYS = {"technology": "yaml", "channel_table": "csv"}  # with the endings that their files are written out under


class StoredKeys(NamedTuple):
    identity: str
    fingerprint: str
    plugins: dict[str, str]


def _trial_key(fingerprint: str, number: int) -> str:
    return f"{fingerprint}-{number}"


class Records:
    def __init__(self, store: Store, folder: Path) -> None:
        self._store, self._folder = store, folder
        self._codes: dict[str, Code] = {}
        self._served: dict[Path, dict[str, str]] = {}

    def put_study(self, study: Study) -> None:
        space = {
            name: [key_text(value) for value in each.values] if isinstance(each, Choices) else asdict(each)
            for name, each in study.space.dimensions.items()
        }
        plain = {
            name: getattr(study, name)
            for name in ("name", "about", "seed", "notes", "identity", "fingerprint", "plugins")
        } | {
            "design": {name: key_text(value) for name, value in study.space.fixed.items()},
            "space": space,
            "objectives": study.goals.objectives,
            "constraints": [self._plain_constraint(each) for each in study.goals.constraints],
            "budget": study.budget._asdict(),
        }
        if study.modes:
            plain["modes"] = [mode.texts for mode in study.modes]
        self._store.put("study", "latest", plain)

    def stored_keys(self) -> StoredKeys | None:
        """Of the study that ran last."""
        data = self._store.get("study", "latest")
        if not data:
            return None
        # Release 0.1.0 had one key for both, and no plug-ins.
        return StoredKeys(data.get("identity", data["fingerprint"]), data["fingerprint"], data.get("plugins", {}))

    def study(self) -> Study | None:
        """For reporting: its keys are only text, so it cannot be run."""
        if (keys := self.stored_keys()) is None:
            return None
        plugin_versions(keys.plugins)  # Its designs cannot be read without them.
        data = self._store.get("study", "latest")
        dimensions = {
            name: Choices(tuple(each)) if isinstance(each, list) else Range(**each) if each else FromRecipe()
            for name, each in data["space"].items()
        }
        space, budget = Space(data["design"], dict(dimensions), set()), Budget(**data["budget"])
        objectives = tuple(Objective(*each) for each in data["objectives"])
        goals = Goals(objectives, tuple(self._constraint(*each) for each in data["constraints"]))
        modes = tuple(StudyMode(each, list(each)) for each in data.get("modes", []))
        return Study(
            data["name"], data["about"], space, modes, goals, [], budget, data["seed"], data["notes"], *keys, set()
        )

    def _plain_constraint(self, constraint: Constraint) -> list[Any]:
        name, side, limit, reference, origin, mode, _ = constraint
        if reference is None:
            return [name, side, limit]
        plain = {"name": reference.name, "design": self._plain_design(reference), "origin": origin}
        return [name, side, limit, plain | ({"mode": mode} if mode else {})]

    def _constraint(self, name: str, side: str, limit: float, reference: dict[str, Any] | None = None) -> Constraint:
        if reference is None:
            return Constraint(name, side, limit)
        design = self._design(reference["design"], reference["name"])
        return Constraint(name, side, limit, design, Estimate(*reference["origin"]), reference.get("mode"))

    def trial_keys(self, number: int) -> dict[str, Any] | None:
        """The plain keys of that trial of the study that ran last."""
        keys = self.stored_keys()
        trial = keys and self._store.get("trial", _trial_key(keys.fingerprint, number))
        return trial["point"]["design"] if trial and trial["point"] else None

    def has_trial(self, study: Study, trial: Trial) -> bool:
        return self._store.get("trial", _trial_key(study.fingerprint, trial.number)) is not None

    def put_trials(self, study: Study, trials: Sequence[Trial]) -> None:
        for trial in trials:
            known = trial.point or trial.cost
            plain = {"choices": trial.choices, "status": trial.status, "point": known and self._plain(known)}
            plain |= {"origin": trial.origin} if trial.origin else {}
            self._store.put("trial", _trial_key(study.fingerprint, trial.number), plain)

    def trials(self, study: Study) -> list[Trial]:
        trials: list[Trial] = []
        while len(trials) < study.budget.trials and (
            data := self._store.get("trial", _trial_key(study.fingerprint, len(trials)))
        ):
            known = data["point"] and self._point(data["point"])
            point = known if isinstance(known, Evaluation) else None
            trials.append(Trial(len(trials), data["choices"], data["status"], known, point, data.get("origin", "")))
        return trials

    def put_points(self, study: Study, role: str, points: Sequence[Result], **facts: Any) -> None:
        self._store.put(role, study.fingerprint, facts | {"points": list(map(self._plain, points))})

    def points(self, study: Study, role: str) -> tuple[Results[Any], dict[str, Any]]:
        data = self._store.get(role, study.fingerprint) or {"points": []}
        return Results(map(self._point, data.pop("points"))), data

    def _plain(self, point: Result) -> dict[str, Any]:
        data = {name: value for name, value in point.to_dict().items() if value is not None}
        if isinstance(point, WorstCosts):
            data["modes"] = list(map(self._plain, point.modes))
        return data | {"design": self._plain_design(point.design)}

    def _plain_design(self, design: Design) -> dict[str, Any]:
        keys = design.to_dict()
        if "serves" in design:
            keys["serves"] = list(map(self._plain_served, design["serves"].entries))
        if "serves" in design and isinstance(design["code"], Path):
            keys["code"] = self._plain_served(design["code"])
        elif is_own_matrix(design) or isinstance(design["code"], Code):
            code = code_of(design)
            if code.fingerprint not in self._codes:
                self._codes[code.fingerprint] = code
                facts = {name: getattr(code, name) for name in _MATRIX_FACTS}
                ones = {"rows": code.rows.tolist(), "columns": code.columns.tolist()}
                self._store.put("matrix", code.fingerprint, facts | ones)
            keys = {name: value for name, value in keys.items() if name not in CODE_KEYS or name == "errors_on"}
            keys["code"] = {"matrix": code.fingerprint}
        for name in _FILE_KEYS:
            if isinstance(path := design.get(name), Path):
                key = self._put_file(name, path)
                keys[name] = {"file": key}
                if name == "channel_table":  # A study may compare several, which their names tell apart.
                    keys[name]["stem"] = path.stem.removesuffix(f"-{key}")
        return keys

    def _plain_served(self, entry: str | Path) -> str | dict[str, str]:
        """A file is kept as it is, since `serves` takes no matrix."""
        if isinstance(entry, str):
            return entry
        if entry not in self._served:
            self._served[entry] = {"file": self._put_file("served", entry), "name": entry.name}
        return self._served[entry]

    def _put_file(self, kind: str, path: Path) -> str:
        content = path.read_bytes()
        key = hashlib.sha256(content).hexdigest()[:12]
        self._store.put(kind, key, content.decode("latin-1"))
        return key

    def _written_out(self, kind: str, key: str, name: str) -> Path:
        """Design files must name a file."""
        if not (path := self._folder / "designs" / name).exists():
            files.write(path, self._store.get(kind, key).encode("latin-1"))
        return path

    def _served_entry(self, entry: str | dict[str, str]) -> str | Path:
        """A file keeps its name, which is its code's and tells its format."""
        if isinstance(entry, str):
            return entry
        name = re.sub(r"[^\w. -]|^\.", "_", entry["name"])
        return self._written_out("served", entry["file"], f"served-{int(entry['file'], 16):012x}/{name}")

    def _point(self, data: dict[str, Any]) -> Any:
        kind: Any = ErrorRates if "basis" not in data else Evaluation if "frames" in data else Costs
        if "modes" in data:
            kind = WorstEvaluation if kind is Evaluation else WorstCosts
            data["modes"] = tuple(map(self._point, data["modes"]))
        data["design"] = self._design(data["design"], data["name"])
        for name, record in (("parts", PartCosts), ("smallest_failures", FailingPattern)):
            data[name] = [record(**each) for each in data.get(name, [])]
        return kind(**{each.name: data.get(each.name) for each in fields(kind) if each.init})

    def _design(self, keys: dict[str, Any], name: str) -> Design:
        if "serves" in keys:
            keys["serves"] = list(map(self._served_entry, keys["serves"]))
        if isinstance(code := keys["code"], dict):
            keys["code"] = self._code(code["matrix"]) if "matrix" in code else self._served_entry(code)
        for kind, ending in _FILE_KEYS.items():
            if isinstance(keys.get(kind), dict):
                key, stem = keys[kind]["file"], re.sub(r"[^\w-]", "_", keys[kind].get("stem", kind), flags=re.ASCII)
                keys[kind] = self._written_out(kind, key, f"{stem[:80]}-{int(key, 16):012x}.{ending}")
        design = Design(**keys)
        design.name = name
        return design

    def _code(self, key: str) -> Code:
        if key not in self._codes:
            data = self._store.get("matrix", key)
            code = Code.from_ones(
                data["name"], (data["m"], data["n"]), np.array(data["rows"]), np.array(data["columns"]), data["z"]
            )
            facts = {name: data[name] for name in ("stand_in", "shift_block", "counted")}
            facts |= {name: tuple(data.get(name, ())) for name in ("punctured", "shortened", "notes")}
            self._codes[key] = replace(code, **facts, repeated=data.get("repeated", 0))
        return self._codes[key]
