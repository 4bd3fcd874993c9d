"""Proofs of the techniques that lose solutions or change the objective, and of the dynamic programs."""

import collections
import random
import re

import pytest
import random_files
import structured_files
from proof_checking import ROUNDS, check, expected_verdict, needs_checkers, solve_with_low_limits

pytestmark = needs_checkers

EARLY_SYMMETRY = ",symmetry_slices=1,symmetry_ticks=0,symmetry_effort=1000000,without-resolution"
WHOLE_COMPONENTS = ",component_ticks=20000,component_slices=100000,slice=1000000"
CASES = [
    (structured_files.columns, "opb", "", "dominated_variables parallel_variables"),
    (structured_files.columns, "opb", ",parallel_most_logged=3", "parallel_variables"),
    (structured_files.big_m, "opb", "", "tightened_rows substituted_from_equalities hinted_clauses"),
    (structured_files.parts, "opb", WHOLE_COMPONENTS, "solved_components"),
    (structured_files.products, "opb", "", "softened_products"),
    (structured_files.labels, "wcnf", "", "merged_soft_clauses subsumed_labels removed_binary_cores matched_labels"),
    (structured_files.colouring, "opb", EARLY_SYMMETRY, "symmetries"),
    (structured_files.cut, "wcnf", EARLY_SYMMETRY, "symmetries"),
    (structured_files.knapsack, "opb", "", "logged_states"),
    (structured_files.market_split, "opb", "", "logged_states"),
]


@pytest.mark.parametrize("seeds", [range(8), pytest.param(range(8, ROUNDS), marks=pytest.mark.optimised_only)])
@pytest.mark.parametrize(("generate", "kind", "limits", "techniques"), CASES)
def test_proofs_are_accepted(ratchet, write, tmp_path, generate, kind, limits, techniques, seeds):
    fired = collections.Counter()
    for seed in seeds:
        generator = random.Random(seed)
        text = generate(generator)
        options = generator.choice([[], ["--lp", "off"], ["--learning", "clauses"], ["--extended-resolution", "on"]])
        arguments = [f"{seed}{limits}", write(f"{seed}.{kind}", text), "--proof", tmp_path / "proof.pbp", *options]
        answer = solve_with_low_limits(ratchet, *arguments)
        assert check(ratchet, answer) == expected_verdict(answer, "h " if kind == "wcnf" else text), arguments
        fired.update(name for name, value in answer["statistics"].items() if value)
    assert [name for name in techniques.split() if not fired[name]] == []


@pytest.mark.parametrize(("name", "verdict"), [("proof.pbp", "UNSATISFIABLE"), ("proof.drat", "")])
def test_proofs_of_sweeping_are_accepted(ratchet, write, tmp_path, name, verdict):
    swept = 0
    for seed in range(6):
        path = write("miter.cnf", random_files.multiplier_miter(3 + seed % 2))
        limits = f"{seed},congruence_effort=0,sweep_effort=1000"
        answer = solve_with_low_limits(ratchet, limits, path, "--proof", tmp_path / name)
        assert check(ratchet, answer) == verdict, seed
        swept += answer["statistics"].get("swept_variables", 0)
    assert swept > 5


@pytest.mark.parametrize(("extension", "technique"), [("off", "coarse_bounds"), ("on", "extensions")])
def test_proofs_of_core_boosted_search_are_accepted(ratchet, write, tmp_path, extension, technique):
    """Weighted covers, on which extended resolution would define variables over the coarse bound's switch."""
    fired = collections.Counter()
    for seed in (0, 9, 14):
        generator = random.Random(seed)
        text = structured_files.objective([(generator.randint(1, 200), var) for var in range(1, 26)])
        text += "".join(structured_files.clause_row(generator.sample(range(1, 26), 3)) for _ in range(100))
        limits = f"{seed},pair_meetings=1,coarse_slices=20,coarse_factor=2,slice=2000"
        options = ["--mode", "core-guided", "--learning", "clauses", "--extended-resolution", extension]
        answer = solve_with_low_limits(ratchet, limits, write("a.opb", text), "--proof", tmp_path / "p", *options)
        assert check(ratchet, answer) == expected_verdict(answer, text), seed
        fired.update(name for name, value in answer["statistics"].items() if value)
    assert min(fired[technique], fired["boosted_bounds"]) > 0


def test_a_dynamic_program_whose_proof_is_too_long_leaves_it_to_the_others(ratchet, write, tmp_path):
    text = structured_files.knapsack(random.Random(1))
    arguments = [write("a.opb", text), "--proof", tmp_path / "proof.pbp"]
    answer = solve_with_low_limits(ratchet, "1,knapsack_most_logged_terms=0", *arguments)
    assert answer["statistics"]["knapsack_states"] > 0
    assert not answer["statistics"].get("logged_states")
    assert check(ratchet, answer) == expected_verdict(answer, text)


def test_the_last_solution_is_checked_against_the_input(ratchet, write, tmp_path):
    proof = tmp_path / "proof.pbp"
    answer = solve_with_low_limits(
        ratchet, f"0{WHOLE_COMPONENTS}", write("a.opb", structured_files.parts(random.Random(2))), "--proof", proof
    )
    assert check(ratchet, answer) == f"BOUNDS {answer['cost']} <= obj <= {answer['cost']}"
    text, changes = re.subn(r"(?m)^(conclusion .*? )x1?\d ", r"\1", proof.read_text())
    proof.write_text(text)
    assert changes == 1
    assert check(ratchet, answer) is None


def test_a_stop_after_symmetry_breaking_proves_the_bounds_reached(ratchet, write, tmp_path):
    """Many copies of one weighted graph, joined in a ring."""
    generator = random.Random(3)
    edges = [generator.sample(range(1, 151), 2) for _ in range(900)]
    text = ""
    for copy in range(0, 600, 150):
        text += "".join(f"h -{a + copy} -{b + copy} 0\n" for a, b in edges)
        text += "".join(f"h -{v + copy} -{(v + copy + 150) % 600 + 1} 0\n" for v in range(1, 100))
        text += "".join(f"{1 + v % 7} {v + copy} 0\n" for v in range(1, 151))
    limits = "0,slice=100000,symmetry_slices=20,symmetry_ticks=0,symmetry_effort=1000"
    answer = solve_with_low_limits(ratchet, limits, write("a.wcnf", text), "--time-limit", 1, "--proof", tmp_path / "p")
    lower, upper = re.fullmatch(r"BOUNDS (\d+) <= obj <= (\w+)", check(ratchet, answer)).groups()
    assert answer["statistics"]["symmetries"] > 0
    assert int(lower) == answer["lower_bound"]
    assert answer["cost"] is None or int(upper) <= answer["cost"]
