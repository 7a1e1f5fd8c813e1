"""Times the import of a long lot list, as CSV and as XLSX. Exits with 1 if either misses the target.

python benchmarks/imports.py [ROWS]
"""

import csv
import io
import random
import sys
import time
from datetime import datetime, timedelta

from app.formats.json_text import encode_json
from app.formats.tables.imports import import_jobs
from app.formats.tables.options import TableOptions
from app.formats.tables.writing import Rows, Value, workbook_bytes

TARGET_SECONDS = 5
MAX_BYTES = 64 * 2**20


def lot_list(count: int) -> Rows:
    """Times are to the second, so that few cells repeat."""
    chance, start = random.Random(0), datetime(2026, 3, 2)
    rows: list[list[Value]] = [
        ["Lot ID", "Family", "Qty", "Test time", "Release", "Due Date", "Weight", "Owner"]
    ]
    for number in range(count):
        release = start + timedelta(seconds=chance.randrange(14 * 86400))
        due = release + timedelta(seconds=chance.randrange(5 * 86400))
        family, minutes = f"F{chance.randrange(200)}", chance.randrange(1000, 60000) / 100
        rows.append(
            [f"{number:07}", family, chance.randint(1, 25), minutes, release, due, chance.randint(1, 5), "PC"]
        )
    return rows


def as_csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 50_000
    rows, answers, slowest = lot_list(count), [], 0.0
    for name, raw in (("CSV", as_csv(rows)), ("XLSX", workbook_bytes({"Lots": rows}))):
        began, cpu_began = time.perf_counter(), time.process_time()
        answer = import_jobs(raw, TableOptions(time_zone="Asia/Taipei"), MAX_BYTES)
        encode_json(answer)
        seconds, cpu = time.perf_counter() - began, time.process_time() - cpu_began
        print(f"{name:5} {count:,} rows, {len(raw) / 2**20:.1f} MB: {seconds:.2f} s ({cpu:.2f} s of CPU)")
        answers.append(answer["jobs"])
        slowest = max(slowest, seconds)
    assert answers[0] == answers[1] and len(answers[0]) == count, "the two files read differently"
    return int(slowest > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
