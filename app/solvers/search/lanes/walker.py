"""Annealing on lanes."""

import numpy as np

from app.solvers.search.chance import Chance, allowance, below
from app.solvers.search.energy import Prices
from app.solvers.search.kernel import NONE, entry, inline, subroutine
from app.solvers.search.lanes import moves
from app.solvers.search.lanes.drafts import relink
from app.solvers.search.lanes.moves import draw_move
from app.solvers.search.lanes.scoring import draft_energy, retime
from app.solvers.search.lanes.state import Lanes, new_lanes
from app.solvers.search.plan import Plan
from app.solvers.search.shop import NEVER, Shop
from app.solvers.search.tally import MAKESPAN, MAX_TARDINESS, Score, record_if_best
from app.solvers.search.walker import MENU_LENGTH, Stretch, count_accepted

_LANES_LOOKED_AT = 12


class LaneWalker:
    def __init__(self, shop: Shop, score: Score, chance: Chance) -> None:
        self.shop, self.score, self.chance = shop, score, chance
        self.best = Plan.blank(shop)
        shares = np.ones((moves.AIMS, moves.ACTIONS))
        shares[[moves.NEARBY, moves.OWN_LANE], moves.INSERT_AT_BEST_GAP : moves.INSERT_BEST_RUN] = 0
        shares[moves.OWN_LANE, moves.INSERT_AT_BEST_GAP] = 1
        shares[moves.SAME_TIME, moves.INSERT_AT_BEST_GAP] = 0
        if len(shop.machines) == 1:
            shares[moves.SAME_TIME :] = shares[:, [moves.SWAP_TO_BEST_GAPS, moves.SWAP_TAILS]] = 0
        operations = shop.operations[: shop.size]
        if (operations["card_to"] - operations["card_from"]).max() == 1:
            shares[moves.KIN] = 0
        self.move_shares = shares.reshape(-1)

    def load(self, plan: Plan) -> None:
        self.state = new_lanes(self.shop, plan)
        self.score.tally[:] = 0
        self.score.best_rank[:] = NEVER

    def walk(self, stretch: Stretch, prices: Prices) -> None:
        _walk(self.shop, self.state, self.score, self.best, self.chance, stretch, prices)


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
    change: float = prices.makespan * (makespan - score.tally[MAKESPAN])
    return change + prices.max_tardiness * (tardiness - score.tally[MAX_TARDINESS])  # type: ignore[no-any-return]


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
def _pick_job(shop: Shop, state: Lanes, chance: Chance) -> int:
    """Any job; now and then one from a lane that misses a limit or ends past the target."""
    if below(chance, 4) == 0:
        for _ in range(_LANES_LOOKED_AT):
            machine = below(chance, len(state.lanes))
            if state.lanes[machine].troubled:
                job: int = state.lanes[machine].last
                for _ in range(below(chance, min(state.lanes[machine].jobs, 32))):
                    job = state.slots[job].previous
                return job
    return below(chance, shop.size)


@entry
def _walk(
    shop: Shop, state: Lanes, score: Score, best: Plan, chance: Chance, stretch: Stretch, prices: Prices
) -> None:
    for machine in range(len(state.lanes)):
        retime(shop, state, prices, score, machine)
    _keep_if_best(shop, state, score, best)
    prices_peaks = prices.makespan > 0 or prices.max_tardiness > 0
    for _ in range(stretch.steps):
        kind = stretch.menu[below(chance, MENU_LENGTH)]
        statistics = stretch.statistics[kind]
        statistics.tried += 1
        sides = draw_move(shop, state, chance, kind, _pick_job(shop, state, chance))
        if sides == 0:
            statistics.effort += 0.3
            continue
        allowed, change = allowance(chance, stretch.temperature), 0.0
        for stage in range(2):
            change = 0.0
            for side in range(sides):
                change += draft_energy(shop, state, prices, side, stage == 1)
                change -= state.lanes[state.drafts[side].machine].energy
            if prices_peaks:
                change += _peak_change(state, score, prices, sides)
            statistics.effort += 1 + stage
            if change > allowed:
                break
        if change > allowed:
            continue
        count_accepted(stretch, kind, change)
        statistics.effort += 3
        for side in range(sides):
            relink(state, side)
        for side in range(sides):
            retime(shop, state, prices, score, state.drafts[side].machine)
        _keep_if_best(shop, state, score, best)
