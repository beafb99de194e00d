"""Databases in awkward places, and files that are not databases."""

import contextlib
import os
import resource
import sqlite3
import subprocess

import pytest
from conftest import Acodb

GENERATE = ["generate", "cicirello:jobs=9", "--set", "g", "--count", 3]
REPORT = ["report", "instances", "edd", "--set", "g"]
WRITERS = [GENERATE, ["import", "--published"], ["run", "wspt", "--set", "g"]]
READERS = [["list", "sets"], ["best", "--set", "g"], ["check"], REPORT]
LONG_RUN = ["run", "aco-ap:ants=1,ls=none,iterations=9000,stall=none", "--set", "g", "--runs", 6]


class Wrapped(Acodb):
    """Runs acodb under another command."""

    def __init__(self, folder, *wrapper):
        super().__init__(folder)
        self.wrapper = [str(word) for word in wrapper]

    def command(self, *arguments):
        return self.wrapper + super().command(*arguments)


def unprivileged(acodb):
    """Root without its capabilities obeys permissions like anyone."""
    wrapper = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
    return Wrapped(acodb.folder, *wrapper)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def fill(acodb):
    acodb(*GENERATE)
    acodb("run", "edd", "--set", "g")
    return acodb.csv(*REPORT)


def fill_as_if_killed(acodb, leftovers):
    """Leaves the runs in the log alone, as a crash or a copy of a live database does."""
    acodb(*GENERATE)
    before = acodb.db.read_bytes()
    with contextlib.closing(sqlite3.connect(acodb.db)) as holder:
        holder.execute("BEGIN")
        holder.execute("SELECT * FROM instances").fetchall()
        report = fill(acodb)
        files = contents(acodb.folder)
    acodb.db.write_bytes(before)
    for suffix in leftovers:
        acodb.write("acodb.db" + suffix, files["acodb.db" + suffix])
    return report


@pytest.mark.parametrize("leftovers", [(), ("-wal",), ("-wal", "-shm")])
@pytest.mark.parametrize("file_mode, folder_mode", [(0o444, 0o755), (0o644, 0o555), (0o444, 0o555)])
def test_a_read_only_database_is_read_and_left_alone(acodb, leftovers, file_mode, folder_mode):
    report = fill_as_if_killed(acodb, leftovers) if leftovers else fill(acodb)
    for path in acodb.folder.iterdir():
        path.chmod(file_mode)
    acodb.folder.chmod(folder_mode)
    before, user = contents(acodb.folder), unprivileged(acodb)
    assert user.csv(*REPORT) == report
    for command in READERS:
        user(*command)
    for command in WRITERS:
        assert "read-only" in user(*command, status=1).stderr
    assert contents(acodb.folder) == before


def test_reading_a_writable_database_changes_nothing(acodb):
    report = fill_as_if_killed(acodb, ["-wal"])
    before = contents(acodb.folder)
    assert acodb.csv(*REPORT) == report
    assert before.items() <= contents(acodb.folder).items()
    acodb(*GENERATE)
    before = contents(acodb.folder)
    assert list(before) == ["acodb.db"]
    for command in READERS:
        acodb(*command)
    assert contents(acodb.folder) == before


def test_shards_share_a_main_database_that_they_cannot_write(acodb):
    fill(acodb)
    acodb.db.chmod(0o444)
    (acodb.folder / "out").mkdir()
    before, user = contents(acodb.folder), unprivileged(acodb)
    shards = [
        subprocess.Popen(
            user.command("run", "wspt", "--set", "g", "--shard", f"{k}/4", "--out", f"out/{k}.db"),
            cwd=acodb.folder,
            env=acodb.env,
        )
        for k in (1, 2, 3, 4)
    ]
    assert [shard.wait() for shard in shards] == [0] * 4
    assert contents(acodb.folder) == before
    acodb.db.chmod(0o644)
    acodb("merge", *(f"out/{k}.db" for k in (1, 2, 3, 4)))
    assert acodb.sql("SELECT count(*) FROM runs WHERE solver = 'wspt'") == [(3,)]


def test_a_database_cannot_be_made_just_anywhere(acodb):
    assert "no such folder" in acodb(*GENERATE, "--db", "missing/a.db", status=1).stderr
    assert "a folder" in acodb(*GENERATE, "--db", ".", status=1).stderr
    acodb.folder.chmod(0o555)
    assert "folder is read-only" in unprivileged(acodb)(*GENERATE, status=1).stderr


def make_foreign(acodb, journal):
    acodb.sql(f"PRAGMA journal_mode = {journal}")
    acodb.sql("CREATE TABLE address (name)")


def make_newer(acodb):
    fill(acodb)
    acodb.sql("PRAGMA user_version = 99")


def make_truncated(acodb):
    fill(acodb)
    os.truncate(acodb.db, 10000)


@pytest.mark.parametrize(
    "make, message",
    [
        (lambda acodb: acodb.write("acodb.db", "my thesis\n" * 99), "not an acodb database"),
        (lambda acodb: acodb.write("acodb.db", "\n"), "not an acodb database"),
        (lambda acodb: make_foreign(acodb, "DELETE"), "not an acodb database"),
        (lambda acodb: make_foreign(acodb, "WAL"), "not an acodb database"),
        (make_newer, "written by a newer acodb (format 99"),
        (make_truncated, "the database is damaged"),
    ],
)
def test_other_files_are_refused_unharmed(acodb, make, message):
    make(acodb)
    before = contents(acodb.folder)
    for command in WRITERS + READERS + [["merge", "acodb.db", "--db", "new.db"]]:
        assert f"acodb.db: {message}" in acodb(*command, status=1).stderr
        assert contents(acodb.folder) == before


def test_a_foreign_log_is_not_folded_into_its_file(acodb):
    with contextlib.closing(sqlite3.connect(acodb.db)) as holder:
        holder.executescript("PRAGMA journal_mode = WAL; CREATE TABLE address (name)")
        files = contents(acodb.folder)
    del files["acodb.db-shm"]
    for name, content in files.items():
        acodb.write(name, content)
    for command in (GENERATE, REPORT):
        assert "not an acodb database" in acodb(*command, status=1).stderr
        assert files.items() <= contents(acodb.folder).items()


def test_an_empty_file_is_an_empty_database(acodb):
    acodb.db.touch()
    acodb("check")
    assert contents(acodb.folder) == {"acodb.db": b""}
    assert len(fill(acodb)) == 3


@pytest.mark.parametrize("name", ["file:a.db?mode=memory", "50%25 #1?.db", "é ü.db"])
def test_a_path_is_only_a_path(acodb, name):
    acodb(*GENERATE, "--db", name)
    assert len(acodb.csv("list", "instances", "--db", name)) == 3
    assert list(contents(acodb.folder)) == [name]


def test_a_failed_command_leaves_no_new_database(acodb):
    acodb.write("in/a.csv", "p,w,d\n1,1,1\n")
    acodb.write("in/b.csv", "p,w,d\n1,1,soon\n")
    acodb("import", "in", status=1)
    acodb("run", "edd", "--set", "g", status=1)
    assert contents(acodb.folder) == {}


def limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_limit_on_file_size_harms_nothing(acodb):
    for size in (0, 5000, 40000):
        assert "full" in acodb(*GENERATE, status=1, preexec_fn=limit(size)).stderr
        assert contents(acodb.folder) == {}
    report = fill(acodb)
    for command in (["import", "--published"], LONG_RUN):
        assert "full" in acodb(*command, status=1, preexec_fn=limit(250000)).stderr
        acodb("check")
    assert acodb.sql("SELECT count(*) FROM instances") == [(3,)]
    assert [row["best"] for row in acodb.csv(*REPORT)] == [row["best"] for row in report]


@pytest.fixture
def small_disk(acodb):
    """Runs acodb on a file system of 1 MB, mounted in a private namespace."""
    script = 'mount -t tmpfs -o size=1m small "$0" && cd "$0" && echo ready && cat'
    with subprocess.Popen(
        ["unshare", "-Urm", "sh", "-c", script, acodb.folder],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as holder:
        if not holder.stdout.readline():
            pytest.skip("needs user namespaces, to mount a small file system")
        enter = ["nsenter", "-t", holder.pid, "-U", "-m", "-w", "--preserve-credentials"]
        disk = Wrapped(acodb.folder, *enter)
        disk.shell = lambda line: subprocess.run([*disk.wrapper, "sh", "-c", line]).returncode
        yield disk


def test_a_full_disk_harms_nothing(small_disk):
    report = fill(small_disk)
    assert small_disk.shell("cat /dev/zero >ballast") != 0
    assert small_disk.csv(*REPORT) == report
    assert "disk is full" in small_disk(*GENERATE, "--db", "new.db", status=1).stderr
    assert small_disk.shell("test -e new.db") == 1
    for room in (0, 100):
        small_disk.shell(f"truncate -s -{room}K ballast")
        for command in (["import", "--published"], LONG_RUN):
            assert "disk is full" in small_disk(*command, status=1).stderr
            small_disk("check")
    assert small_disk.shell('mount -o remount,size=20m "$PWD"') == 0
    small_disk(*LONG_RUN)
    assert len(small_disk.csv("list", "runs")) == 3 + 18


def test_a_read_only_file_system(small_disk):
    report = fill(small_disk)
    assert small_disk.shell('mount -o remount,ro "$PWD"') == 0
    assert small_disk.csv(*REPORT) == report
    assert "read-only" in small_disk(*GENERATE, status=1).stderr


@pytest.mark.parametrize(
    "report",
    [
        ["instances", "--set", "g", "-o", "out/table.tex"],
        ["convergence", "--set", "g", "-o", "out/chart.svg"],
    ],
)
def test_a_report_that_runs_out_of_room_leaves_the_earlier_files(acodb, report):
    def files():
        return {path: path.read_bytes() for path in acodb.folder.glob("out/**/*") if path.is_file()}

    fill(acodb)
    (acodb.folder / "out").mkdir()
    acodb("report", *report)
    before = files()
    acodb("run", "wspt", "--set", "g")
    acodb("report", *report, status=1, preexec_fn=limit(max(map(len, before.values())) // 2))
    assert files() == before
