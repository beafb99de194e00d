"""acodb run --slurm, against real Slurm."""

import re

import pytest

RESULTS = "SELECT solver, instance, seed, status, value, sequence FROM runs ORDER BY 1, 2, 3"
CAMPAIGN = ("run", "aco-ap:iterations=5", "edd", "--set", "g", "--runs", 3)


@pytest.fixture
def site(acodb, cluster):
    acodb.folder /= "it's 100% $odd {db}"
    acodb.folder.mkdir()
    acodb.db = acodb.folder / "acodb.db"
    acodb.env.update(cluster.env)
    acodb("generate", "cicirello:jobs=12", "--set", "g", "--count", 4)
    return acodb


def submitted(done):
    return re.search(r"job (\d+) with (\d+) shards?, and job (\d+)", done.stderr).groups()


def test_an_array_gives_the_results_of_a_local_campaign(site, cluster):
    site("generate", "cicirello:jobs=12", "--set", "g", "--count", 4, "--db", "local.db")
    site(*CAMPAIGN, "--db", "local.db")
    _, shards, merge = submitted(site(*CAMPAIGN, "--slurm", 3, "--", "--comment", "two words"))
    assert shards == "3"
    assert "Comment=two words" in cluster.ask("scontrol", "show", "job", merge)
    cluster.drain()
    assert len(site.sql(RESULTS)) == 24
    assert site.sql(RESULTS) == site.sql(RESULTS, db=site.folder / "local.db")
    assert not list(site.folder.glob("acodb.db.slurm/*/shard-*.db*"))
    assert "nothing to submit" in site(*CAMPAIGN, "--slurm", 3).stderr


def test_submitting_again_runs_only_what_is_missing(site, cluster):
    command = (*CAMPAIGN, "--slurm", 3)
    array, _, _ = submitted(site(*command, "--sbatch=--begin=now+1hour"))
    assert "still in the queue" in site(*command, status=1).stderr
    cluster.ask("scancel", f"{array}_2")
    for job in cluster.ask("squeue", "--noheader", "--format=%F").split():
        cluster.ask("scontrol", "update", f"JobId={job}", "StartTime=now")
    cluster.drain()
    before = site.sql("SELECT id, solver, instance, seed FROM runs ORDER BY id")
    assert len(before) == 16

    assert submitted(site(*command))[1] == "1"
    cluster.drain()
    after = site.sql("SELECT id, solver, instance, seed FROM runs ORDER BY id")
    assert len(after) == 24 and after[:16] == before


def test_a_study_with_an_external_solver_that_fails_at_first(site, cluster):
    site.write("solver.sh", "test -e ready && echo sequence 3 1 2\n")
    site.write(
        "study.ini",
        "[set tiny]\ngenerate = orlib:jobs=3\ncount = 2\n"
        "[run mine]\nset = tiny\nexec = sh solver.sh\n",
    )
    site("run", "study.ini", "--slurm", 2)
    cluster.drain()
    assert site.sql("SELECT status FROM runs") == [("failed",)] * 2
    site.write("ready", "")
    site("run", "study.ini", "--slurm", 2, "--retry-failed")
    cluster.drain()
    assert site.sql("SELECT status, sequence FROM runs") == [("done", "3 1 2")] * 2


def test_what_sbatch_refuses_is_reported(site, cluster):
    done = site(*CAMPAIGN, "--slurm", 2, "--sbatch=--partition=nowhere", status=1)
    assert "sbatch failed" in done.stderr and "nowhere" in done.stderr
    assert cluster.ask("squeue", "--noheader") == ""
