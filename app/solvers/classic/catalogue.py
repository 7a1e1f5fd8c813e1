"""The methods as the registry lists them."""

from app.solvers.algorithm import Algorithm
from app.solvers.classic import parameters, refusals

_NEVER = "scarce tools, pinned starts, calendars, pauses, crews, maintenance or transfers"
_ONE_STAGE = f"One operation a job, without ovens, {_NEVER}"
_MODELS = (
    f"One operation a job, without ovens, downtime, {_NEVER}; "
    f"up to {refusals.MOST_MODEL_JOBS} jobs and {refusals.MOST_VARIABLES:,} variables."
)
_STAGES = f"Routes and ovens, without {_NEVER}; up to {refusals.MOST_SAVINGS_LOTS:,} jobs."

CLASSIC = (
    Algorithm(
        name="edd",
        summary="Earliest due date: a free machine takes the waiting lot that is due first.",
        takes="Every problem.",
        module="app.solvers.classic.dispatching.edd",
    ),
    Algorithm(
        name="eddlc",
        summary="Earliest due date with least changeovers: a machine keeps its family until lots are urgent.",
        takes="Every problem.",
        module="app.solvers.classic.dispatching.eddlc",
    ),
    Algorithm(
        name="effrop",
        summary="A dispatching rule, improved by interchanging, translocating and transposing jobs.",
        takes=f"{_ONE_STAGE}.",
        module="app.solvers.classic.local_search.effrop",
        parameters=parameters.EffropParameters,
        refusal=refusals.of_local_searches,
    ),
    Algorithm(
        name="tabu",
        summary="Tabu search over every interchange and insertion of a job: the baseline of EffROP's paper.",
        takes=f"{_ONE_STAGE}.",
        module="app.solvers.classic.local_search.tabu",
        parameters=parameters.TabuParameters,
        refusal=refusals.of_local_searches,
    ),
    Algorithm(
        name="weighted_savings",
        summary="Fills one machine at a time, with the pairs of lots that save most setup and slack.",
        takes=f"{_ONE_STAGE}; up to {refusals.MOST_SAVINGS_LOTS:,} jobs.",
        module="app.solvers.classic.constructions.weighted_savings",
        parameters=parameters.WeightedSavingsParameters,
        refusal=refusals.of_weighted_savings,
    ),
    Algorithm(
        name="sequential_savings",
        summary="Stage by stage, fills one machine at a time by setup savings. Ovens run full loads.",
        takes=_STAGES,
        module="app.solvers.classic.constructions.sequential_savings",
        parameters=parameters.StageParameters,
        refusal=refusals.of_stage_methods,
    ),
    Algorithm(
        name="matching_savings",
        summary="Stage by stage, merges the schedules that save most setup. Ovens run full loads.",
        takes=_STAGES,
        module="app.solvers.classic.constructions.matching_savings",
        parameters=parameters.StageParameters,
        refusal=refusals.of_stage_methods,
    ),
    Algorithm(
        name="parallel_insertion",
        summary="Stage by stage, inserts the lot with the greatest regret first. Ovens run full loads.",
        takes=_STAGES,
        module="app.solvers.classic.constructions.parallel_insertion",
        parameters=parameters.StageParameters,
        refusal=refusals.of_stage_methods,
    ),
    Algorithm(
        name="mip_precedence",
        summary="The wafer probing integer model, with a variable for each pair of lots, on SCIP.",
        takes=_MODELS,
        module="app.solvers.classic.integer_models.mip_precedence",
        refusal=refusals.of_precedence_model,
    ),
    Algorithm(
        name="mip_position",
        summary="The model for unrelated machines, with a variable for each job and position, on SCIP.",
        takes=_MODELS,
        module="app.solvers.classic.integer_models.mip_position",
        parameters=parameters.PositionParameters,
        refusal=refusals.of_position_model,
    ),
)
