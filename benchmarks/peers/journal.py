"""The trials of a run, kept as they end, so that a run of many hours can be stopped and taken up again."""

import json
from dataclasses import asdict
from pathlib import Path

from app.domain.problem import Problem
from benchmarks.peers.trial import Setting, Trial, run_trial


class Journal:
    def __init__(self, path: Path | None) -> None:
        self._path = path
        lines = path.read_text().splitlines() if path and path.exists() else []
        self._trials = {Setting(*setting): Trial(**trial) for setting, trial in map(json.loads, lines)}

    def trial(self, problem: Problem, setting: Setting) -> Trial:
        if setting not in self._trials:
            self._trials[setting] = trial = run_trial(problem, setting)
            if self._path:
                with self._path.open("a") as file:
                    print(json.dumps([setting, asdict(trial)]), file=file)
        return self._trials[setting]
