import hashlib
import itertools
import re
from pathlib import Path

import pytest

SEEDED = ["urquhart", "random-ksat", "knapsack", "set-cover", "max-cut"]
DIGESTS = {
    ("pigeonhole", "cnf"): "44a66247c8e0",
    ("pigeonhole", "opb"): "74e95c6ceb02",
    ("urquhart", "cnf"): "6f70a7e82b30",
    ("queens", "cnf"): "14f029495379",
    ("queens", "opb"): "16bbe8a969f1",
    ("random-ksat", "cnf"): "2186f9f0b6cc",
    ("knapsack", "opb"): "42eb64f8b5fc",
    ("set-cover", "opb"): "4cc0e0b6e0ad",
    ("max-cut", "wcnf"): "aa6b07845ff9",
}


@pytest.fixture
def generate(ratchet):
    def text_of(family, **options):
        run = ratchet("generate", family, *(f"--{name}={value}" for name, value in options.items()))
        assert (run.code, run.stderr) == (0, "")
        return run.stdout

    return text_of


def dimacs_rows(text):
    return [[int(word) for word in line.split()[:-1]] for line in text.splitlines() if line[0] not in "cp"]


def opb_rows(text):
    """Each statement's coefficients by variable, and its bound; an objective's is None."""
    rows = []
    for line in text.splitlines():
        if line[0] != "*":
            terms = {int(var): int(coefficient) for coefficient, var in re.findall(r"([+-]\d+) x(\d+)", line)}
            rows.append((terms, None if line.startswith("min:") else int(line.split()[-2])))
    return rows


def subsets(size):
    return [set(chosen) for count in range(size + 1) for chosen in itertools.combinations(range(1, size + 1), count)]


def total(terms, chosen):
    return sum(terms.get(var, 0) for var in chosen)


def satisfies(text, chosen):
    if text[0] == "*":
        return all(total(terms, chosen) >= bound for terms, bound in opb_rows(text) if bound is not None)
    return all(any((abs(lit) in chosen) == (lit > 0) for lit in clause) for clause in dimacs_rows(text))


@pytest.mark.parametrize("form", ["cnf", "opb"])
@pytest.mark.parametrize("holes", [1, 2, 5])
def test_pigeons_fit_only_if_one_is_left_out(ratchet, generate, form, holes):
    lines = generate("pigeonhole", size=holes, format=form).splitlines(keepends=True)
    assert ratchet("-", stdin="".join(lines)).status == "UNSATISFIABLE"
    assert ratchet("-", stdin="".join(lines[:2] + lines[3:])).status == "SATISFIABLE"


@pytest.mark.parametrize(("size", "seed"), [(1, 0), (2, 1), (3, 2), (4, 3)])
def test_urquhart_is_refuted_only_with_every_vertex(ratchet, generate, size, seed):
    lines = generate("urquhart", size=size, seed=seed).splitlines(keepends=True)
    assert lines[1] == f"p cnf {5 * size} {32 * size}\n"
    assert ratchet("-", stdin="".join(lines)).status == "UNSATISFIABLE"
    assert ratchet("-", stdin="".join(lines[:-16])).status == "SATISFIABLE"


@pytest.mark.parametrize("form", ["cnf", "opb"])
@pytest.mark.parametrize(("size", "solutions"), [(1, 1), (2, 0), (3, 0), (4, 2), (5, 10), (6, 4)])
def test_queens_has_the_known_number_of_solutions(ratchet, generate, form, size, solutions):
    text = generate("queens", size=size, format=form)
    found = 0
    while found <= solutions and (run := ratchet("-", stdin=text)).status == "SATISFIABLE":
        queens = [word for word in run.model if word[0] not in "-0"]
        assert len(queens) == size
        if form == "cnf":
            text += "".join(f"-{queen} " for queen in queens) + "0\n"
        else:
            text += "".join(f"+1 ~{queen} " for queen in queens) + ">= 1 ;\n"
        found += 1
    assert found == solutions


def test_random_ksat_agrees_with_brute_force(ratchet, generate):
    answers = set()
    for seed in range(8):
        text = generate("random-ksat", size=6, constraints=32, seed=seed)
        satisfiable = any(satisfies(text, chosen) for chosen in subsets(6))
        assert ratchet("-", stdin=text).code == (10 if satisfiable else 20)
        answers.add(satisfiable)
    assert answers == {True, False}


@pytest.mark.parametrize(("width", "count"), [(2, 100), (3, 426), (7, 8779)])
def test_random_ksat_is_at_the_threshold_with_distinct_variables(generate, width, count):
    clauses = dimacs_rows(generate("random-ksat", width=width))
    assert [len({abs(lit) for lit in clause}) for clause in clauses] == [width] * count


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("family", ["knapsack", "set-cover"])
def test_the_optimum_agrees_with_brute_force(ratchet, generate, family, seed):
    text = generate(family, size=8, constraints=5, seed=seed)
    objective = opb_rows(text)[0][0]
    optimum = min(total(objective, chosen) for chosen in subsets(8) if satisfies(text, chosen))
    run = ratchet("-", stdin=text)
    assert (run.code, run.costs[-1]) == (30, optimum)
    # Neither taking nothing nor taking everything.
    assert 0 < abs(optimum) < abs(sum(objective.values()))


@pytest.mark.parametrize(("size", "edges"), [(2, 1), (6, 15), (9, 20)])
def test_max_cut_costs_the_edges_left_uncut(ratchet, generate, size, edges):
    text = generate("max-cut", size=size, constraints=edges)
    graph = {frozenset(map(abs, row[1:])) for row in dimacs_rows(text)}
    assert [len(edge) for edge in graph] == [2] * edges
    largest_cut = max(sum(len(edge & side) == 1 for edge in graph) for side in subsets(size))
    run = ratchet("-", stdin=text)
    assert (run.code, run.costs[-1]) == (30, edges - largest_cut)


@pytest.mark.parametrize(("family", "form"), DIGESTS)
def test_the_default_instance_has_a_true_header_and_never_changes(ratchet, generate, family, form):
    text = generate(family, format=form)
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == DIGESTS[family, form]
    variables, constraints = map(int, re.search(r"(?:cnf|#variable=) (\d+) (?:#constraint= )?(\d+)", text).groups())
    rows = [terms for terms, bound in opb_rows(text) if bound is not None] if form == "opb" else dimacs_rows(text)
    assert len(rows) == constraints
    assert max(abs(lit) for row in rows for lit in row) == variables
    assert ratchet(*re.search(r"ratchet (generate .*)", text)[1].split()).stdout == text


@pytest.mark.parametrize("family", SEEDED)
def test_seeds_differ(generate, family):
    assert generate(family, seed=1).splitlines()[2:] != generate(family, seed=2).splitlines()[2:]


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ("", "FAMILY is missing"),
        ("pigeons", "no family 'pigeons'; there are pigeonhole, "),
        ("queens --size 0", "--size takes a whole number"),
        ("queens --size 1001", "at most 1000"),
        (f"urquhart --size {2**32 + 1}", "at most 10000000"),
        ("queens --width 2", "queens takes no --width"),
        ("pigeonhole --constraints 2", "pigeonhole takes no --constraints"),
        ("queens --format wcnf", "written as cnf or opb, not wcnf"),
        ("knapsack --format cnf", "written as opb, not cnf"),
        ("random-ksat --size 2", "--width is 3, but this random-ksat takes at most 2"),
        ("random-ksat --width 8", "--width 8 needs --constraints"),
        ("max-cut --size 4 --constraints 7", "at most 6"),
        ("knapsack --size 10000000 --constraints 400", "at most 399"),
    ],
)
def test_bad_arguments(ratchet, arguments, fault):
    run = ratchet("generate", *arguments.split())
    assert (run.code, run.stdout) == (1, "")
    assert fault in run.stderr


@pytest.mark.parametrize("size", [2, 1000])
def test_a_failed_write_is_an_error(ratchet, size):
    with Path("/dev/full").open("wb") as full:
        run = ratchet("generate", "pigeonhole", "--size", size, stdout=full)
    assert run.code == 1
    assert "cannot write to standard output" in run.stderr
