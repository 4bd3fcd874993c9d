"""The small public suites with known answers, if the benchmarks lie beside the project."""

import csv

import pytest
from program import MODES, ROOT

BENCH = ROOT.parent / "shared" / "bench"
ANSWERS = {"OPT": (30, "OPTIMUM FOUND"), "UNSAT": (20, "UNSATISFIABLE"), "SAT": (10, "SATISFIABLE")}
# Its suite lists it as satisfiable, but a statement lacks its `;`.
MALFORMED = "format/roundingsat/input.opb"


def rows(suite):
    if not (BENCH / suite).exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason=f"../shared/bench/{suite} is absent"))]
    with (BENCH / suite).open() as table:
        return [pytest.param(row, id=row["path"]) for row in csv.DictReader(table, delimiter="\t")]


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("row", [*rows("cases.tsv"), *rows("format.tsv")])
def test_known_answer(ratchet, row, mode):
    path = BENCH / row["path"]
    run = ratchet(path, "--mode", mode)
    if row["path"] == MALFORMED:
        assert (run.code, run.stdout) == (1, "")
        assert ";" in run.stderr
        return
    assert (run.code, run.status) == ANSWERS[row["status"]]
    assert run.costs[-1:] == ([int(row["cost"])] if row["cost"] else [])
    assert ratchet("check", path, "-", stdin=run.stdout).code == (3 if row["status"] == "UNSAT" else 0)
