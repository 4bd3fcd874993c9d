import lzma

import pytest
from program import INSTANCES, ROOT

PARITY = ROOT.parent / "shared" / "bench" / "cnf" / "parity"
# Table 1 of Jabbour, "Formules CNF et graphes".
PUBLISHED = {"par16-1-c": 68, "par16-5-c": 70, "par32-1-c": 202, "par32-3-c": 199, "par32-4-c": 202, "par32-5-c": 202}


def variable_sets(text):
    words = [word for line in text.splitlines() if not line.startswith(("c", "p")) for word in line.split()]
    clause = set()
    for number in map(int, words):
        if number == 0:
            yield clause
            clause = set()
        else:
            clause.add(abs(number))


def test_the_backdoor_is_in_the_files_numbers(ratchet):
    run = ratchet("backdoor", "-", stdin="p cnf 900 3\n10 20 -700 0\n700 30 40 0\n50 900 0\n")
    assert (run.code, run.stdout) == (0, "c size 1\nb 700 0\n")


def test_a_binary_formula_has_an_empty_backdoor(ratchet):
    run = ratchet("backdoor", "-", stdin="p cnf 2 1\n1 2 0\n")
    assert (run.code, run.stdout) == (0, "c size 0\nb 0\n")


@pytest.mark.parametrize("name", ["knapsack.opb", "rota.wbo", "vertex-cover.wcnf"])
def test_other_formats_are_refused(ratchet, name):
    run = ratchet("backdoor", INSTANCES / name)
    assert (run.code, run.stdout) == (1, "")
    assert "takes CNF only" in run.stderr
    assert name.split(".")[1].upper() in run.stderr


@pytest.mark.skipif(not PARITY.exists(), reason="../shared/bench/cnf/parity is absent")
@pytest.mark.parametrize(("name", "published"), PUBLISHED.items())
def test_no_larger_than_published(ratchet, name, published):
    path = PARITY / f"{name}.cnf.xz"
    run = ratchet("backdoor", path)
    backdoor = {int(word) for word in run.lines("b")[0].split()[:-1]}
    assert len(backdoor) == run.statistics["size"] <= published
    assert max(len(clause - backdoor) for clause in variable_sets(lzma.decompress(path.read_bytes()).decode())) == 2
