"""A worker in the test's own process, which solves a run when it is told to."""

from app.workers import solver_child
from app.workers.runner import Runner


class InlineSolver:
    warm = True

    def __init__(self):
        self.after_solving = []  # things that happen while it is at work, one for each task

    def solve(self, task, on_schedule, should_stop):
        snapshots = []
        ending = solver_child.perform(task, should_stop, snapshots.append)
        if self.after_solving:
            self.after_solving.pop(0)()
        for snapshot in snapshots:
            on_schedule(snapshot)
        return ending


def inline_runner(service):
    return Runner(service.runs, InlineSolver(), 1, service.replans)
