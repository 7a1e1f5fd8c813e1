"""The disjunctive graph: the engine for machines that routes, ovens, scarce tools or crews couple.

Its nodes are operations. Its arcs are the routes, each machine's order, and the order on each copy of a tool
(`state`). `engine` draws a move as a list of relocations (`moves`). `evaluation` carries them out, works out
the setups that change (`loads`), and times the loads that are reached (`timing`). A refused move is taken
back (`journal`), and an accepted one is counted (`accounting`).
"""
