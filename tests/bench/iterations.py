"""What the log of iterations costs in time, disk space and memory."""

import argparse
import contextlib
import sqlite3
import tempfile
from pathlib import Path

from common import acodb, driver, show


def rate(folder: Path, iterations: int) -> None:
    bare, packed = map(float, driver("iterations", folder, iterations).split())
    show("rows a second, bare SQLite loop", iterations / bare / 1e6, "million", 2)
    show("rows a second, acodb", iterations / packed / 1e6, "million", 2)
    show("rows a second, acodb against the bare loop", bare / packed, "times")
    for name, file in (("bare SQLite loop", "bare.db"), ("acodb", "packed.db")):
        show(f"size an iteration, {name}", (folder / file).stat().st_size / iterations, "bytes")


def size(folder: Path, solver: str, instances: int) -> None:
    """All that the file grows by, runs, schedules and records included."""
    acodb(folder, "generate", "cicirello", "--set", "g", "--count", instances)
    database = folder / "acodb.db"
    before = database.stat().st_size
    acodb(folder, "run", solver, "--set", "g", "--runs", 2)
    with contextlib.closing(sqlite3.connect(database)) as connection:
        (iterations,) = connection.execute("SELECT sum(iterations) FROM runs").fetchone()
    grown = database.stat().st_size - before
    show(f"size an iteration, {solver} ({iterations} iterations)", grown / iterations, "bytes")


def memory(folder: Path, iterations: int) -> None:
    acodb(folder, "generate", "cicirello:jobs=8,tau=0.9", "--set", "g", "--count", 1)
    solver = f"aco-ap:ants=1,ls=none,stall=none,iterations={iterations}"
    run = acodb(folder, "run", solver, "--set", "g")
    show(f"peak memory of a run of {iterations} iterations", run.megabytes, "MB")
    (folder / "acodb.db").rename(folder / "shard.db")
    show("peak memory of merging that run", acodb(folder, "merge", "shard.db").megabytes, "MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    quick = parser.parse_args().quick
    iterations, instances = (1_000_000, 12) if quick else (10_000_000, 120)
    with tempfile.TemporaryDirectory() as name:
        folders = [Path(tempfile.mkdtemp(dir=name)) for _ in range(4)]
        rate(folders[0], iterations)
        size(folders[1], "aco-ap", instances)
        size(folders[2], "memetic:time=0.25", instances)
        memory(folders[3], iterations)


if __name__ == "__main__":
    main()
