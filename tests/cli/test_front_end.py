from conftest import ROOT


def test_version(acodb):
    assert acodb("--version").stdout == "acodb " + (ROOT / "VERSION").read_text()


def test_a_mistyped_tool_suggests_the_nearest(acodb):
    assert "did you mean 'import'?" in acodb("imprt", status=2).stderr
