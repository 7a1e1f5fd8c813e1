"""Smaller or simpler problems whose schedules carry over to the real one."""
