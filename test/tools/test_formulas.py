"""Formulas, their generators, and the options for teaching."""

import hashlib
import re
import shutil
import subprocess

import pytest
from program import INSTANCES

CONGRUENCE = INSTANCES / "congruence.for"
DIGESTS = {"formula": "85d4f935a7fe", "equality": "27bc2c68ed76"}


def test_a_model_has_the_users_names_and_the_classes_of_terms(ratchet):
    run = ratchet(CONGRUENCE, "--quiet")
    assert (run.code, run.stdout) == (10, "s SATISFIABLE\nv rain wind\ne a = b\ne f(a) = f(b)\ne c\n")
    answer = ratchet(CONGRUENCE, "--json").json
    assert answer["model"] == {"rain": True, "wind": True}
    assert answer["classes"] == [["a", "b"], ["f(a)", "f(b)"], ["c"]]


@pytest.mark.parametrize("learning", ["on", "off"])
def test_congruence_refutes(ratchet, learning):
    formula = "f(f(f(a))) = a /\\ f(f(f(f(f(a))))) = a /\\ (g(f(a), b) != g(a, b) \\/ f(f(a)) != a)"
    assert ratchet("-", "--theory-learning", learning, stdin=formula).code == 20


def test_theory_learning_saves_conflicts(ratchet):
    text = ratchet("generate", "equality", "--size", 4, "--constraints", 200).stdout
    on, off = (ratchet("-", "--theory-learning", switch, "--json", stdin=text).json for switch in ("on", "off"))
    assert on["status"] == off["status"]
    assert on["statistics"]["theory_propagations"] > 0 == off["statistics"]["theory_propagations"]
    assert on["statistics"]["conflicts"] < off["statistics"]["conflicts"]


def test_the_other_commands_take_a_formula_without_equations(ratchet, write, tmp_path):
    path = write("a.for", "(3 xor 7) /\\ (7 => 12 <=> 3)")
    assert ratchet("enumerate", path, "--count").lines("c")[-1] == "solutions 3"
    assert ratchet("enumerate", path, "--count", "--project", "3").lines("c")[-1] == "solutions 2"
    assert ratchet("check", path, "-", stdin=ratchet(path).stdout).code == 0
    assert ratchet("check", path, "-", stdin="v 3 7 12\n").code == 2
    assert ratchet("convert", path, tmp_path / "a.cnf").code == 0
    assert ratchet("enumerate", tmp_path / "a.cnf", "--count", "--project", "3,7,12").lines("c")[-1] == "solutions 3"
    assert ratchet("compare", tmp_path, "--out", tmp_path / "out").code == 0
    assert "a.for" in (tmp_path / "out/results.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        (["enumerate", CONGRUENCE], "this formula has equations, which only `ratchet solve` reads"),
        (["convert", INSTANCES / "aliasing.smt2", "a.cnf"], "this is SMT-LIB, which only `ratchet solve` reads"),
        (["convert", INSTANCES / "knapsack.opb", "a.for"], "OUT must end in"),
        ([CONGRUENCE, "--proof", "a.pbp"], "no proof checker reads formulas"),
        ([CONGRUENCE, "--mode", "local-search"], "cannot reason about equations"),
        ([CONGRUENCE, "--lp", "on"], "cannot reason about equations"),
        ([CONGRUENCE, "--conflict-graph", "1=a.dot", "--threads", 2], "needs one search that learns plain clauses"),
        ([CONGRUENCE, "--conflict-graph", "1=a.dot", "--learning", "none"], "needs one search"),
        ([CONGRUENCE, "--conflict-graph", "1=absent/a.dot"], "absent/a.dot"),
        ([CONGRUENCE, "--conflict-graph", f"1={CONGRUENCE}"], "would overwrite the input"),
        *(
            ([CONGRUENCE, "--conflict-graph", text], "takes N=FILE")
            for text in ["a.dot", "0=a", "1=", "1", "x=a", "=a"]
        ),
    ],
)
def test_what_does_not_fit_is_refused_and_leaves_no_file(ratchet, tmp_path, arguments, fault):
    run = ratchet(*arguments, cwd=tmp_path)
    assert (run.code, run.stdout, list(tmp_path.iterdir())) == (1, "", [])
    assert fault in run.stderr


@pytest.mark.parametrize("family", DIGESTS)
def test_a_generated_formula_never_changes_and_may_go_either_way(ratchet, family):
    text = ratchet("generate", family).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == DIGESTS[family]
    assert ratchet(*re.match(r"# ratchet (.*)", text)[1].split()).stdout == text
    texts = [ratchet("generate", family, "--size", 6, "--seed", seed).stdout for seed in range(12)]
    assert {ratchet("-", stdin=text).code for text in texts} == {10, 20}


@pytest.mark.parametrize("branching", ["auto", "moms", "dlis", "random"])
def test_dpll_is_one_search_that_learns_nothing(ratchet, branching):
    pigeons = ratchet("generate", "pigeonhole", "--size", 6).stdout
    run = ratchet("-", "--learning", "none", "--branching", branching, "--verbose", stdin=pigeons)
    assert run.code == 20
    assert run.statistics["flipped_decisions"] == run.statistics["decisions"] >= 719
    assert run.statistics["learned_clauses"] == run.statistics["presolve_rounds"] == 0


def test_the_conflict_graph_marks_the_first_uip_and_the_learned_clause(ratchet, write, tmp_path):
    # The search decides -1 and then -2. Through 3, those imply 4 and 5, which exclude each other.
    path = write("a.cnf", "p cnf 5 4\n2 3 0\n-3 4 0\n1 -3 -4 5 0\n-4 -5 0\n")
    run = ratchet(path, "--conflict-graph", f"1={tmp_path}/a.dot")
    assert (run.code, run.stderr) == (10, "")
    graph = (tmp_path / "a.dot").read_text()
    assert 'label="Conflict 1 teaches the clause -3, 1"' in graph
    assert re.search(r'label="3 @2".*first UIP', graph)
    assert re.search(r'label="-1 @1", shape=box.*learned', graph)
    assert {"v1 -> v2", "v2 -> v3"} <= set(re.findall(r"\w+ -> \w+", graph))


def test_a_conflict_that_never_comes_is_reported(ratchet, tmp_path):
    run = ratchet(CONGRUENCE, "--conflict-graph", "99=a.dot", cwd=tmp_path)
    assert (run.code, list(tmp_path.iterdir())) == (10, [])
    assert run.stderr == "ratchet: a.dot was not written, since no clause was learned from a conflict 99\n"


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is absent; tools/test installs it")
def test_a_name_in_the_conflict_graph_stays_text(ratchet, write, tmp_path):
    name = '"\\N&amp;<b>]"'
    path = write("a.opb", "".join(f"{x}{name} + {y}y >= 1;\n" for x in ("", "~") for y in ("", "~")))
    assert ratchet(path, "--conflict-graph", f"1={tmp_path}/a.dot").code == 20
    picture = subprocess.check_output(["dot", "-Tsvg", tmp_path / "a.dot"], text=True)
    assert "&quot;\\N&amp;amp;&lt;b&gt;]&quot; @1" in picture


@pytest.mark.parametrize("text", ["c /\\ ~c", "c1 = c2 /\\\nc1 != c2\n"])
def test_a_formula_is_not_taken_for_dimacs_comments(ratchet, text):
    assert ratchet("-", stdin=text).code == 20


def test_a_model_may_number_the_variables_that_are_named_with_x(ratchet, write):
    path = write("a.for", "x1 /\\ ~x2")
    assert [ratchet("check", path, "-", stdin=f"v {model} 0\n").code for model in ("1 -2", "1 2")] == [0, 2]
