import sys

import pytest
from program import ROOT, Program

DOCTEST = "[doctest] test cases:  {} |  {} passed | {} failed | 0 skipped\n"
JUNIT = "<testsuite><testcase/><testcase><skipped/></testcase>{}</testsuite>"


@pytest.mark.parametrize(
    ("files", "code", "counts"),
    [
        ({"a.status": "0", "b.status": "0", "b.doctest": DOCTEST.format(7, 7, 0)}, 0, "8 passed, 0 failed"),
        ({"a.status": "0", "b.status": "1"}, 1, "1 passed, 1 failed"),
        ({"a.status": "1", "a.doctest": DOCTEST.format(7, 5, 2)}, 1, "5 passed, 2 failed"),
        ({"leak.status": "1", "leak.doctest": DOCTEST.format(7, 7, 0)}, 1, "7 passed, 1 failed"),
        ({"crash.status": "139", "crash.doctest": ""}, 1, "0 passed, 1 failed"),
        ({"empty.status": "0", "empty.doctest": DOCTEST.format(0, 0, 0)}, 1, "0 passed, 1 failed"),
        ({"a.status": "0", "a.xml": JUNIT.format("")}, 0, "1 passed, 0 failed, 1 skipped"),
        (
            {"a.status": "1", "a.xml": JUNIT.format("<testcase><failure/></testcase><testcase><error/></testcase>")},
            1,
            "1 passed, 2 failed, 1 skipped",
        ),
    ],
)
def test_counts(write, tmp_path, files, code, counts):
    for name, text in files.items():
        write(name, text)
    run = Program(sys.executable)(ROOT / "tools/scripts/count_results.py", tmp_path)
    assert (run.code, run.stdout.splitlines()[-1]) == (code, counts)
