"""From ordered goals and limits to the one cost that annealing makes small."""
