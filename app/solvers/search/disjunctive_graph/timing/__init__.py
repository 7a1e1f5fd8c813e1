"""Timing the graph after a move: only the loads that it reaches, in order of time."""
