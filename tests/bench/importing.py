"""Time and memory to import a large instance file, and one ten times its size."""

import argparse
import random
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from common import acodb, show

Lines = Iterator[str]


def job_table(draw: random.Random, numbers: int) -> Lines:
    """Instances of 10,000 named jobs, with decimal commas."""
    yield "Instance;Job;Duration (h);Weight;Due date (h)\n"
    for job in range(numbers // 5):
        p, w, d = draw.randint(1, 99), draw.randint(1, 10), draw.randint(0, 99999)
        yield f"i{job // 10000};order {job};{p},5;{w};{d}\n"


def cicirello(draw: random.Random, numbers: int) -> Lines:
    jobs = round((numbers / 3) ** 0.5)
    yield f"Problem Instance: 1\nProblem Size: {jobs}\nBegin Problem Specification\n"
    for section in ("Process Times", "Weights", "Duedates"):
        yield f"{section}:\n" + "".join(f"{draw.randint(1, 99)}\n" for _ in range(jobs))
    yield "Setup Times:\n"
    for i in range(-1, jobs):
        yield "".join(f"{i}\t{j}\t{draw.randint(0, 50)}\n" for j in range(jobs) if i != j)
    yield "End Problem Specification\n"


def rubin_ragatz(draw: random.Random, numbers: int) -> Lines:
    jobs = round(numbers**0.5)
    yield f"{jobs} 0 0\n"
    for row in range(-3, jobs):
        yield " ".join(str(draw.randint(1, 99) * (j != row)) for j in range(jobs)) + "\n"


def measure(write: Callable[[random.Random, int], Lines], numbers: int) -> None:
    costs = []
    for scale in (1, 10):
        with tempfile.TemporaryDirectory() as name:
            path = Path(name) / "large.txt"
            with path.open("w") as file:
                file.writelines(write(random.Random(1), scale * numbers))
            costs.append(acodb(path.parent, "import", path, "--set", "large"))
            label = f"{write.__name__}, {path.stat().st_size / 1e6:.1f} MB"
        show(f"{label}, CPU time", costs[-1].cpu_seconds, "s", 2)
        show(f"{label}, memory", costs[-1].megabytes, "MB", 0)
    small, large = costs
    show(f"{write.__name__}, time at 10 times the size", large.cpu_seconds / small.cpu_seconds, "x")
    show(f"{write.__name__}, memory at 10 times the size", large.megabytes / small.megabytes, "x")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    numbers = 200_000 if parser.parse_args().quick else 1_000_000
    for write in (job_table, cicirello, rubin_ragatz):
        measure(write, numbers)


if __name__ == "__main__":
    main()
