"""Stage faults on a Testfloor and a database that the drill starts itself. By default, all but chaos."""

import argparse
import sys
import tempfile
import time
import traceback
from pathlib import Path

from drills import database_faults, process_faults
from drills.chaos import chaos
from drills.databases import UnavailableHereError
from drills.site import running_site

# Each group of drills shares a site, which is started with these arguments.
_GROUPS = (
    (
        {"apis": 2},
        [
            process_faults.racing_requests,
            process_faults.busy_workers,
            process_faults.killed_worker,
            process_faults.drained_worker,
            process_faults.paused_worker,
            process_faults.crashed_solver,
            process_faults.hung_solver,
            process_faults.always_crashing,
            process_faults.killed_api,
            database_faults.restarted_database,
            database_faults.frozen_database,
        ],
    ),
    ({"workers": 1, "max_solver_bytes": 2**26}, [process_faults.solver_out_of_memory]),
    ({"workers": 1, "small_disk": True}, [database_faults.full_disk]),
    ({"apis": 2, "workers": 3}, [chaos]),
)
_NEED_A_SERVER = (database_faults.restarted_database, database_faults.frozen_database)


def main():
    names = [drill.__name__ for _, drills in _GROUPS for drill in drills]
    parser = argparse.ArgumentParser("python -m drills", description=__doc__)
    parser.add_argument("drills", nargs="*", metavar="DRILL", help=", ".join(names))
    parser.add_argument("--database", choices=["postgresql", "sqlite"], default="postgresql")
    parser.add_argument("--seed", type=int, default=0, help="of the harm that chaos does")
    arguments = parser.parse_args()
    if unknown := set(arguments.drills) - set(names):
        parser.error(f"there is no drill {', '.join(unknown)}; use {', '.join(names)}")
    wanted, logs = arguments.drills or names[:-1], Path(tempfile.mkdtemp(prefix="testfloor-drill-logs-"))
    print(f"The logs are in {logs}")
    for number, (shape, drills) in enumerate(_GROUPS):
        if not (chosen := [drill for drill in drills if drill.__name__ in wanted]):
            continue
        try:
            with running_site(arguments.database, logs / str(number), **shape) as site:
                for drill in chosen:
                    _perform(drill, site, arguments)
        except UnavailableHereError as error:
            print(f"skipped {', '.join(drill.__name__ for drill in chosen)}: {error}")


def _perform(drill, site, arguments):
    if drill in _NEED_A_SERVER and arguments.database == "sqlite":
        print(f"skipped {drill.__name__}: SQLite has no server")
        return
    site.make_whole()
    began = time.monotonic()
    try:
        seen = drill(site, seed=arguments.seed) if drill is chaos else drill(site)
    except AssertionError:
        traceback.print_exc()
        sys.exit(f"FAILED {drill.__name__}")
    print(f"passed {drill.__name__} in {time.monotonic() - began:.0f} s: {seen}", flush=True)


main()
