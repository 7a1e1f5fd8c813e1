"""The reference cases, as problems."""

import json
from pathlib import Path

from app.formats.problem import parse_problem

CASES = Path(__file__).parents[1] / "cases"


def known_case(name):
    return parse_problem(json.loads((CASES / f"{name}.json").read_text()))
