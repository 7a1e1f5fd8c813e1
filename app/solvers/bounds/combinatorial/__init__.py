"""Combinatorial bounds: each job alone, and the work that each set of machines must get through."""
