import pytest


@pytest.mark.parametrize("encoding", ["totalizer", "sorter", "bdd", "adder"])
def test_a_clausal_bound_selects_black_box_and_finds_the_optimum(ratchet, searching_wcnf, encoding):
    native = ratchet(searching_wcnf, "--json", "--bound-encoding", "native").json
    clausal = ratchet(searching_wcnf, "--json", "--bound-encoding", encoding).json
    assert (clausal["status"], clausal["cost"]) == ("optimal", native["cost"])
    assert native["statistics"]["bound_clauses"] == 0 < clausal["statistics"]["bound_clauses"]
    assert clausal["statistics"]["injections"] == 0


def test_gray_box_has_only_the_native_bound(ratchet, searching_wcnf):
    outcome = ratchet(searching_wcnf, "--mode", "gray-box", "--bound-encoding", "bdd")
    assert outcome.code == 1
    assert "--bound-encoding" in outcome.stderr
    assert ratchet(searching_wcnf, "--mode", "gray-box", "--bound-encoding", "native").code == 30
