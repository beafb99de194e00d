"""Kills at random moments, and many processes at once, lose nothing."""

import random
import shutil
import signal
import subprocess
import time

import pytest

RESULTS = "SELECT solver, instance, seed, value, iterations, sequence FROM runs"
# Runs whose iterations or schedule are not all there.
PARTIAL = """SELECT id FROM runs r WHERE sequence IS NULL
             OR iterations <> (SELECT count(*) FROM iterations WHERE run_id = r.id)"""
GENERATE = ["generate", "cicirello:jobs=20", "--set", "g", "--count", 6]
# Long enough for several commits.
CAMPAIGN = "run aco-ap:ants=16,iterations=70,stall=none --set g --runs 20 --jobs 1".split()


def start(acodb, *arguments):
    return subprocess.Popen(
        acodb.command(*arguments),
        cwd=acodb.folder,
        env=acodb.env,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )


def timed(acodb, *arguments):
    begun = time.monotonic()
    acodb(*arguments)
    return time.monotonic() - begun


def restore(acodb, original=None):
    for path in acodb.folder.glob("acodb.db*"):
        path.unlink()
    if original:
        shutil.copy(acodb.folder / original, acodb.db)


def attempts(acodb, command, duration, kills, seed):
    """Starts the command again and again, until `kills` of them have hit. After each attempt,
    checks the database and yields whether the command ran to its end."""
    moments = random.Random(seed)
    while kills > 0:
        with start(acodb, *command) as process:
            time.sleep(moments.random() * duration)
            process.kill()
            message = process.communicate()[1]
        finished = process.returncode == 0
        assert finished or process.returncode == -signal.SIGKILL, message
        kills -= not finished
        duration *= 0.9 if finished else 1.02
        if acodb.db.exists():
            acodb("check")
        yield finished


def test_30_kills_of_an_import(acodb):
    numbers = random.Random(1)
    for k in range(150):
        rows = [f"{numbers.randint(1, 99)},{job},{numbers.randint(1, 999)}" for job in range(30)]
        acodb.write(f"s/{k}.csv", "\n".join(["p,w,d", *rows]))
    duration = timed(acodb, "import", "s")
    whole = acodb.csv("list", "instances")
    restore(acodb)
    for turn, _ in enumerate(attempts(acodb, ["import", "s"], duration, 30, seed=1)):
        if acodb.db.exists():
            assert [row["instances"] for row in acodb.csv("list", "sets")] in ([], ["150"])
        if turn % 3 == 0:
            acodb("import", "s")
            assert acodb.csv("list", "instances") == whole
        restore(acodb)


@pytest.mark.parametrize("tool, kills", [("run", 40), ("merge", 30)])
def test_70_kills_of_a_campaign_and_of_its_merge(acodb, tool, kills):
    acodb(*GENERATE, "--db", "start.db")
    restore(acodb, "start.db")
    command = CAMPAIGN
    if tool == "merge":
        for k in (1, 2, 3, 4):
            acodb(*CAMPAIGN, "--shard", f"{k}/4", "--out", f"{k}.db")
        command = ["merge", "1.db", "2.db", "3.db", "4.db"]
    duration = timed(acodb, *command)
    whole = set(acodb.sql(RESULTS))
    assert len(whole) == 120
    restore(acodb, "start.db")

    kept, cut_short = set(), 0
    for finished in attempts(acodb, command, min(duration, 0.3), kills, seed=2):
        # Read a copy, so that the next attempt meets the log as the kill left it.
        for suffix in ("", "-wal"):
            if (acodb.folder / f"acodb.db{suffix}").exists():
                shutil.copy(acodb.folder / f"acodb.db{suffix}", acodb.folder / f"copy.db{suffix}")
        now = set(acodb.sql(RESULTS, db=acodb.folder / "copy.db"))
        assert kept <= now <= whole
        assert acodb.sql(PARTIAL, db=acodb.folder / "copy.db") == []
        assert not finished or now == whole
        cut_short += 0 < len(now) < len(whole)
        kept = now
        if kept == whole:
            restore(acodb, "start.db")
            kept = set()
    acodb(*command)
    assert set(acodb.sql(RESULTS)) == whole
    assert cut_short > 0


def test_eight_campaigns_and_reports_at_once(acodb):
    acodb(*GENERATE)
    acodb("run", "edd", "--set", "g")
    campaign = ["run", "aco-ap:ants=2,iterations=20", "--set", "g", "--jobs", 1, "--runs", 8]
    # Their seeds overlap, so they race for the same runs.
    writers = [start(acodb, *campaign, "--seed", first) for first in (1, 1, 3, 5, 7, 9, 9, 9)]
    while True:
        assert len(acodb.csv("report", "instances", "edd", "--set", "g")) == 6
        if all(writer.poll() is not None for writer in writers):
            break
    for writer in writers:
        message = writer.communicate()[1]
        assert writer.returncode == 0 and "locked" not in message, message
    assert acodb.sql(
        "SELECT count(*), count(DISTINCT instance || seed) FROM runs WHERE solver <> 'edd'"
    ) == [(6 * 16, 6 * 16)]
    assert acodb.sql(PARTIAL) == []
    acodb("check")


def test_eight_commands_create_one_database(acodb):
    makers = [start(acodb, "generate", "orlib:jobs=5", "--set", k, "--count", 2) for k in range(8)]
    for maker in makers:
        message = maker.communicate()[1]
        assert maker.returncode == 0, message
    assert acodb.sql("SELECT count(*) FROM instances") == [(16,)]
