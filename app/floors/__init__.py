"""Live floors. Events fold into a state, the state is cut into a problem, and its schedule becomes a plan.

Only `lifecycle`, `replans` and `upkeep` touch storage. Times are whole seconds from the floor's origin.
"""
