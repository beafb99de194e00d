"""How far each solver passes its time limit at 5,000 jobs, and at 2,000 with setups.

The overshoot is the CPU time that a run records, less its limit. Allowed: 5 % or 20 ms.
"""

import argparse
import os
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

BUILD = Path(os.environ.get("ACODB_BUILD", "build")).resolve()
SETS = {
    "plain": "tanaka:jobs=5000,tf=0.6,rdd=0.6",
    "setups": "cicirello:jobs=2000,tau=0.6,r=0.75,eta=0.75",
}
# The variants whose inner loops are not those of a solver's defaults.
VARIANTS = [
    "aco-ap:ants=1,ls=none",
    "aco-ap:ants=1,ls=lj",
    "aco-ap:ants=1",
    "aco-gpg:lookahead=0,ants=1",
    "aco-mm:summation=1,ants=1",
    "aco-ma:initial-daemon=vns,second=reversal",
    "aco-ma:daemon=sa,ants=1",
    "aco-kas:heuristic=spd",
    "rspi:pairs=adjacent",
]


def acodb(db: Path, *arguments: str) -> str:
    command = [str(BUILD / "bin" / "acodb"), *arguments]
    environment = {**os.environ, "ACODB_DB": str(db)}
    return subprocess.run(command, env=environment, check=True, capture_output=True, text=True).stdout


def solver_names(db: Path) -> list[str]:
    rows = acodb(db, "list", "solvers", "--format", "csv").splitlines()[1:]
    return list(dict.fromkeys(row.split(",")[0] for row in rows))


def overshoot(db: Path, spec: str, limit: float) -> float:
    """The worse of the solver's runs on the two sets, in seconds."""
    label = f"{spec} for {limit} s"
    acodb(db, "run", spec, "--set", ",".join(SETS), "--time-limit", str(limit), "--as", label, "-j1")
    with closing(sqlite3.connect(db)) as connection:
        query = "SELECT max(cpu_seconds) FROM runs WHERE solver = ?"
        return max(float(connection.execute(query, [label]).fetchone()[0]) - limit, 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only the two shortest limits")
    limits = [0.001, 0.2] if parser.parse_args().quick else [0.001, 0.05, 0.2, 0.4, 2]
    with tempfile.TemporaryDirectory() as folder:
        db = Path(folder) / "limits.db"
        for name, scheme in SETS.items():
            acodb(db, "generate", scheme, "--set", name, "--count", "1")
        broken = 0
        for spec in solver_names(db) + VARIANTS:
            over = {limit: overshoot(db, spec, limit) for limit in limits}
            broken += sum(over[limit] > max(0.05 * limit, 0.02) for limit in limits)
            print(f"greatest overshoot of {spec}: {1000 * max(over.values()):.1f} ms", flush=True)
        print(f"time limits passed by more than 5 % and 20 ms: {broken} limits")


if __name__ == "__main__":
    main()
