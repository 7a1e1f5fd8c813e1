"""An insertion heuristic, for tight wait limits and pins deep in a route, which dispatching cannot foresee.

It takes one job at a time and inserts its steps into the gaps that are left, moving nothing that is there.
"""
