"""Annealing on lanes."""

import math

from app.solvers.search.chance import Chance, allowance, below
from app.solvers.search.energy import Prices
from app.solvers.search.kernel import NONE, entry, inline, subroutine
from app.solvers.search.lanes import moves
from app.solvers.search.lanes.drafts import relink
from app.solvers.search.lanes.moves import draw_move
from app.solvers.search.lanes.rebuilding import finish, rebuild
from app.solvers.search.lanes.scoring import draft_energy, recount, retime
from app.solvers.search.lanes.shares import usual_shares
from app.solvers.search.lanes.state import Lanes, new_lanes
from app.solvers.search.plan import Plan
from app.solvers.search.shop import NEVER, Shop
from app.solvers.search.tally import MAKESPAN, MAX_TARDINESS, Score, record_if_best
from app.solvers.search.walker import MENU_LENGTH, Stretch, count_accepted

_LANES_LOOKED_AT = 12
_MOVES = moves.AIMS * moves.ACTIONS  # the kinds after these are rebuildings
_MOVES_IN_A_ROW = 16  # of one kind, so that the processor can predict its branches
_PLACES_AN_EFFORT = 10
_FAR_LATER = 3.0


class LaneWalker:
    def __init__(self, shop: Shop, score: Score, chance: Chance) -> None:
        self.shop, self.score, self.chance = shop, score, chance
        self.best = Plan.blank(shop)
        self.move_shares = usual_shares(shop)

    def load(self, plan: Plan) -> None:
        self.state = new_lanes(self.shop, plan, len(self.move_shares))
        self.score.tally[:] = 0
        self.score.best_rank[:] = NEVER

    def walk(self, stretch: Stretch, prices: Prices) -> None:
        walk_lanes(self.shop, self.state, self.score, self.best, self.chance, stretch, prices)


@inline
def _peaks(state: Lanes, score: Score, sides: int) -> tuple[int, int]:
    """The makespan and the largest tardiness, with that many drafts in place of their lanes."""
    makespan, tardiness = score.least_makespan, score.least_max_tardiness
    for side in range(sides):
        makespan = max(makespan, state.drafts[side].end)
        tardiness = max(tardiness, state.drafts[side].tardiness)
    one = state.drafts[0].machine if sides else NONE
    other = state.drafts[sides - 1].machine if sides else NONE
    for machine in range(len(state.lanes)):
        if machine != one and machine != other and state.lanes[machine].jobs:
            last = state.slots[state.lanes[machine].last]
            makespan, tardiness = max(makespan, last.end), max(tardiness, last.tardiness)
    return makespan, tardiness


@inline
def _energy_of_peaks(score: Score, prices: Prices, peaks: tuple[int, int]) -> float:
    """What a new makespan and largest tardiness add."""
    change: float = prices.makespan * (peaks[0] - score.tally[MAKESPAN])
    return change + prices.max_tardiness * (peaks[1] - score.tally[MAX_TARDINESS])  # type: ignore[no-any-return]


@inline
def _peak_change(state: Lanes, score: Score, prices: Prices, sides: int) -> float:
    makespan, tardiness = score.tally[MAKESPAN], score.tally[MAX_TARDINESS]
    holds_peak = False
    for side in range(sides):
        draft = state.drafts[side]
        last = state.slots[state.lanes[draft.machine].last]
        holds_peak |= prices.makespan > 0 and last.end >= score.tally[MAKESPAN]
        holds_peak |= prices.max_tardiness > 0 and last.tardiness >= max(1, score.tally[MAX_TARDINESS])
        makespan, tardiness = max(makespan, draft.end), max(tardiness, draft.tardiness)
    if holds_peak:
        makespan, tardiness = _peaks(state, score, sides)
    return _energy_of_peaks(score, prices, (int(makespan), int(tardiness)))


@subroutine
def _keep_if_best(shop: Shop, state: Lanes, score: Score, best: Plan) -> None:
    if score.ranks_peaks:
        score.tally[MAKESPAN], score.tally[MAX_TARDINESS] = _peaks(state, score, 0)
    if not record_if_best(score):
        return
    for index in range(1, state.unsaved[0] + 1):
        machine = state.unsaved[index]
        state.lanes[machine].unsaved = 0
        before = state.slots[shop.size + machine]
        while before.next != NONE:
            slot, placed = state.slots[before.next], best.placed[before.next]
            placed.machine, placed.start, placed.end = machine, slot.start, slot.end
            placed.setup = slot.work - before.work - (slot.end - slot.start)
            before = slot
    state.unsaved[0] = 0


@inline
def _lateness_of_lane(state: Lanes, job: int) -> float:
    return state.slots[state.lanes[state.slots[job].machine].last].convex  # type: ignore[no-any-return]


@inline
def _pick_job(state: Lanes, chance: Chance) -> int:
    """Any job, but seldom one from a punctual lane, and often from one past a limit or the target."""
    if below(chance, 4) == 0:
        for _ in range(_LANES_LOOKED_AT):
            lane = state.lanes[state.own_machines[below(chance, len(state.own_machines))]]
            if lane.troubled:
                job: int = lane.last
                for _ in range(below(chance, min(lane.jobs, 32))):
                    job = state.slots[job].previous
                return job
    job = state.own_jobs[below(chance, len(state.own_jobs))]
    rival: int = state.own_jobs[below(chance, len(state.own_jobs))]
    return rival if _lateness_of_lane(state, rival) > _FAR_LATER * _lateness_of_lane(state, job) else job


@inline
def _try_move(
    shop: Shop, state: Lanes, score: Score, chance: Chance, prices: Prices, draw: tuple[int, int, float]
) -> tuple[float, float]:
    """Make the move unless it adds more than is allowed. Returns the change and the effort."""
    kind, job, allowed = draw
    sides, change = draw_move(shop, state, chance, kind, job), 0.0
    if sides == 0:
        return math.inf, 0.3
    for stage in range(2):
        change = 0.0
        for side in range(sides):
            change += draft_energy(shop, state, prices, side, stage == 1)
            change -= state.lanes[state.drafts[side].machine].energy
        if prices.makespan > 0 or prices.max_tardiness > 0:
            change += _peak_change(state, score, prices, sides)
        if change > allowed:
            return change, 1.0 + 2 * stage
    for side in range(sides):
        relink(state, side)
    for side in range(sides):
        retime(shop, state, prices, state.drafts[side].anchor)
        recount(shop, state, score, state.drafts[side].machine)
    return change, 6.0


@inline
def _try_rebuilding(
    shop: Shop, state: Lanes, score: Score, chance: Chance, prices: Prices, draw: tuple[int, int, float]
) -> tuple[float, float]:
    kind, job, allowed = draw
    change, places = rebuild(shop, state, chance, prices, kind - _MOVES, job, allowed)
    if prices.makespan > 0 or prices.max_tardiness > 0:
        change += _energy_of_peaks(score, prices, _peaks(state, score, 0))
    finish(shop, state, prices, change <= allowed)
    if change <= allowed:
        for machine in state.touched[1 : state.touched[0] + 1]:
            recount(shop, state, score, machine)
    return change, 5 + places / _PLACES_AN_EFFORT


@entry
def walk_lanes(
    shop: Shop, state: Lanes, score: Score, best: Plan, chance: Chance, stretch: Stretch, prices: Prices
) -> None:
    for machine in state.own_machines:
        retime(shop, state, prices, shop.size + machine)
        recount(shop, state, score, machine)
    if state.keeps_best:
        _keep_if_best(shop, state, score, best)
    steps, lane_length = 0.0, shop.size / len(state.lanes)
    while steps < stretch.steps:
        kind = stretch.menu[below(chance, MENU_LENGTH)]
        statistics = stretch.statistics[kind]
        state.credits[kind] += min(_MOVES_IN_A_ROW, 1 + stretch.steps // 64)
        while state.credits[kind] > 0:
            allowed = allowance(chance, stretch.temperature)
            draw = (kind, _pick_job(state, chance), allowed)
            if kind < _MOVES:
                change, effort = _try_move(shop, state, score, chance, prices, draw)
                taken, effort = 1.0, effort + moves.scan_effort(kind, lane_length)
            else:
                change, effort = _try_rebuilding(shop, state, score, chance, prices, draw)
                taken = effort  # so that a step takes about as long whatever its kind
            steps += taken
            state.credits[kind] -= taken
            statistics.tried += taken
            statistics.effort += effort
            if change <= allowed:
                count_accepted(stretch, kind, change)
                if state.keeps_best:
                    _keep_if_best(shop, state, score, best)
