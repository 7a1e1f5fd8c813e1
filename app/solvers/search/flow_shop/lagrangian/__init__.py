"""The makespan of a plain flow shop: each job takes its cheapest way, and crowded times get dearer."""
