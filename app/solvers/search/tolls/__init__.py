"""The makespan of a plain flow shop, by tolls: each job takes its cheapest way, and crowded times get dearer."""
