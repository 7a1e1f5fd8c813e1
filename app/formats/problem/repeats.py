"""An MES that writes out each lot's route repeats the same few steps. Each is read only once."""

import marshal

from app.formats.problem.wire_jobs import OperationIn


def with_shared_operations(problem: object) -> object:
    """A copy in which equal operations are one `OperationIn`. From the first fault on, nothing changes."""
    if not isinstance(problem, dict) or not isinstance(problem.get("jobs"), list):
        return problem
    jobs = list(problem["jobs"])
    known: dict[bytes, OperationIn] = {}
    validate = OperationIn.__pydantic_validator__.validate_python

    def shared(written: object) -> OperationIn:
        key = marshal.dumps(written, 2)  # type: ignore[arg-type]  # quick, and tells 1 from 1.0 and true
        if (operation := known.get(key)) is None:
            operation = known[key] = validate(written)
        return operation

    for index, job in enumerate(jobs):
        if isinstance(job, dict) and isinstance(job.get("operations"), list):
            try:
                jobs[index] = job | {"operations": [shared(each) for each in job["operations"]]}
            except ValueError:
                break
    return problem | {"jobs": jobs}
