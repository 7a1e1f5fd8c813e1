"""Lagrangian relaxation of "each job runs once", for bounds on lateness that count setups."""
