"""Parallel machine sequences: the engine for jobs of one operation, on machines that wait for no other."""
