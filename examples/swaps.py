#!/usr/bin/env python3
"""An external solver for acodb: random swaps, kept when they cost no more.

    acodb run --exec 'examples/swaps.py {instance} {seed} {time}' --as swaps --set S --time-limit 1
"""

import csv
import random
import sys
import time
from decimal import Decimal

Job = dict[str, Decimal]
ZERO = Decimal(0)


def read_jobs(path: str) -> list[Job]:
    """The columns are job, p, w, d and, where they apply, h, initial_setup and setup_to_1..."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [{key: Decimal(cell) for key, cell in row.items() if key != "job"} for row in rows]


def cost(jobs: list[Job], order: list[int]) -> Decimal:
    total = clock = ZERO
    previous: Job | None = None
    for number in order:
        job = jobs[number - 1]
        setup = previous.get(f"setup_to_{number}") if previous else job.get("initial_setup")
        clock += (setup or ZERO) + job["p"]
        late = clock - job["d"]
        total += job["w"] * late if late > 0 else job.get("h", ZERO) * -late
        previous = job
    return total


def report(order: list[int], value: Decimal) -> None:
    """Flushed, so that acodb has the schedule even if it has to stop the solver."""
    print("iteration", value)
    print("sequence", *order)
    print("value", value, flush=True)


def main() -> None:
    jobs = read_jobs(sys.argv[1])
    rng, seconds = random.Random(int(sys.argv[2])), float(sys.argv[3])
    order = sorted(range(1, len(jobs) + 1), key=lambda number: jobs[number - 1]["d"])
    best = cost(jobs, order)
    report(order, best)
    while best > 0 and time.process_time() < seconds:
        trial = order.copy()
        a, b = rng.randrange(len(jobs)), rng.randrange(len(jobs))
        trial[a], trial[b] = trial[b], trial[a]
        value = cost(jobs, trial)
        if value < best:
            report(trial, value)
        if value <= best:
            order, best = trial, value


if __name__ == "__main__":
    main()
