"""What a floor's history says: its days, how long work really takes, and the floor with those times."""
