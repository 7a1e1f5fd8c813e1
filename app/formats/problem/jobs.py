"""Jobs, each with its own route or its product's."""

import math

from app.domain.objective import Exact
from app.domain.problem import Job, Operation
from app.formats.faults import FaultLog
from app.formats.problem.names import Names
from app.formats.problem.routes import Route, RouteReader, without_steps
from app.formats.problem.times import Clock, exact, exact_weight
from app.formats.problem.wire import ProblemIn
from app.formats.problem.wire_jobs import JobIn
from app.formats.wording import quote

_ROUTE_FIELDS = ("operations", "product", "duration")
_SHORT_FORM_FIELDS = ("tools", "pin", "planned_machine")

_Filled = tuple[
    tuple[Operation, ...], int
]  # a job's operations, and the longest that they take with their waits


class JobReader:
    def __init__(
        self, wire: ProblemIn, pointer: str, routes: RouteReader, clock: Clock, log: FaultLog
    ) -> None:
        self._routes = routes
        self._clock = clock
        self._log = log
        self._products = Names("product", wire.products, f"{pointer}/products", log)
        self._product_steps = {
            product.id: routes.steps(product.operations, f"{at}/operations")
            for at, product in self._products.entries
        }
        self._product_routes = {product.id: product.operations for _, product in self._products.entries}
        self._shared_routes: dict[tuple[str, str | None, str, Exact], _Filled] = {}
        self.pin_pointers: dict[tuple[str, str], str] = {}
        self.jobs: list[Job] = []  # only those without a fault
        self.work = 0  # the seconds that they take one after another, each on its slowest machines
        self.longest = 0  # the same for one of them
        self._steps_of: dict[str, Route] = {}
        for at, item in Names("job", wire.jobs, f"{pointer}/jobs", log).entries:
            job, seconds = self._job(item, at)
            if not log.touches(at) and not log.touches(self._products.pointers.get(item.product or "", at)):
                self.jobs.append(job)
                self.work += seconds
                if seconds > self.longest:
                    self.longest = seconds

    @property
    def has_step_rules(self) -> bool:
        return self._routes.has_step_rules

    def step_pointer(self, job: str, operation: str) -> str:
        return next(at for at, step in self._steps_of[job] if step.id == operation)

    def _job(self, item: JobIn, at: str) -> tuple[Job, int]:
        size, quantity = item.size or 1, 1 if item.quantity is None else exact(item.quantity)
        steps = self._steps_left(item, at)
        if not quantity:
            steps = without_steps(steps, {step.id for _, step in steps if step.per_unit})
        self._steps_of.setdefault(item.id, steps)
        for step_at, step in steps:
            if step.pin and not self._log.touches(f"{at}/id"):
                self.pin_pointers[item.id, step.id] = f"{step_at}/pin"
            if (step.size or size) > step.room:
                text = f"Size {step.size or size} fits no oven that may run operation {quote(step.id)}"
                fix = f"the largest holds {step.room}. Split the lot."
                self._log.add(f"{step_at if step.size else at}/size", "no_eligible_machine", f"{text}: {fix}")
        operations, seconds = self._operations(item, steps, quantity)
        if item.arrives_from is not None:
            self._routes.check_machine(item.arrives_from, f"{at}/arrives_from")
        job = Job(
            id=item.id,
            operations=operations,
            release=self._clock.instant(item.release, f"{at}/release", math.ceil) or 0,
            due=self._clock.instant(item.due, f"{at}/due", math.floor),
            deadline=self._clock.instant(item.deadline, f"{at}/deadline", math.floor),
            weight=1 if item.weight is None else exact_weight(item.weight),
            quantity=quantity,
            size=size,
            meta=item.meta,
            arrives_from=item.arrives_from,
        )
        return job, seconds

    def _operations(self, item: JobIn, steps: Route, quantity: Exact) -> _Filled:
        family = item.family or item.product or item.id
        if not (item.product and steps):
            return self._routes.operations(steps, family, quantity)
        scale = quantity if any(step.per_unit for _, step in steps) else bool(quantity)
        if (key := (item.product, item.current_step, family, scale)) not in self._shared_routes:
            self._shared_routes[key] = self._routes.operations(steps, family, quantity)
        return self._shared_routes[key]

    def _steps_left(self, item: JobIn, at: str) -> Route:
        steps = self._steps(item, at)
        if item.current_step is None or not steps:
            return steps
        written = item.operations or self._product_routes.get(item.product or "", [])
        # By the route as written, since the lot may stand at a step that is skipped.
        names = [(step and step.id) or str(position) for position, step in enumerate(written, 1)] or ["1"]
        if item.current_step not in names:
            self._log.add_unknown(f"{at}/current_step", "step", item.current_step, names)
            return steps
        return without_steps(steps, set(names[: names.index(item.current_step)]), are_done=True)

    def _steps(self, item: JobIn, at: str) -> Route:
        if (item.operations, item.product, item.duration).count(None) != 2:
            given = [field for field in _ROUTE_FIELDS if getattr(item, field) is not None]
            # A misspelt or misshapen route is already logged.
            if given or not self._log.touches(at):
                has = " and ".join(f"`{field}`" for field in given) or "no route"
                fix = "Give exactly one of `operations`, `product` and `duration`."
                self._log.add(at, "route_needed", f"Job {quote(item.id)} has {has}. {fix}")
            return []
        if item.duration is not None:
            return self._routes.short_form(item, at)
        for field in _SHORT_FORM_FIELDS:
            if getattr(item, field) not in (None, [], {}):
                text = f"A job's `{field}` goes only with `duration`. Put it on the operation that it is for."
                self._log.add(f"{at}/{field}", "misplaced_field", text)
        if item.product is None:
            return self._routes.steps(item.operations or (), f"{at}/operations")
        known = self._products.check(item.product, f"{at}/product")
        return self._product_steps[item.product] if known else []
