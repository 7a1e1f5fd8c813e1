"""A memetic algorithm for the weighted tardiness of one machine with setups, and every job at hand."""
