"""The problem as arrays, and the timing of each rule, written once for every heuristic."""
