"""Explanations of a schedule: why a lot is late, what is busy, and which limits conflict."""
