"""SMT-LIB, against Z3."""

import collections
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from program import HANG_SECONDS, INSTANCES
from random_scripts import DECLARED_SORTS, Script

ROUNDS = int(os.environ.get("RATCHET_SMT_ROUNDS", "300"))
OPTIONS = [
    *[[]] * 3,
    ["--mode", "black-box"],
    ["--mode", "core-guided"],
    ["--mode", "gray-box", "--branching", "moms"],
    ["--bound-encoding", "totalizer"],
    ["--threads", "3"],
    ["--lazy-simplification", "on", "--extended-resolution", "on"],
]
VALUE = re.compile(r"\(as @(\d+) (\w+)\)")


def verdict_in(output):
    cost = re.search(r"\(objectives\s+\(\w* (\d+)\)", output)
    return (output.split()[0], int(cost[1]) if cost else 0) if output.startswith("sat") else (output.split()[0], None)


def z3(text):
    return subprocess.run(["z3", "-in"], input=text, capture_output=True, text=True, timeout=HANG_SECONDS).stdout


def as_definitions(output):
    """The model in place of the declarations, with constants for its values."""
    values = sorted(set(VALUE.findall(output)))
    lines = [f"(declare-const value{number} {sort})" for number, sort in values]
    for sort in {sort for _, sort in values}:
        lines.append(f"(assert (distinct {' '.join(f'value{number}' for number, of in values if of == sort)}))")
    return lines + [VALUE.sub(r"value\1", line) for line in output.splitlines() if line.startswith("  (define-fun")]


@pytest.mark.skipif(not shutil.which("z3"), reason="z3 is absent; tools/test installs it")
def test_answers_costs_and_models_agree_with_z3(ratchet):
    def compare(seed):
        script = Script(seed)
        run = ratchet("-", *OPTIONS[seed % len(OPTIONS)], stdin=script.text(questions="(get-objectives)(get-model)"))
        assert (run.code, run.stderr) == (0, ""), seed
        answer, cost = verdict_in(run.stdout)
        # Z3's own optimiser sometimes stops above the least cost, so it is asked only to decide.
        assert z3(script.decision(f"(< {{}} {cost})" if answer == "sat" else "true")) == "unsat\n", seed
        if answer != "unsat":
            assert z3(script.decision(f"(= {{}} {cost})", as_definitions(run.stdout))) == "sat\n", seed
        return "costly" if cost else answer

    with ThreadPoolExecutor(2) as pool:
        kinds = collections.Counter(pool.map(compare, range(ROUNDS)))
    print(kinds)
    assert min(kinds[kind] for kind in ("sat", "unsat", "costly")) > ROUNDS / 8


@pytest.mark.skipif(not shutil.which("z3"), reason="z3 is absent; tools/test installs it")
def test_values_are_those_of_the_model(ratchet):
    checked = 0
    for seed in range(ROUNDS // 8):
        script = Script(seed)
        terms = [script.term(script.sort(), 3, {}) for _ in range(6)]
        questions = f"(get-value ({' '.join(terms[:2])}))(get-model)(get-value ({' '.join(terms[2:])}))"
        run = ratchet("-", *OPTIONS[seed % len(OPTIONS)], stdin=script.text(questions))
        assert (run.code, run.stderr) == (0, ""), seed
        if run.stdout.startswith("unsat"):
            continue
        pairs = re.findall(r"(?m)^[( ]\((.*) (true|false|\(as @\d+ \w+\))\)\)?$", run.stdout)
        assert [term for term, _ in pairs] == terms, seed
        claims = VALUE.sub(r"value\1", " ".join(f"(= {term} {value})" for term, value in pairs))
        definitions = [command for command in script.commands if command.startswith("(define-fun")]
        doubt = [*DECLARED_SORTS, *as_definitions(run.stdout), *definitions, f"(assert (not (and {claims})))"]
        assert z3("\n".join(doubt) + "(check-sat)") == "unsat\n", seed
        checked += 1
    assert checked > ROUNDS / 24


@pytest.mark.parametrize(
    ("script", "responses"),
    [
        ("(set-logic ALL){}(get-value (p ( not ; so\n |p| )))", ["sat", "((p true)", " ((not |p|) false))"]),
        (
            "(get-info :name){}(get-info :error-behavior)",
            ['(:name "Ratchet")', "sat", "(:error-behavior immediate-exit)"],
        ),
        ("{}(get-info :reason-unknown)", ["sat", '(error "no check-sat has answered unknown")']),
        ("{}(get-info :mood)(get-unsat-core)(eval (not p))(pop 1)", ["sat", *["unsupported"] * 4]),
        ("(set-option :timeout 5)(get-option :verbosity){}", ["unsupported", "unsupported", "sat"]),
        ('(echo "a ""b"";"){}(echo "")', ['"a ""b"";"', "sat", '""']),
        ("(set-option :print-success true){}(exit)", [*["success"] * 3, "sat", "success"]),
        ("(assert false){}(get-value (p))", ["unsat", '(error "there is no model")']),
    ],
)
def test_each_command_gets_its_response(ratchet, script, responses):
    run = ratchet("-", stdin=script.format("(declare-const p Bool)(assert p)(check-sat)"))
    assert (run.code, run.stdout.splitlines(), run.stderr) == (0, responses, "")


def test_the_version_and_the_statistics_are_given(ratchet):
    run = ratchet("-", stdin="(check-sat)(get-info :version)(get-info :all-statistics)")
    assert re.fullmatch(r'sat\n\(:version "[\d.]+"\)\n\(:seconds [\d.]+( :\w+ \d+)+\)\n', run.stdout)


def test_the_answers_come_in_the_order_of_the_questions(ratchet):
    run = ratchet(INSTANCES / "aliasing.smt2")
    assert (run.code, run.stderr) == (0, "")
    assert run.stdout.startswith("sat\n(objectives\n ( 2)\n)\n(\n  (define-fun ")
    answer = ratchet(INSTANCES / "aliasing.smt2", "--json")
    assert (answer.code, answer.json["status"], answer.json["cost"]) == (0, "optimal", 2)
    assert answer.json["definitions"] == [line[2:] for line in run.stdout.splitlines() if line.startswith("  (")]


def test_a_refutation_has_no_model(ratchet):
    run = ratchet("-", stdin="(declare-const p Bool)(assert (xor p p))(check-sat)(get-model)")
    assert (run.code, run.stdout) == (0, 'unsat\n(error "there is no model")\n')


def test_weights_have_any_size(ratchet):
    softs = "".join(
        f"(assert-soft {wish} :weight {10**30 + extra} :id |a b|)" for wish, extra in [("p", 1), ("(not p)", 2)]
    )
    run = ratchet("-", stdin=f"(declare-const p Bool){softs}(check-sat)(get-objectives)")
    assert run.stdout == f"sat\n(objectives\n (|a b| {10**30 + 1})\n)\n"


def test_a_cost_that_is_not_proved_is_unknown(ratchet, write, endless_wcnf):
    rows = [line.split()[1:4] for line in endless_wcnf[0].read_text().splitlines()]
    wishes = [" ".join(f"(not x{lit[1:]})" if lit[0] == "-" else f"x{lit}" for lit in row) for row in rows]
    script = [*(f"(declare-const x{n} Bool)" for n in range(1, 501)), *(f"(assert-soft (or {w}))" for w in wishes)]
    path = write("endless.smt2", "\n".join(script) + "(check-sat)(get-objectives)(get-info :reason-unknown)")
    # A busy machine may need longer for the first solution.
    runs = (ratchet(path, "--time-limit", seconds) for seconds in (0.5, 5, 50))
    run = next(run for run in runs if run.stdout.startswith("unknown\n(objectives") or run.code != 0)
    assert run.code == 0
    assert re.fullmatch(
        r"unknown\n\(objectives\n \( \(interval \d+ \d+\)\)\n\)\n\(:reason-unknown timeout\)\n", run.stdout
    )


def test_a_stop_before_the_script_is_read_is_unknown(ratchet):
    with ratchet.start("-", "--format", "smt2", "--time-limit", 0.05) as process:
        assert (process.wait(HANG_SECONDS), process.stdout.read()) == (0, b"unknown\n")


@pytest.mark.optimised_only
def test_a_million_nested_functions_are_solved(ratchet):
    depth = 10**6
    deep = "(f " * depth + "{}" + ")" * depth
    script = "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-fun f (U) U)"
    script += f"(declare-const p Bool)(assert (or p (= a b)))(assert (distinct {deep.format('a')} {deep.format('b')}))"
    assert ratchet("-", stdin=script + "(assert (or (not p) (= (f a) (f b))))(check-sat)").stdout == "unsat\n"


def test_what_is_implied_at_the_root_is_not_explained(ratchet):
    names = [f"x{number}" for number in range(200)]
    script = "(declare-sort U 0)" + "".join(f"(declare-const {name} U)" for name in names)
    script += f"(declare-const p Bool)(assert (= {' '.join(names)}))"
    answer = ratchet("-", "--json", stdin=f"{script}(assert (or p (distinct {' '.join(names)})))(check-sat)").json
    assert answer["status"] == "satisfiable"
    # Explaining each of the 20,000 equations would take 70 million.
    assert answer["statistics"]["ticks"] < 20_000_000


def test_a_definition_is_expanded_once_for_the_same_arguments(ratchet):
    body = "(f " * 2000 + "x" + ")" * 2000
    script = f"(declare-sort U 0)(declare-const a U)(declare-fun f (U) U)(define-fun g ((x U)) U {body})"
    assert ratchet("-", stdin=script + "(assert (= a (g a)))" * 3000 + "(check-sat)").stdout == "sat\n"


def test_idle_options_pass_and_reserved_names_keep_their_bars(ratchet):
    options = "(set-option :produce-unsat-cores true)(set-option :random-seed 1)"
    run = ratchet(
        "-", stdin=options + "(declare-const |reset| Bool)(assert (! |reset| :named a))(check-sat)(get-model)"
    )
    assert run.stdout == "sat\n(\n  (define-fun |reset| () Bool true)\n)\n"
