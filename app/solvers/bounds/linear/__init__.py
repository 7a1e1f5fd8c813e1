"""Linear programming bounds on setup time, workload and the makespan."""
