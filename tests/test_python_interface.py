import re
from pathlib import Path


def test_the_documented_example_runs():
    (example,) = re.findall(
        r"```python\n(.*?)```", (Path(__file__).parents[1] / "docs/python.md").read_text(), re.S
    )
    names = {}
    exec(example, names)
    assert names["solution"].outcome == "optimal"
