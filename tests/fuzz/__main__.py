"""Fuzz one parser for a while. Each kind of crash is shown once, with the input that repeats it."""

import argparse
import sys
import time
import traceback
from itertools import count

from tests.fuzz.trials import PARSERS, is_read

_SLOW = 1  # second of processor time, for an input of a few kB


def main():
    flags = argparse.ArgumentParser("python -m tests.fuzz", description=__doc__)
    flags.add_argument("parser", choices=PARSERS)
    flags.add_argument("--seconds", type=float, default=600)
    flags.add_argument("--seed", type=int, default=0)
    flags.add_argument("--first", type=int, default=0, help="the number of the first input")
    given = flags.parse_args()
    give_up, read, crashes = time.monotonic() + given.seconds, 0, set()
    for number in count(given.first):
        began = time.process_time()
        try:
            read += is_read(given.parser, given.seed, number)
            assert time.process_time() - began < _SLOW, f"input {number} is slow"
        except KeyboardInterrupt:
            break
        except BaseException as error:  # a panic of native code is no `Exception`
            place = traceback.extract_tb(error.__traceback__)[-1]
            if (kind := (type(error), place.filename, place.lineno)) not in crashes:
                crashes.add(kind)
                traceback.print_exc()
        if time.monotonic() >= give_up:
            break
    tried, seconds = number + 1 - given.first, time.process_time()
    print(f"{given.parser}: {tried:,} inputs in {seconds:.0f} s of processor time, {read:,} of them read.")
    sys.exit(f"{len(crashes)} kinds of crash." if crashes else 0)


main()
