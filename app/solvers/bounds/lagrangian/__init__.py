"""Bounds on lateness that count setups: each job has a reward, and each machine takes its best path alone."""
