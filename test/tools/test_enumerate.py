import signal

import pytest
from program import MODES, finish

CHOICE = "min: +2 a +2 b +3 c ;\n+1 a +1 b +1 c >= 1 ;\n"


def count_of(outcome):
    last = outcome.stdout.splitlines()[-1]
    assert last.startswith("c solutions ")
    return int(last.split()[-1])


def is_complete(outcome):
    return not any(line.startswith("incomplete") for line in outcome.lines("c"))


@pytest.mark.parametrize("mode", MODES)
def test_eight_queens(ratchet, mode):
    outcome = ratchet("enumerate", "-", "--mode", mode, stdin=ratchet("generate", "queens", "--size", 8).stdout)
    assert (outcome.code, outcome.status, count_of(outcome)) == (10, "SATISFIABLE", 92)
    assert len(set(outcome.lines("v"))) == 92
    assert is_complete(outcome)


@pytest.mark.optimised_only
def test_twelve_queens(ratchet):
    outcome = ratchet("enumerate", "-", "--count", stdin=ratchet("generate", "queens", "--size", 12).stdout)
    assert (count_of(outcome), outcome.lines("v")) == (14200, [])


@pytest.mark.parametrize("mode", MODES)
def test_optimal_projected_and_limited(ratchet, mode):
    best = ratchet("enumerate", "-", "--mode", mode, "--optimal", stdin=CHOICE)
    assert (best.code, best.costs, sorted(best.lines("v"))) == (30, [2], ["-a b -c", "a -b -c"])
    assert count_of(ratchet("enumerate", "-", "--mode", mode, "--project", "a,c", stdin=CHOICE)) == 4
    limited = ratchet("enumerate", "-", "--mode", mode, "--limit", 3, stdin=CHOICE)
    assert (count_of(limited), len(limited.lines("v")), is_complete(limited)) == (3, 3, False)


def test_variables_that_no_clause_mentions_count(ratchet):
    text = "p cnf 4 1\n2 4 0\n"
    assert len(set(ratchet("enumerate", "-", stdin=text).lines("v"))) == 12
    assert count_of(ratchet("enumerate", "-", "--project", "1-2 2", stdin=text)) == 4
    assert count_of(ratchet("enumerate", "-", "--count", stdin="p cnf 200 1\n2 4 0\n")) == 3 * 2**198


def test_soft_clauses_do_not_multiply_solutions(ratchet):
    outcome = ratchet("enumerate", "-", stdin="h 1 2 0\n3 -1 -2 0\n")
    assert sorted(outcome.lines("v")) == ["01", "10", "11"]
    only_soft = "".join(f"1 {v} {v + 1} 0\n" for v in range(1, 80, 2))
    assert count_of(ratchet("enumerate", "-", "--count", stdin=only_soft)) == 2**80


def test_no_solution(ratchet):
    outcome = ratchet("enumerate", "-", "--optimal", stdin="h 1 0\nh -1 0\n")
    assert (outcome.code, outcome.status, count_of(outcome), is_complete(outcome)) == (20, "UNSATISFIABLE", 0, True)


@pytest.mark.parametrize(
    ("statements", "count", "listed"),
    [
        ("count: ;", 7, 0),
        ("enum: a b ;", 4, 4),
        ("models: count ;\nproject: c ;", 2, 0),
        ("models: enumerate ;", 7, 7),
    ],
)
def test_solve_obeys_counting_statements(ratchet, statements, count, listed):
    text = f"{statements}\n+1 a +1 b +1 c >= 1 ;\n"
    outcome = ratchet("-", stdin=text)
    assert (outcome.status, count_of(outcome), len(outcome.lines("v"))) == ("SATISFIABLE", count, listed)
    answer = ratchet("-", "--json", stdin=text).json
    assert (answer["statistics"]["solutions"], len(answer["models"]), answer["complete"]) == (count, listed, True)


def test_a_signal_ends_the_list_and_says_so(ratchet, write):
    path = write("many.cnf", "".join(f"{v} {v + 1} 0\n" for v in range(1, 100)))
    with ratchet.start("enumerate", path, "--quiet") as process:
        first = process.stdout.readline()
        process.send_signal(signal.SIGINT)
        outcome = finish(process, already_read=first)
    assert (outcome.code, is_complete(outcome)) == (10, False)
    assert count_of(outcome) == len(outcome.lines("v")) > 0


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        (CHOICE, ["--project", "a,d"], "'d' is not a variable"),
        ("p cnf 3 1\n1 0\n", ["--project", "2-4"], "'2-4' is not a variable"),
        ("p cnf 3 1\n1 0\n", ["--project", ","], "names no variable"),
        ("p cnf 200000000 1\n1 0\n", [], "in no clause"),
        (CHOICE, ["--limit", "0"], "--limit takes"),
    ],
)
def test_refusals(ratchet, text, arguments, message):
    outcome = ratchet("enumerate", "-", *arguments, stdin=text)
    assert (outcome.code, outcome.stdout) == (1, "")
    assert message in outcome.stderr
