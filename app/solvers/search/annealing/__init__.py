"""Simulated annealing: temperatures, rounds and threads."""
