"""What an MES can say, and what it does to a floor's state."""
