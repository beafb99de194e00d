"""The LP files, solved by CBC and compared with brute force."""

import random
import re
import subprocess
from fractions import Fraction

import pytest
from formats_support import lines, optimum


def cbc_optimum(acodb, p, d, w, h, setups=None):
    rows = [["p", "d", "w", "h"], *([float(x) for x in job] for job in zip(p, d, w, h))]
    flags = ["--setups", acodb.write("s.csv", lines(setups))] if setups else []
    acodb("import", acodb.write("t.csv", lines(rows)), "--set", "s", *flags)
    acodb("export", "instances", "--set", "s", "--format", "lp", "-o", "out")
    (model,) = (acodb.folder / "out").rglob("*.lp")
    output = subprocess.check_output(["cbc", model, "solve"], text=True)
    assert "Optimal solution found" in output
    return float(re.search(r"Objective value:\s+(\S+)", output)[1])


@pytest.mark.parametrize("seed", range(10))
def test_random_instances_of_every_kind(acodb, seed):
    draw = random.Random(seed)
    n, unit = [5, 4, 5, 5, 1][seed % 5], Fraction(1, 10 if seed % 3 == 0 else 1)
    p = [draw.randint(1, 20) * unit for _ in range(n)]
    d = [draw.randint(-5, 50) * unit for _ in range(n)]
    w = [draw.randint(0, 9) * unit for _ in range(n)]
    h = [draw.randint(0, 9) * (seed % 4 > 1) for _ in range(n)]
    setups = [[draw.randint(2, 9) * (i != j + 1) for j in range(n)] for i in range(n + 1)]
    instance = dict(p=p, d=d, w=w, h=h, setups=setups if seed % 2 else None)
    assert cbc_optimum(acodb, **instance) == pytest.approx(float(optimum(**instance)), abs=1e-5)


def test_jobs_of_no_length_do_not_escape_in_a_cycle(acodb):
    instance = dict(p=[0, 0, 0, 10], d=[5, 5, 5, 10], w=[1] * 4, h=[1] * 4)
    assert cbc_optimum(acodb, **instance) == optimum(**instance) == 15
