"""Files as people and other programs write them, through every command."""

import json
import os
import random
import re
from fractions import Fraction

import pytest
from decimal_models import Model
from racing import says

# Raise this to look for rare faults.
ROUNDS = int(os.environ.get("RATCHET_DIALECT_ROUNDS", "8"))
PRICES = "0.1 -1 0\n0.2 -2 0\n0.31 3 0\nh 1 0\nh 2 -3 0\n"


def exact(run):
    return json.loads(run.stdout, parse_float=Fraction)


def original_cost(conversion, cost):
    """Follows a remark such as `original maximum = (12 - cost) / 100`."""
    remark = re.search(r"original \w+ = \(?(?:(\d+) - )?cost(?: - (\d+))?\)?(?: / (\d+))?\n", conversion.stdout)
    before, after, divisor = remark.groups() if remark else (None, None, None)
    return Fraction(int(before) - cost if before else cost - int(after or 0), int(divisor or 1))


@pytest.mark.parametrize("kind", ["opb", "wbo", "wcnf"])
def test_every_command_gives_the_exact_cost(ratchet, write, tmp_path, kind):
    for seed in range(ROUNDS):
        model = Model(random.Random(seed), kind)
        path, costs, optimum = write(f"{seed}.{kind}", model.text), list(model.costs()), model.optimum()
        run = ratchet(path, "--json")
        assert [exact(run)[key] for key in ("cost", "lower_bound", "upper_bound")] == [optimum] * 3, path
        assert exact(ratchet("enumerate", path, "--json", "--count"))["statistics"]["solutions"] == len(costs), path
        best = exact(ratchet("enumerate", path, "--json", "--optimal"))
        assert (best["cost"], len(best["models"])) == (optimum, costs.count(optimum)), path

        out = tmp_path / f"out.{['opb', 'wbo', 'wcnf'][seed % 3]}"
        conversion = ratchet("convert", path, out)
        cost = ratchet(out, "--json").json["cost"]
        assert (cost if cost is None else original_cost(conversion, cost)) == optimum, path
        if costs:
            checked = ratchet("check", path, "-", stdin=run.stdout)
            assert (checked.code, Fraction(checked.stdout.splitlines()[-2][5:])) == (0, optimum), path


def test_the_table_and_the_o_lines_are_in_the_files_units(ratchet, write):
    path = write("prices.wcnf", PRICES)
    run = ratchet(path)
    assert run.lines("o")[-1] == "0.3"
    assert re.search(r" 0\.3 +0\.3 +0\.00%", run.stdout)
    assert ratchet("enumerate", path, "--optimal").lines("o") == ["0.3"]
    false_claim = ratchet("check", path, "-", stdin="o 0.30000000000000004\nv 111\n")
    assert false_claim.stdout.endswith("the last o line says 0.30000000000000004, but the model costs 0.3\n")


@pytest.mark.parametrize(
    ("weight", "cell"),
    [("1234.56789012345678", "1234.5678901234"), ("1.25e-30", "1.25e-30"), ("1234567890123456.5", "1.234567e15")],
)
def test_the_table_shortens_a_long_decimal(ratchet, weight, cell):
    run = ratchet("-", stdin=f"h 1 0\n{weight} -1 0\n")
    assert Fraction(run.lines("o")[-1]) == Fraction(weight)
    assert f" {cell}    0.00%" in run.stdout


def test_compare_keeps_decimals_and_opens_them_again(race):
    race.add("prices.wcnf", PRICES)
    arguments = ["prices.wcnf", "--modes", "auto", *says("early", r"o 1.5\no 0.410\ns OPTIMUM FOUND\nv 100\n")]
    for _ in range(2):
        run = race(*arguments)
        assert (run.code, "claims that 0.41 is optimal, but auto found a solution of cost 0.3" in run.stdout) == (
            2,
            True,
        )
    assert [(record["version"], record["cost"]) for record in race.records] == [(1, "0.3"), (1, "0.41")]
    assert [cost for _, cost in race.records[1]["trace"]] == ["1.5", "0.41"]
    assert [row["cost"] for row in race.rows] == ["0.3", "0.41"]


def test_check_names_a_constraint_by_its_label(ratchet, write, tmp_path):
    write("a.wbo", "@cover 1 ann-mon >= 1 ;\n1 ann-mon >= 1 ;\nWish: [0.5] 1 ann-mon >= 1 ;\n")
    run = ratchet("check", "a.wbo", "-", stdin="v -ann-mon\n", cwd=tmp_path)
    assert run.stdout.splitlines()[1:5] == [
        "a.wbo:1: cover: hard constraint broken",
        "a.wbo:2: hard constraint broken",
        "a.wbo:3: Wish: soft constraint broken, weight 0.5",
        "cost 0.5",
    ]


def test_check_finds_the_faults_of_a_json_answer(ratchet, write):
    path = write("prices.wcnf", PRICES)
    answer = ratchet(path, "--json").json
    for change, code in [({}, 0), ({"cost": 0.2}, 2), ({"model": [-1, 2, 3]}, 2), ({"model": None}, 2)]:
        assert ratchet("check", path, "-", stdin=json.dumps(answer | change, indent=1)).code == code


@pytest.mark.parametrize("comment", ["c p show 1 4 0", "c ind 4 0\nc ind 1 0"])
def test_a_cnfs_own_projection_is_for_enumerate(ratchet, write, tmp_path, comment):
    path = write("shown.cnf", f"p cnf 4 1\n{comment}\n1 2 3 0\n")
    run = ratchet("enumerate", path, "--count")
    assert (run.lines("c")[-1], "is the projection, on 2 of its 4 variables" in run.stdout) == ("solutions 4", True)
    assert ratchet("enumerate", path, "--count", "--project", "1-3").lines("c")[-1] == "solutions 7"
    assert len(ratchet(path).lines("v")) == 1
    ratchet("convert", path, tmp_path / "copy.cnf")
    assert ratchet("enumerate", tmp_path / "copy.cnf", "--count").lines("c")[-1] == "solutions 4"
    assert "the projection is left out" in ratchet("convert", path, tmp_path / "copy.opb").stdout


def test_enumerate_says_that_it_leaves_out_skipped_variables(ratchet):
    assert "the file skips some of x1 to x3" in ratchet("enumerate", "-", stdin="x1 + x3 >= 1;").stdout
    assert "skips" not in ratchet("enumerate", "-", stdin="x1 + x2 >= 1;").stdout


def test_rows_in_a_cnf_are_never_dropped(ratchet, write, tmp_path):
    path = write("rows.cnf", "p cnf+ 4 3\n1 2 0\n3 4 0\n1 2 3 4 <= 1\n")
    assert ratchet(path).code == 20
    assert ratchet("convert", path, tmp_path / "plain.cnf").code == 0
    assert ratchet(tmp_path / "plain.cnf").code == 20
    assert "without rows" in ratchet("backdoor", path).stderr
    assert "nothing but clauses" in ratchet(path, "--proof", tmp_path / "proof.drat").stderr
