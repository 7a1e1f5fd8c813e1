"""The tuned values of the parallel machine engine. Its kernels are compiled with them."""

from typing import NamedTuple


class SequenceSettings(NamedTuple):
    machines_tried: int = 12  # in looking for one that misses a limit or the target for the makespan
    moves_in_a_row: int = 16  # of one kind, so that the processor can predict its branches
    far_later: float = 3.0  # of two jobs drawn, the second is moved if its machine is this many times later
    longest_segment: int = 30  # of jobs, where the best segment to move is looked for
    own_draws: int = 3  # to find a job or a machine among the thread's own
    places_an_effort: int = 10  # tried by ruin and recreate in the time that scoring one move takes
    # Ruin and recreate.
    most_removed_segments: int = 5
    longest_removed_segment: int = 4
    longest_sequence: int = 150  # searching a sequence can take the square of its length
    machines_drawn: int = 10  # for each job that is put back, beside those already changed
    blink_every: int = 50  # one good place in so many is overlooked, or the jobs would go back the same way
    # How often it is drawn beside a plain move's 1. It pays where setups are to be saved on full machines.
    ruin_for_packing: float = 50.0
    ruin_for_makespan: float = 15.0
    ruin_otherwise: float = 1.5
    # The grid on which scarce tools are counted.
    cells_a_duration: int = 32
    most_cells: int = 4096
    # Large neighbourhood search.
    subset_sizes: tuple[int, int] = (3, 6)
    least_chance: float = 0.1  # a punctual machine's chance to begin a subset, beside a late one's
    # Threads share one schedule from these sizes on. Below them, separate chains gain as much by luck.
    fewest_shared_jobs: int = 400
    machines_a_thread: int = 8
    moves_a_thread: int = 2000  # in an epoch, to pay for dealing out the machines


SETTINGS = SequenceSettings()
