// Looks things up in a problem as it is written: a lot's steps, where they may run, and what they need.

/** What a map by machine id or group has for that machine, if anything. An id wins over its group. */
export function entryFor(map, { id, group }) {
  const own = (key) => (key != null && Object.hasOwn(map, key) ? map[key] : undefined);
  return own(id) ?? own(group);
}

export const isMap = (value) => value?.constructor === Object;

export class Routes {
  constructor(problem) {
    const byId = (list) => new Map((list ?? []).map((each) => [String(each.id), each]));
    this.problem = problem;
    for (const name of ["jobs", "products", "families", "machines", "tools", "crews"])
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

  /** That step, and those of its job that must run on the same machine. */
  tiedTo(job, step) {
    const steps = this.stepsOf(job);
    const byId = new Map(steps.map((each, index) => [String(each.id ?? index + 1), each]));
    const first = (each) => {
      const earlier = each.same_machine_as != null && byId.get(String(each.same_machine_as));
      return earlier ? first(earlier) : each;
    };
    return steps.includes(step) ? steps.filter((each) => first(each) === first(step)) : [step];
  }

  /** As written, so by the unit if the step is. Undefined where the machine is not qualified. */
  timeOn({ duration }, machine) {
    return isMap(duration) ? entryFor(duration, machine) : duration;
  }

  /** As written: one list, or lists by machine id or group. */
  writtenTools(step, family) {
    return step.tools ?? this.families.get(family)?.tools ?? [];
  }

  /** One entry for each copy that the step holds there, with the machine's own. */
  toolsOf(step, family, machine) {
    const written = this.writtenTools(step, family);
    const tools = isMap(written) ? entryFor(written, machine) : written;
    return [...(tools ?? []), ...(this.machines.get(machine.id)?.tools ?? [])].map(String);
  }
}
