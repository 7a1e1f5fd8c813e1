// Looks things up in a problem as it is written: a lot's steps, where they may run, and what they need.

export class Routes {
  constructor(problem) {
    const byId = (list) => new Map((list ?? []).map((each) => [String(each.id), each]));
    this.problem = problem;
    for (const name of ["jobs", "products", "families", "machines", "tools"])
      this[name] = byId(problem[name]);
  }

  /** The written steps of a job. Its short form is a step too. */
  stepsOf(job) {
    if (job.product != null) return this.products.get(String(job.product)).operations;
    return job.operations ?? [{ duration: job.duration, tools: job.tools }];
  }

  step(lotId, operation) {
    const job = this.jobs.get(lotId);
    return job && this.stepsOf(job).find((step, index) => String(step.id ?? index + 1) === operation);
  }

  /** As written, so by the unit if the step is. Undefined where the machine is not qualified. */
  timeOn({ duration }, machine) {
    if (typeof duration !== "object") return duration;
    const own = (key) => (key != null && Object.hasOwn(duration, key) ? duration[key] : undefined);
    return own(machine.id) ?? own(machine.group);
  }

  toolsOf(step, family) {
    return (step.tools ?? this.families.get(family)?.tools ?? []).map(String);
  }
}
