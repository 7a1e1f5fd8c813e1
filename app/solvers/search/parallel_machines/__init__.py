"""Parallel machine sequences: the engine for jobs of one operation, on machines that wait for no other.

`engine` has the loop. A move (`moves`) is first drafted as a proposal for each machine that it changes, and
`scoring` finds their cost. Only a move that may be accepted is linked in, and `journal` can take it back.
A segment is some consecutive jobs of one sequence, given by its first and its last.
"""
