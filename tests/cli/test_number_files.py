"""The benchmark formats, and files of bare numbers."""

import random

import pytest
from formats_support import D, H, P, SETUPS, W, fingerprint, lines, read, refusal

PAIRS = [(i - 1, j, SETUPS[i][j]) for i in range(7) for j in range(6) if i != j + 1]
CICIRELLO = (
    "Problem Instance: 1\nProblem Size: 6\nBegin Generator Parameters\nEnd Generator Parameters\n"
    "Begin Problem Specification\n"
    + lines([["Process Times:", *P, "Weights:", *W, "Duedates:", *D, "Setup Times:"]], "\n")
    + lines(PAIRS, "\t")
    + "End Problem Specification\n"
)
RUBIN = lines([[6, 90, 90], P, D, *SETUPS], " ")
ROWS = lines([[6], *zip(P, D, W)], " ")


@pytest.mark.parametrize(
    "text, flags, expected",
    [
        (CICIRELLO, [], dict(setups=SETUPS)),
        (CICIRELLO.upper().replace("\n", ";;\r\n"), [], dict(setups=SETUPS)),
        (RUBIN, [], dict(w=None, setups=SETUPS)),
        (ROWS, ["--input-format", "tanaka"], {}),
        (lines([[6], *zip(P, D, H, W)], " "), ["--input-format", "tanaka"], dict(h=H)),
        (lines([P, W, D], " "), ["--input-format", "orlib"], {}),
        (lines([P + W, D], " "), ["--size", "6"], {}),
        (ROWS, ["--columns", "p,d,w"], {}),
        (ROWS, ["--columns", "p,d,-"], dict(w=None)),
        (lines(zip("ABCDEF", P, W, D)), ["--columns", "job,p,w,d"], {}),
        (lines([P, W, D], ";"), ["--columns", "p,w,d"], {}),
        (lines([[6], P[:4], P[4:], D[:4], D[4:]], " "), ["--columns", "p,d"], dict(w=None)),
        (lines([*zip(P, W, D), *SETUPS], " "), ["--columns", "p,w,d,setups"], dict(setups=SETUPS)),
        (lines([[6, *P, *W, *D]], "\n"), ["--columns", "p,w,d", "--jobs-in", "columns"], {}),
        ("3\n1 2 3\n4 5 6\n7 8 9\n", ["--columns", "p,w,d", "--jobs-in", "rows"], dict(p=[1, 4, 7], w=[2, 5, 8], d=[3, 6, 9])),
    ],
)
def test_forms(acodb, text, flags, expected):
    assert read(acodb, text, *flags, name="t.txt") == fingerprint(**expected)


@pytest.mark.parametrize(
    "text, flags, message",
    [
        (CICIRELLO[:-38], [], "t.txt:61: the file is truncated"),
        (CICIRELLO.replace("\n16\n", "\n"), [], "t.txt:12: 'Process Times:' has 5 of its 6 values"),
        (CICIRELLO.replace("\n16\n", "\nx\n"), [], "t.txt:11: processing time 'x' is not a number"),
        (CICIRELLO.replace("5\t4\t1\n", ""), [], "t.txt:63: 'Setup Times:' has 35 of its 36 values"),
        (CICIRELLO.replace("5\t4\t1", "5\t3\t1"), [], "t.txt:63: the setup from 5 to 3 is given twice"),
        (CICIRELLO.replace("5\t4\t1", "5\t6\t1"), [], "t.txt:63: '5 6' is not a pair of the jobs 0 to 5"),
        (RUBIN[:-13], [], "t.txt:9: the file is truncated"),
        (RUBIN + "7\n", [], "t.txt:11: '7' follows the last number"),
        (ROWS, [], "t.txt:1: ambiguous: the numbers have no headings; name their fields in order with --columns"),
        (ROWS[:-7], [], "t.txt:6: the file is truncated: it ends before the processing time of job 6"),
        (ROWS.replace("5 10 4", "5 10"), [], "t.txt:5: the line has 2 numbers, but a job has 3"),
        ("x,20\n7,15\n1,3\n", ["--columns", "p,d"], "t.txt:1: processing time 'x' is not a number"),
        (ROWS, ["--columns", "p,d,h,w"], "t.txt:2: the line has 3 numbers, but a job has 4"),
        ("3\n1 2 3\n4 5 6\n7 8 9\n", ["--columns", "p,w,d"], "t.txt:2: ambiguous: the numbers may run job by job (--jobs-in rows)"),
        (lines([[6], P, D, *SETUPS[:6]], " "), ["--columns", "p,d,setups"], "t.txt:9: the file is truncated"),
        (lines([P + W, D], " "), ["--input-format", "orlib"], "give it with --size"),
        ("913\n1225\n537\n", [], "not an instance: one number a line"),
    ],
)
def test_mistakes_name_their_line_and_cause(acodb, text, flags, message):
    assert message in refusal(acodb, text, *flags, name="t.txt")


def test_the_size_of_or_library_instances_is_found_from_their_ranges(acodb):
    draw = random.Random(1)
    limits = [(1, 100), (1, 10), (0, 2000)]
    instances = [[[draw.randint(*limit) for _ in range(40)] for limit in limits] for _ in range(3)]
    numbers = [x for instance in instances for field in instance for x in field]
    text = lines([numbers[i : i + 20] for i in range(0, len(numbers), 20)], " ")
    p, w, d = instances[2]
    assert read(acodb, text, "--instance", "3", name="t.txt") == fingerprint(p, d, w)
    assert "t.txt:18: the file is truncated" in refusal(acodb, text[:-30], name="t.txt")


def test_a_published_tanaka_file_needs_no_flag(acodb, benchmarks):
    path = benchmarks / "tanaka" / "wet040" / "wet040_007.dat"
    if not path.exists():
        pytest.skip("needs the tanaka folder of the benchmark files")
    numbers = [int(word) for word in path.read_text().split()]
    p, d, h, w = (numbers[1 + i :: 4] for i in range(4))
    assert read(acodb, path.read_bytes(), name="any.txt") == fingerprint(p, d, w, h)
    assert "ambiguous" in refusal(acodb, lines([[40], *zip(p, d, w, h)], " "), name="any.txt")


def test_a_folder_keeps_its_notes_out_under_any_flag(acodb):
    acodb.write("in/a.txt", ROWS)
    acodb.write("in/values.txt", "913\n1225\n537\n")
    acodb.write("in/notes.txt", 'Each line has p d w, as in "Tanaka\n6 jobs, 1 machine\n')
    acodb.write("in/plot.png", b"\x89PNG\r\n\x1a\n\0\0")
    for flags in [["--format", "tanaka"], ["--columns", "p,d,w"]]:
        acodb("import", "in", *flags)
        assert acodb.sql("SELECT instance, fingerprint FROM instances") == [("a", fingerprint())]
