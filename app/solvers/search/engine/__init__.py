"""What the engines share. An engine holds a schedule in one representation, and tries moves on it."""
