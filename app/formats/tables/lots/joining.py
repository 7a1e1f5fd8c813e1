"""A lot list joined to its floor: what each lacks of the other."""

from app.formats.tables.cells.records import Record
from app.formats.tables.headers.headings import folded
from app.formats.tables.lots.lot_list import LotList, gives_routes, no_time_column
from app.formats.tables.options import ProblemOptions
from app.formats.tables.sheet import Report, bad_option
from app.formats.wording import named


def check_routes(problem: Record, lots: LotList, report: Report) -> None:
    """One fault that names the cause, in place of one for each lot that has no route."""
    table = lots.table
    only_products = (
        all("product" in job for job in lots.jobs)
        and not table.column("duration")
        and not table.column("rate")
    )
    if not lots.jobs or (gives_routes(table) and not (only_products and not problem.get("products"))):
        return
    routes = " Or give the products' routes, in a floor's workbook." if only_products else ""
    report.fault(table.place(table.header_row), "missing_column", no_time_column(table) + routes)


def complete_floor(problem: Record, options: ProblemOptions, report: Report) -> None:
    """Adds the testers and the changeover time that a bare lot list lacks."""
    if not problem.get("machines"):
        problem["machines"] = [
            {"id": name} for name in _tester_names(problem["jobs"], options.testers, report)
        ]
    elif options.testers is not None:
        raise bad_option("testers", "The file lists its own testers. Leave `testers` out.")
    if options.changeover is None:
        return
    if problem.get("setups"):
        raise bad_option("changeover", "The file has its own setups. Leave `changeover` out.")
    problem["setups"] = [{"default": options.changeover}]
    if options.changeover and not any(job.keys() & {"family", "product"} for job in problem["jobs"]):
        report.assume("changeover", "No column gives a family or a product, so every lot pays a changeover.")


def fit_to_floor(problem: Record, lots: LotList, report: Report) -> None:
    jobs = [*lots.jobs, *lots.held]
    _respell_steps(problem, jobs)
    ovens = [machine for machine in problem["machines"] if machine.get("batch_size") is not None]
    mixed = {machine.get("group") for machine in ovens} | {None}
    testers = dict.fromkeys(
        str(machine["id"] if machine.get("group") in mixed else machine["group"])
        for machine in problem["machines"]
        if machine.get("batch_size") is None
    )
    plain = [
        job
        for job in jobs
        if isinstance(job.get("duration"), int | float) and not job.keys() & {"pin", "size"}
    ]
    if ovens and testers and plain:
        for job in plain:
            job["duration"] = dict.fromkeys(testers, job["duration"])
        text = (
            "Lots with a plain time may run on any tester, and not in the "
            f"{named('oven', (str(oven['id']) for oven in ovens))}. "
            'A column "Testers" can say where they run.'
        )
        report.warn(lots.table.place(lots.table.header_row, "duration"), "kept_from_ovens", text)


def _respell_steps(problem: Record, jobs: list[Record]) -> None:
    """An MES writes FINAL_TEST for a route's "final test"."""
    steps = {
        (str(product["id"]), folded(str(step["id"]))): step["id"]
        for product in problem.get("products") or ()
        for step in product["operations"]
        if step.get("id") is not None
    }
    exact = {(product, str(step)) for (product, _), step in steps.items()}
    for job in jobs:
        if (step := job.get("current_step")) and (job.get("product"), step) not in exact:
            job["current_step"] = steps.get((job.get("product", ""), folded(step)), step)


def _tester_names(jobs: list[Record], count: int | None, report: Report) -> list[str]:
    if count is not None:
        return [f"T{number}" for number in range(1, count + 1)]
    names = sorted(
        {name for job in jobs if isinstance(job.get("duration"), dict) for name in job["duration"]}
    )
    if not names:
        text = 'The file lists no testers. Set `testers` to their number, or list them in a sheet "Testers".'
        raise bad_option("testers", text, "missing_field")
    text = f"The file lists no testers, so the {len(names)} that the lots name were taken, all free and idle."
    report.assume("testers", text)
    return names
