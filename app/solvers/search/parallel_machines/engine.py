"""Simulated annealing on the sequences of parallel machines: draw a move, score it, and keep it or not."""

import math

from app.solvers.model.kernel import NONE, entry, inline, subroutine
from app.solvers.model.shop import NEVER, Shop
from app.solvers.model.timetable import Timetable
from app.solvers.search.engine.protocol import MOVE_TABLE_LENGTH, Epoch, count_accepted
from app.solvers.search.engine.random_state import RandomState, acceptance_threshold, below
from app.solvers.search.objective.cost import CostWeights
from app.solvers.search.objective.totals import MAKESPAN, MAX_TARDINESS, TOOL_OVERUSE, Score, record_if_best
from app.solvers.search.parallel_machines.journal import clear, touch, undo
from app.solvers.search.parallel_machines.moves import kinds
from app.solvers.search.parallel_machines.moves.kinds import draw_move
from app.solvers.search.parallel_machines.moves.probabilities import usual_probabilities
from app.solvers.search.parallel_machines.moves.proposals import relink
from app.solvers.search.parallel_machines.moves.ruin_and_recreate import ruin_and_recreate
from app.solvers.search.parallel_machines.scoring import proposal_cost, recount, retime
from app.solvers.search.parallel_machines.settings import SETTINGS
from app.solvers.search.parallel_machines.state import Sequences, new_sequences
from app.solvers.search.parallel_machines.tool_profile import note_overuse, update_stays

_FIRST_RUIN = kinds.AIMS * kinds.ACTIONS  # the kinds from here on are ruin and recreate

Draw = tuple[int, int, float]  # a kind of move, a job, and how much worse the cost may get


class SequenceEngine:
    def __init__(self, shop: Shop, score: Score, rng: RandomState) -> None:
        self.shop, self.score, self.rng = shop, score, rng
        self.best = Timetable.blank(shop)
        self.move_probabilities = usual_probabilities(shop)

    def load(self, timetable: Timetable) -> None:
        self.state = new_sequences(self.shop, timetable, len(self.move_probabilities))
        self.score.totals[:] = 0
        self.score.best_rank[:] = NEVER

    def anneal(self, epoch: Epoch, weights: CostWeights) -> None:
        anneal_sequences(self.shop, self.state, self.score, self.best, self.rng, epoch, weights)


@inline
def _peaks(state: Sequences, score: Score, sides: int) -> tuple[int, int]:
    """The makespan and the largest tardiness, with that many proposals in place of their sequences."""
    makespan, tardiness = score.least_makespan, score.least_max_tardiness
    for side in range(sides):
        makespan = max(makespan, state.proposals[side].makespan)
        tardiness = max(tardiness, state.proposals[side].tardiness)
    one = state.proposals[0].machine if sides else NONE
    other = state.proposals[sides - 1].machine if sides else NONE
    for machine in range(len(state.sequences)):
        if machine != one and machine != other and state.sequences[machine].jobs:
            last = state.nodes[state.sequences[machine].last]
            makespan, tardiness = max(makespan, last.makespan), max(tardiness, last.tardiness)
    return makespan, tardiness


@inline
def _cost_of_peaks(score: Score, weights: CostWeights, peaks: tuple[int, int]) -> float:
    """What a new makespan and largest tardiness add."""
    change: float = weights.makespan * (peaks[0] - score.totals[MAKESPAN])
    return change + weights.max_tardiness * (peaks[1] - score.totals[MAX_TARDINESS])  # type: ignore[no-any-return]


@inline
def _peak_change(state: Sequences, score: Score, weights: CostWeights, sides: int) -> float:
    """What the proposals add through the peaks. All machines are read only if one of theirs has a peak."""
    makespan, tardiness = score.totals[MAKESPAN], score.totals[MAX_TARDINESS]
    holds_peak = False
    for side in range(sides):
        proposal = state.proposals[side]
        last = state.nodes[state.sequences[proposal.machine].last]
        holds_peak |= weights.makespan > 0 and last.makespan >= score.totals[MAKESPAN]
        holds_peak |= weights.max_tardiness > 0 and last.tardiness >= max(1, score.totals[MAX_TARDINESS])
        makespan, tardiness = max(makespan, proposal.makespan), max(tardiness, proposal.tardiness)
    if holds_peak:
        makespan, tardiness = _peaks(state, score, sides)
    return _cost_of_peaks(score, weights, (int(makespan), int(tardiness)))


@subroutine
def _keep_if_best(shop: Shop, state: Sequences, score: Score, best: Timetable) -> None:
    if score.ranks_peaks:
        score.totals[MAKESPAN], score.totals[MAX_TARDINESS] = _peaks(state, score, 0)
    if not record_if_best(score):
        return
    for index in range(1, state.unsaved[0] + 1):
        machine = state.unsaved[index]
        state.sequences[machine].unsaved = 0
        before = state.nodes[shop.size + machine]
        while before.next != NONE:
            node, placed = state.nodes[before.next], best.placed[before.next]
            placed.machine, placed.start, placed.end = machine, node.start, node.end
            placed.setup = node.work - before.work - node.length
            before = node
    state.unsaved[0] = 0


@inline
def _lateness_of_machine(state: Sequences, job: int) -> float:
    return state.nodes[state.sequences[state.nodes[job].machine].last].convex  # type: ignore[no-any-return]


@inline
def _pick_job(state: Sequences, rng: RandomState) -> int:
    """Any job, but seldom one from a punctual sequence, and often one from a sequence that `is_over`."""
    if below(rng, 4) == 0:
        for _ in range(SETTINGS.machines_tried):
            sequence = state.sequences[state.own_machines[below(rng, len(state.own_machines))]]
            if sequence.is_over:
                job: int = sequence.last
                for _ in range(below(rng, min(sequence.jobs, 32))):
                    job = state.nodes[job].previous
                return job
    job = state.own_jobs[below(rng, len(state.own_jobs))]
    rival: int = state.own_jobs[below(rng, len(state.own_jobs))]
    far_later = SETTINGS.far_later * _lateness_of_machine(state, job)
    return rival if _lateness_of_machine(state, rival) > far_later else job


@inline
def _try_move(
    shop: Shop, state: Sequences, score: Score, rng: RandomState, weights: CostWeights, draw: Draw
) -> tuple[float, float]:
    """Make the move unless it would add too much, tools aside.

    Returns the change of cost and the effort, in which one estimate of a move's cost takes 1.
    """
    kind, job, threshold = draw
    sides, change = draw_move(shop, state, rng, kind, job), 0.0
    if sides == 0:
        return math.inf, 0.3
    # At best, the move also ends all overuse of tools on its machines.
    for side in range(sides if shop.copies else 0):
        threshold += weights.tool_overuse * state.sequences[state.proposals[side].machine].overuse
    for exact in (False, True):  # a low estimate first, which refuses most moves
        change = 0.0
        for side in range(sides):
            change += proposal_cost(shop, state, weights, side, exact)
            change -= state.sequences[state.proposals[side].machine].cost
        if weights.makespan > 0 or weights.max_tardiness > 0:
            change += _peak_change(state, score, weights, sides)
        if change > threshold:
            return math.inf, 1.0 + 2 * exact
    for side in range(sides):
        touch(shop, state, state.proposals[side].machine)
    for side in range(sides):
        relink(state, side)
    for side in range(sides):
        retime(shop, state, weights, state.proposals[side].anchor)
    return change, 6.0


@inline
def _try_ruin(
    shop: Shop, state: Sequences, score: Score, rng: RandomState, weights: CostWeights, draw: Draw
) -> tuple[float, float]:
    kind, job, threshold = draw
    change, places = ruin_and_recreate(shop, state, rng, weights, kind - _FIRST_RUIN, job, threshold)
    if weights.makespan > 0 or weights.max_tardiness > 0:
        change += _cost_of_peaks(score, weights, _peaks(state, score, 0))
    return change, 5 + places / SETTINGS.places_an_effort


@subroutine
def _keep_or_undo(
    shop: Shop, state: Sequences, score: Score, weights: CostWeights, change: float, threshold: float
) -> float:
    """Decide on the sequences that a move has changed. Returns its change, with that of the tools."""
    touched, overuse = state.touched[1 : state.touched[0] + 1], 0.0
    counts_tools = shop.copies > 0 and change < math.inf
    for machine in touched[: len(touched) * counts_tools]:
        overuse += update_stays(shop, state, machine)
    change += weights.tool_overuse * overuse
    if change <= threshold:
        score.totals[TOOL_OVERUSE] += overuse
        for machine in touched:
            recount(shop, state, score, machine)
            if overuse or state.sequences[machine].overuse:
                note_overuse(shop, state, machine)
    else:
        undo(shop, state, weights)
        for machine in touched[: len(touched) * counts_tools]:
            update_stays(shop, state, machine)
    clear(state)
    return change


@entry
def anneal_sequences(
    shop: Shop,
    state: Sequences,
    score: Score,
    best: Timetable,
    rng: RandomState,
    epoch: Epoch,
    weights: CostWeights,
) -> None:
    """One epoch. The weights are new, so it begins by timing and scoring every sequence."""
    for machine in state.own_machines:
        retime(shop, state, weights, shop.size + machine)
        recount(shop, state, score, machine)
        score.totals[TOOL_OVERUSE] += update_stays(shop, state, machine)
    for machine in state.own_machines:
        note_overuse(shop, state, machine)
    if state.keeps_best:
        _keep_if_best(shop, state, score, best)
    tried, sequence_length = 0.0, shop.size / len(state.sequences)
    while tried < epoch.moves:
        kind = epoch.kinds[below(rng, MOVE_TABLE_LENGTH)]
        statistics = epoch.statistics[kind]
        # A kind is tried several times in a row, until it has used up its credit.
        state.credits[kind] += min(SETTINGS.moves_in_a_row, 1 + epoch.moves // 64)
        while state.credits[kind] > 0:
            threshold = acceptance_threshold(rng, epoch.temperature)
            draw = (kind, _pick_job(state, rng), threshold)
            if kind < _FIRST_RUIN:
                change, effort = _try_move(shop, state, score, rng, weights, draw)
                taken, effort = 1.0, effort + kinds.scan_effort(kind, sequence_length)
            else:
                change, effort = _try_ruin(shop, state, score, rng, weights, draw)
                taken = effort  # so that a counted move takes about as long whatever its kind
            if state.touched[0]:
                change = _keep_or_undo(shop, state, score, weights, change, threshold)
            tried += taken
            state.credits[kind] -= taken
            statistics.tried += taken
            statistics.effort += effort
            if change <= threshold:
                count_accepted(epoch, kind, change)
                if state.keeps_best:
                    _keep_if_best(shop, state, score, best)
