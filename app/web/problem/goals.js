// The service's named objectives, in a planner's words.

export const GOALS = {
  balanced: ["Balanced", "Few late lots, few changeovers and no idle testers."],
  on_time: ["On time", "The least lateness, whatever it costs in changeovers."],
  short_cycle: ["Short cycle", "Lots leave soon after they come."],
  few_changeovers: ["Few changeovers", "Long runs of one family, even if some lots are later."],
  early_finish: ["Early finish", "The last lot is done as soon as possible."],
};
export const OWN = "own";

/** The choices for a problem with this objective, and the one that it has. */
export function goalChoices(objective) {
  const named = Object.entries(GOALS).map(([name, [words]]) => [name, words]);
  if (Array.isArray(objective)) return [[[OWN, "As its file says"], ...named], OWN];
  return [named, objective ?? "balanced"];
}
