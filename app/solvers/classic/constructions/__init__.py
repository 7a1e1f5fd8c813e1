"""Savings and insertion heuristics from vehicle routing, applied to one stage after another."""
