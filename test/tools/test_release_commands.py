"""The command line of release 0.1.0. Later versions may add to it, and may search in any other way."""

import csv
import hashlib
import json
import re
import resource
import shutil
import signal
from contextlib import suppress

import pytest
from program import HANG_SECONDS, RELEASE, ROOT, finish, hang_guard, read_through

pytestmark = pytest.mark.optimised_only

SWITCH = "auto on off"
ENCODINGS = "totalizer sorter bdd adder"
SEARCH_VALUES = {
    "--learning": "auto clauses cutting-planes none",
    "--branching": "auto vsids vmtf moms dlis random",
    "--extended-resolution": SWITCH,
    "--lazy-simplification": SWITCH,
    "--graph-resolution": SWITCH,
    "--seed": f"0 {2**64 - 1}",
    "--time-limit": "1000 999.5 1e3",
    "--memory-limit": "4096",
    "--format": "opb",
}
SOLVE_VALUES = SEARCH_VALUES | {
    "--mode": "auto black-box gray-box core-guided",
    "--bound-encoding": f"native {ENCODINGS}",
    "--lp": SWITCH,
    "--theory-learning": "on off",
    "--threads": "0 1 2",
}
ENUMERATE_VALUES = SEARCH_VALUES | {"--mode": "auto black-box gray-box"}
FLAGS = {
    "solve": [*SOLVE_VALUES, "--conflict-graph", "--proof", "--json", "--quiet", "--verbose"],
    "enumerate": [*ENUMERATE_VALUES, "--count", "--limit", "--project", "--optimal", "--json", "--quiet"],
    "check": ["--format"],
    "convert": ["--encoding", "--wcnf-header", "--format"],
    "backdoor": ["--format"],
    "generate": ["--size", "--constraints", "--width", "--seed", "--format"],
    "compare": "--modes --config --peer --seeds --time-limit --memory-limit --jobs --shard --out".split(),  # noqa: SIM905
}
COUNTERS = """
    solutions conflicts decisions propagations cores symmetries feasibility_solutions
    presolve_removed_variables duplicate_constraints split_constraints recovered_at_most_ones recovered_cardinalities
    parity_facts dominated_variables substituted_variables failed_literals vivified_clauses subsumed_clauses
    eliminated_variables gate_eliminations bound_variables bound_clauses bound_adder_fallbacks
    inequality_dominators lazy_fixed lazy_equivalences lazy_substitutions lazy_removed_literals
    extensions extension_uses extension_assertions extensions_forgotten extensions_reused
"""
TIMES = {"seconds", "seconds_to_read", "seconds_to_best", "seconds_to_prove"}
ANSWER_KEYS = {"status", "cost", "lower_bound", "upper_bound", "stopped_by", "notes", "statistics", "model"}
LIST_KEYS = {"models", "status", "cost", "complete", "stopped_by", "notes", "statistics"}
MODE_FINDERS = ["black-box", "gray-box", "core-guided", "local-search"]
OTHER_FINDERS = ["feasibility", "lp", "neighbourhood", "cliques", "resolution", "knapsack", "equal-sums"]
RACE = ["instances/knapsack.opb", "instances/pigeons.cnf", "instances/vertex-cover.wcnf", "--out", "results"]
RACE += ["--modes", "auto", "--config", "cuts=--learning cutting-planes", "--peer", "mute=true {} {seed}"]
RACE += ["--seeds", "2", "--time-limit", "500", "--memory-limit", "2048", "--jobs", "2"]


def pairs(table):
    return [(option, value) for option, values in table.items() for value in values.split()]


@pytest.fixture
def run(ratchet, tmp_path):
    """Runs the program beside a copy of the release's instances."""
    shutil.copytree(RELEASE / "instances", tmp_path / "instances")
    return lambda *arguments, **options: ratchet(*arguments, cwd=tmp_path, **options)


@pytest.mark.parametrize("command", FLAGS)
def test_help_and_version(run, command):
    assert f"\n  {command} " in run("--help").stdout
    for flag in ("--help", "-h"):
        shown = run(command, flag)
        assert shown.code == 0
        assert {*FLAGS[command], "--help", "--version"} <= set(re.findall(r"--[a-z-]+", shown.stdout))
    assert re.fullmatch(r"ratchet \d+\.\d+\.\d+\n", run(command, "--version").stdout)
    refused = run(command, "--no-such-option")
    assert (refused.code, refused.stdout) == (1, "")


@pytest.mark.parametrize(("option", "value"), pairs(SOLVE_VALUES))
def test_solve_takes_each_value(run, option, value):
    answer = run("solve", "instances/knapsack.opb", option, value)
    assert (answer.code, answer.status, answer.costs[-1], answer.stderr) == (30, "OPTIMUM FOUND", 60, "")


@pytest.mark.parametrize(("option", "value"), pairs(ENUMERATE_VALUES))
def test_enumerate_takes_each_value(run, option, value):
    answer = run("enumerate", "-", f"{option}={value}", stdin="+1 x1 +1 x2 >= 1 ;\n")
    assert (answer.code, sorted(answer.lines("v"))) == (10, ["-x1 x2", "x1 -x2", "x1 x2"])


@pytest.mark.parametrize(
    ("name", "text", "code", "printed"),
    [
        ("opb", "min: -2 a +1 b ;\n+1 a +1 b <= 1 ;\n", 30, "o -2\ns OPTIMUM FOUND\nv a -b\n"),
        ("opb", "+1 x1 >= 2 ;\n", 20, "s UNSATISFIABLE\n"),
        ("wbo", "soft: ;\n[3] +1 x1 >= 1 ;\n+1 x1 = 0 ;\n", 30, "o 3\ns OPTIMUM FOUND\nv -x1\n"),
        ("wcnf", "h 1 0\nh -2 0\n4 2 0\n", 30, "o 4\ns OPTIMUM FOUND\nv 10\n"),
        ("cnf", "p cnf 2 2\n1 0\n-2 0\n", 10, "s SATISFIABLE\nv 1 -2 0\n"),
        ("formula", "p /\\ ~q /\\ a = b\n", 10, "s SATISFIABLE\nv p -q\ne a = b\n"),
        ("smt2", "(declare-const p Bool)(assert (and p (not p)))(check-sat)", 0, "unsat\n"),
        (
            "smt2",
            "(declare-const p Bool)(assert p)(assert-soft (not p) :weight 2)(check-sat)(get-objectives)(get-model)",
            0,
            "sat\n(objectives\n ( 2)\n)\n(\n  (define-fun p () Bool true)\n)\n",
        ),
    ],
)
def test_each_format_has_its_lines_and_exit_code(run, name, text, code, printed):
    answer = run("-", "--format", name, "--quiet", stdin=text)
    # Worse solutions may come first.
    assert (answer.code, re.sub(r"(?m)^o .*\n(?=o )", "", answer.stdout)) == (code, printed)


def test_options_are_read_in_any_order_and_the_last_counts(run):
    assert run("--format", "cnf", "--format=opb", "--", "instances/knapsack.opb").code == 30
    assert run("instances/knapsack.opb", "--threads", 1024, "--threads", 1).code == 30


@pytest.mark.parametrize("command", ["solve", "enumerate", "backdoor"])
def test_bad_input_is_exit_code_1(run, command):
    answer = run(command, "-", stdin="p cnf 1 1\n1 ? 0\n")
    assert (answer.code, answer.stdout) == (1, "")
    assert answer.stderr.startswith("<stdin>:2:3: ")


def test_a_bug_is_exit_code_70():
    """No input is known to reach it."""
    assert "internal_error = 70," in (ROOT / "tools/process/exit.hpp").read_text()


def test_files_that_solve_writes(run, tmp_path):
    assert run("instances/knapsack.opb", "--proof", "a.pbp").code == 30
    assert (tmp_path / "a.pbp").read_text().startswith("pseudo-Boolean proof version 3.0\n")
    assert run("instances/pigeons.cnf", "--proof", "a.drat").code == 20
    assert (tmp_path / "a.drat").read_text().split()[-1] == "0"
    assert run("instances/pigeons.cnf", "--conflict-graph", "1=a.dot").code == 20
    assert "digraph" in (tmp_path / "a.dot").read_text()


@pytest.mark.parametrize(
    ("name", "status", "cost", "model", "more"),
    [
        ("knapsack.opb", "optimal", 60, dict, set()),
        ("rota.wbo", "optimal", 3, dict, set()),
        ("vertex-cover.wcnf", "optimal", 21, list, set()),
        ("progressions.cnf", "satisfiable", None, list, set()),
        ("pigeons.cnf", "unsatisfiable", None, type(None), set()),
        ("congruence.for", "satisfiable", None, dict, {"classes"}),
        ("aliasing.smt2", "optimal", 2, dict, {"definitions"}),
    ],
)
def test_the_keys_of_an_answer(run, name, status, cost, model, more):
    answer = run(f"instances/{name}", "--json").json
    assert ANSWER_KEYS | more <= answer.keys()
    assert (answer["status"], answer["stopped_by"], answer["notes"]) == (status, None, [])
    assert [repr(answer[key]) for key in ("cost", "lower_bound", "upper_bound")] == [repr(cost)] * 3
    assert isinstance(answer["model"], model)
    assert answer["statistics"].keys() >= TIMES | set(COUNTERS.split())


def test_the_statistics_in_comments(run):
    basic = {"solutions", "conflicts", "decisions", "propagations"} | TIMES - {"seconds_to_read"}
    assert run("instances/knapsack.opb").statistics.keys() >= basic
    assert run("instances/knapsack.opb", "--verbose").statistics.keys() >= TIMES | {"megabytes", *COUNTERS.split()}


@pytest.mark.parametrize("command", ["solve", "enumerate"])
@pytest.mark.parametrize(
    ("reason", "options"),
    [
        ("time_limit", ["--time-limit", 0.01]),
        ("memory_limit", ["--memory-limit", 1]),
        ("signal", []),
        ("out_of_memory", []),
    ],
)
def test_the_reasons_to_stop(ratchet, command, reason, options):
    def limit():
        if reason == "out_of_memory":
            resource.setrlimit(resource.RLIMIT_AS, (2**27, 2**27))

    with ratchet.start(command, "-", "--json", *options, preexec_fn=limit) as process:
        with hang_guard(process), suppress(BrokenPipeError):
            # More than a pipe holds, so the program has begun to read.
            for _ in range(1024 if reason == "out_of_memory" else 1):
                process.stdin.write(b"h 1 2 0\n" * 2**17)
        if reason == "signal":
            process.terminate()
        process.wait(HANG_SECONDS)
        answer = finish(process)
    assert (answer.code, answer.json["status"], answer.json["stopped_by"]) == (0, "unknown", reason)


@pytest.mark.parametrize("mode", MODE_FINDERS)
def test_the_table_names_the_mode_that_found_a_solution(ratchet, write, mode):
    path = write("a.opb", "min: +1 x1 +1 x2 ;\n+1 x1 +1 x2 +1 x3 >= 1 ;\n")
    rows = [line.split() for line in ratchet(path, "--mode", mode, "--verbose").lines("c")]
    header = rows.index(["time", "lower", "bound", "best", "cost", "gap", "conflicts", "found", "by"])
    assert {row[5] for row in rows[header + 1 :] if len(row) == 6} - {"-"} == {mode}


def test_every_finder_keeps_its_name():
    """Which of them finds a solution is the search's business, so the names are looked up."""
    sources = "".join(path.read_text() for layer in ("pb", "maxsat", "api") for path in (ROOT / layer).rglob("*.?pp"))
    manual = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
    for name in MODE_FINDERS + OTHER_FINDERS:
        assert f'"{name}"' in sources
        assert f"`{name}`" in manual


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGXCPU, signal.SIGUSR1])
def test_a_signal_gives_a_model_and_exit_code_10(ratchet, endless_wcnf, number):
    path, price = endless_wcnf
    with ratchet.start(path) as process:
        beginning = read_through(process, b"o ")
        process.send_signal(number)
        answer = finish(process, already_read=beginning)
    assert (answer.code, answer.status, answer.costs[-1]) == (10, "SATISFIABLE", price(answer.model[0]))


def test_enumerate(run):
    def listing(*options):
        answer = run("enumerate", "-", *options, stdin="h 1 2 3 0\n1 -1 0\n")
        return answer.code, answer.costs, len(answer.lines("v")), answer.lines("c")[-1]

    assert listing("--count") == (10, [], 0, "solutions 7")
    assert listing("--limit", 2) == (10, [], 2, "solutions 2")
    assert listing("--project", "1-2") == (10, [], 4, "solutions 4")
    assert listing("--optimal") == (30, [0], 3, "solutions 3")
    none = run("enumerate", "instances/pigeons.cnf", "--quiet")
    assert (none.code, none.stdout) == (20, "s UNSATISFIABLE\nc solutions 0\n")
    answer = run("enumerate", "instances/knapsack.opb", "--optimal", "--project", "tent", "--json").json
    assert answer.keys() >= LIST_KEYS
    assert (answer["status"], answer["cost"], answer["complete"]) == ("optimal", 60, True)
    assert answer["statistics"]["solutions"] == len(answer["models"]) > 0


@pytest.mark.parametrize(
    ("answer", "code", "last"),
    [
        ("o 21\ns OPTIMUM FOUND\nv 1010101110\n", 0, "valid: "),
        ("o 20\ns OPTIMUM FOUND\nv 1010101110\n", 2, "wrong: "),
        ("s UNSATISFIABLE\n", 3, "unchecked: "),
        ("v 1 2 0\n", 1, ""),
    ],
)
def test_check(run, answer, code, last):
    checked = run("check", "instances/vertex-cover.wcnf", "-", "--format", "wcnf", stdin=answer)
    assert checked.code == code
    assert checked.stdout.rstrip("\n").rpartition("\n")[2].startswith(last)
    assert ("cost 21\n" in checked.stdout) == (code in (0, 2))


@pytest.mark.parametrize(
    ("name", "options"),
    [("a.opb", []), ("a.wbo", ["--format", "wbo"]), ("a.wcnf", ["--wcnf-header"])]
    + [("a.wcnf", ["--encoding", encoding]) for encoding in f"auto {ENCODINGS}".split()],
)
def test_convert(run, tmp_path, name, options):
    assert run("convert", "instances/rota.wbo", name, *options).code == 0
    assert ("\np wcnf " in "\n" + (tmp_path / name).read_text()) == ("--wcnf-header" in options)
    assert run(name).costs[-1] == 3


def test_convert_to_cnf(run):
    assert run("convert", "-", "a.cnf", stdin="+1 x1 +1 x2 >= 3 ;\n").code == 0
    assert run("a.cnf", "--format", "cnf").code == 20


def test_backdoor(run):
    answer = run("backdoor", "-", "--format", "cnf", stdin="p cnf 5 2\n1 2 3 0\n-3 4 5 0\n")
    assert (answer.code, answer.stdout) == (0, "c size 1\nb 3 0\n")
    assert run("backdoor", "instances/knapsack.opb").code == 1


@pytest.mark.parametrize("line", (RELEASE / "generated.txt").read_text().splitlines(), ids=lambda line: line[65:])
def test_generate_writes_the_same_bytes(run, line):
    digest, *arguments = line.split()
    answer = run("generate", *arguments)
    assert (answer.code, hashlib.sha256(answer.stdout.encode()).hexdigest()) == (0, digest)


def table_in(folder):
    with (folder / "results.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def records_in(*paths):
    return [json.loads(line) for path in paths for line in path.read_text().splitlines()]


def test_stored_results_and_a_shard_open_whole(run, tmp_path):
    stored, folder = RELEASE / "results", tmp_path / "results"
    shutil.copytree(stored, folder, ignore=shutil.ignore_patterns("*.csv"))
    merged = run("compare", *RACE)
    assert merged.code == 0
    assert "18 of 18 runs are already in" in merged.stderr
    for row, old in zip(table_in(folder), table_in(stored), strict=True):
        assert list(row.items())[: len(old)] == list(old.items())
    old_records = records_in(stored / "results.jsonl", stored / "shard-2-of-2.jsonl")
    for record, old in zip(records_in(folder / "results.jsonl"), old_records, strict=True):
        assert record | old == record
    assert {"report.html", "cactus.svg"} <= {path.name for path in folder.iterdir()}


def test_new_results_have_the_released_keys(run, tmp_path):
    assert run("compare", *RACE, "--shard", "2/2").code == 0
    kept = ["version", "instance", "fingerprint", "solver", "command", "seed", "time_limit", "memory_limit", "jobs"]
    kept += ["goal", "status", "ending", "fault", "valid_model", "cost"]

    def surface(folder):
        records = records_in(folder / "shard-2-of-2.jsonl")
        return set(records[0]), {tuple(record[key] for key in kept) for record in records}

    (keys, runs), (old_keys, old_runs) = surface(tmp_path / "results"), surface(RELEASE / "results")
    assert keys >= old_keys
    assert runs == old_runs


def test_compare_exits_with_2_at_a_wrong_answer(run):
    liar = "liar=sh -c 'echo s UNSATISFIABLE' {}"
    assert run("compare", "instances/knapsack.opb", "--peer", liar).code == 2
    assert run("compare", "instances/knapsack.opb", "--seeds", 0).code == 1
