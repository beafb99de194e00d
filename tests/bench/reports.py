"""Time and memory of the reports on a database of 100,000 runs and 10 million iterations.

Ten labels have ten runs on each of 1,000 instances, and every report covers all of them.
"""

import argparse
import tempfile
from pathlib import Path

from common import acodb, driver, show

EVERYTHING = [*(f"s{label}" for label in range(1, 11)), "--set", "bench"]
COMMANDS = {
    "deviation": ["report", "deviation", *EVERYTHING],
    "deviation by factor": ["report", "deviation", *EVERYTHING, "--by", "tau"],
    "instances": ["report", "instances", *EVERYTHING],
    "instances as LaTeX": ["report", "instances", *EVERYTHING, "--format", "latex"],
    "summary": ["report", "summary", *EVERYTHING],
    "records": ["report", "records", "s1", "--set", "bench", "--against", "s2"],
    "ranks": ["report", "ranks", *EVERYTHING, "--format", "csv"],
    "runtime": ["report", "runtime", *EVERYTHING],
    "significance": ["report", "significance", *EVERYTHING],
    "history": ["report", "history", "--set", "bench"],
    "convergence chart": ["report", "convergence", *EVERYTHING, "-o", "convergence.svg"],
    "profile chart": ["report", "profile", *EVERYTHING, "-o", "profile.svg"],
    "best": ["best", "--set", "bench"],
    "list sets": ["list", "sets"],
    "list sources": ["list", "sources"],
    "list labels": ["list", "labels"],
    "list runs": ["list", "runs"],
    "check": ["check"],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    runs = 10_000 if parser.parse_args().quick else 100_000
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        driver("reports", folder / "large.db", runs)
        show("database", runs, "runs of 100 iterations", 0)
        show("database size", (folder / "large.db").stat().st_size / 2**20, "MB")
        for measure, command in {"merge": ["merge", "large.db"], **COMMANDS}.items():
            cost = acodb(folder, *command)
            show(f"{measure}, time", cost.seconds, "s", 2)
            show(f"{measure}, CPU time", cost.cpu_seconds, "s", 2)
            show(f"{measure}, peak memory", cost.megabytes, "MB")


if __name__ == "__main__":
    main()
