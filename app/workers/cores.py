"""How many threads a run gets when it does not say."""

import math
import os
from pathlib import Path


def available_cores(cpu_quota: Path = Path("/sys/fs/cgroup/cpu.max")) -> int:
    """The cores this process may use, also under a container's CPU limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = map(int, cpu_quota.read_text().split())
    except (OSError, ValueError):  # no such file, or a quota of "max"
        return cores
    return min(cores, math.ceil(quota / period))
