"""The tardiness of a single machine with every job at hand, by breeding orders and improving each one."""
