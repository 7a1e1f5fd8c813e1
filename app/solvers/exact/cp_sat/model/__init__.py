"""Constraint programming model with optional intervals: one short function for each rule."""
