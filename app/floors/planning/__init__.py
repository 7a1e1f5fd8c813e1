"""From a floor's state to a problem, and from a schedule to a plan."""
