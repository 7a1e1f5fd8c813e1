"""Constructive heuristics: first schedules, in milliseconds."""
