"""Simulated annealing, compiled with numba. `run` is the way in; docs/search.md explains the design."""
