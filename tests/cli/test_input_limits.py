"""Input past the limits is refused quickly and in little memory."""

import itertools
import resource

import pytest
from conftest import SANITIZED
from formats_support import workbook

MEBIBYTE = 1 << 20


def refusal(acodb, path, *flags, megabytes=150, **options):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30) if SANITIZED else (5, 5))
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEBIBYTE,) * 2)

    return acodb("solve", path, *flags, status=1, preexec_fn=cap, **options).stderr


@pytest.mark.parametrize(
    "text, flags",
    [
        ("Problem Instance: 1\nProblem Size: 2000000000\n", []),
        ("2000000000\n1 2 3\n", []),
        ("2000000000\n1 2\n", ["--columns", "p,d"]),
        ("2000000000 0 0\n1 2 3 4\n", []),
    ],
)
def test_a_header_that_claims_two_billion_jobs(acodb, text, flags):
    assert "1 to 100000 jobs, not 2000000000" in refusal(acodb, acodb.write("t.txt", text), *flags)


def test_a_matrix_is_not_allocated_on_a_headers_word(acodb):
    path = acodb.write("t.txt", "5000 0 0\n" + "1 " * 10001)
    assert "truncated" in refusal(acodb, path)


def test_too_many_jobs(acodb):
    assert "not 100001" in refusal(acodb, acodb.write("t.csv", "p,d\n" + "1,2\n" * 100001))
    path = acodb.write("t.csv", "p,d,setup\n" + "1,2,3\n" * 5001)
    assert "with setups has at most 5000 jobs" in refusal(acodb, path)


def test_too_many_instances(acodb):
    path = acodb.write("t.txt", "1 1 1\n" * 10001)
    assert "10000 instances" in refusal(acodb, path, "--size", "1", megabytes=300)


def test_too_many_rows(acodb):
    path = acodb.write("t.csv", "p,d\n" + "1,2\n" * 5_000_000)
    assert "more rows than the limit of 5000000" in refusal(acodb, path)


def test_too_many_cells(acodb):
    path = acodb.write("t.csv", "p,d\n" + ("1," * 999_999 + "1\n") * 31)
    assert "more cells than the limit of 30000000" in refusal(acodb, path, megabytes=250)


def test_a_file_that_is_too_large(acodb):
    with open(acodb.folder / "t.csv", "wb") as sparse:
        sparse.truncate(513 * MEBIBYTE)
    assert "larger than the limit of 512 MiB" in refusal(acodb, "t.csv")


def test_a_line_that_is_too_long(acodb):
    path = acodb.write("t.csv", "p,d\n" + "1" * (16 * MEBIBYTE + 1))
    assert "t.csv:2: the line is longer than the limit of 16 MiB" in refusal(acodb, path)
    with open("/dev/zero", "rb") as endless:
        assert "longer than the limit of 16 MiB" in refusal(acodb, "-", stdin=endless)


def test_a_workbook_that_unpacks_too_far(acodb):
    book = workbook(itertools.repeat(" " * MEBIBYTE, 257))
    assert "more than the limit of 256 MiB" in refusal(acodb, acodb.write("t.xlsx", book))


def test_a_long_shared_text_counts_each_time_it_is_used(acodb):
    rows = "<row><c t='s'><v>0</v></c></row>" * 10000
    book = workbook(rows, strings=f"<sst><si><t>{'1 ' * 16000}</t></si></sst>")
    assert "more than the limit of 256 MiB" in refusal(acodb, acodb.write("t.xlsx", book))


@pytest.mark.parametrize(
    "rows, prolog, message",
    [
        ("&b;", '<!DOCTYPE w [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>', "has a document type"),
        ("<a>" * 100000, "", "nested too deeply"),
        ("<row><c r='XFD1'><v>1</v></c></row>" * 100000, "", "more cells than the limit"),
    ],
    ids=["entities", "nesting", "sparse"],
)
def test_small_workbooks_that_would_take_much_memory(acodb, rows, prolog, message):
    assert message in refusal(acodb, acodb.write("t.xlsx", workbook(rows, prolog)), megabytes=350)
