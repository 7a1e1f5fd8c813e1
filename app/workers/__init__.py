"""Workers take runs from the queue and solve each in a warm child process."""
