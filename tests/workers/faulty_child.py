"""A solver child that misbehaves as its first argument says. It loads no solver, so it starts quickly."""

import os
import signal
import sys
import time
from multiprocessing.connection import Connection

from app.storage.records import Ending, Snapshot, StopReason
from app.workers.messages import Warm

pipe = Connection(int(sys.argv[2]))
pipe.send(Warm())
pipe.recv()
for step in sys.argv[1].split():
    if step == "schedule":
        pipe.send(Snapshot(b'{"best":true}', b"[]", {}))
    elif step == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif step == "swell":
        ballast = b"x" * 200 * 2**20
    elif step == "dawdle":
        time.sleep(1.2)
    elif step == "end":
        pipe.send(Ending(StopReason.TIME_LIMIT))
    elif step == "obey":
        pipe.recv()
        pipe.send(Ending(StopReason.STOPPED))
time.sleep(90)
