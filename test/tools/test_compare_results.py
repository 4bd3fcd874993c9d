"""ratchet compare: the stored results, and the verdict that is drawn from them."""

import shutil
from pathlib import Path

import pytest
from racing import CHOICE, RIGHT, peer

# Never regenerate this: every later release must read it as it is.
VERSION_1 = Path(__file__).parent / "results_version_1"


def verdict_on(race, black_box, gray_box):
    for index, times in enumerate(zip(black_box, gray_box, strict=True)):
        for mode, seconds in zip(("black-box", "gray-box"), times, strict=True):
            race.store(f"suite/{index}.opb", mode, seconds)
    return race("suite").stdout.splitlines()[8]


def test_version_1_opens(race):
    shutil.copytree(VERSION_1, race.out)
    stored = race.results.read_bytes()
    run = race("out", "--modes", "gray-box", "--peer", "liar=sh out/liar.sh {}", "--time-limit", 5)
    assert run.code == 2
    assert "4 of 4 runs are already in out/results.jsonl" in run.stderr
    assert "another build of gray-box made 2 stored runs" in run.stderr
    assert [(row["instance"], row["solver"], row["result"], row["cost"]) for row in race.rows] == [
        ("out/big.opb", "gray-box", "optimal", "-100000000000000000000001"),
        ("out/big.opb", "liar", "wrong", ""),
        ("out/none.cnf", "gray-box", "unsatisfiable", ""),
        ("out/none.cnf", "liar", "unsatisfiable", ""),
    ]
    first = race.records[0]
    for key in ("seconds", "seconds_to_best", "seconds_to_prove", "solutions", "conflicts"):
        assert float(race.rows[0][key]) == first[key]
    assert race.results.read_bytes() == stored


def test_the_manual_has_every_key_and_column(race):
    race("a.opb")
    manual = (Path(__file__).parents[2] / "docs/compare.md").read_text()
    assert [name for name in [*race.records[0], *race.rows[0]] if f"`{name}`" not in manual] == []


@pytest.mark.parametrize(("cut", "padding", "remade"), [(1, b"", False), (30, b"", True), (30, b"\0" * 30, True)])
def test_a_torn_last_line_is_mended(race, cut, padding, remade):
    race("a.opb")
    before = race.records
    race.results.write_bytes(race.results.read_bytes()[:-cut] + padding)
    run = race("a.opb", "--seeds", 2)
    assert run.code == 0
    assert f"{1 if remade else 2} of 4 runs are already in" in run.stderr
    assert race.records[0] == before[0]
    assert [(record["solver"], record["seed"]) for record in race.records] == [
        (mode, seed) for seed in (0, 1) for mode in ("black-box", "gray-box")
    ]


@pytest.mark.parametrize(
    ("changes", "tail", "fault"),
    [
        ({"version": 2}, "", "out/results.jsonl:1:1: these results have format version 2"),
        ({}, '{"version":2}', "out/results.jsonl:2:1: these results have format version 2"),
        ({}, '{"version":1,"inst\n', "out/results.jsonl:2:1: this line is not a JSON object"),
        ({}, "somebody's notes", "out/results.jsonl:2:1: this line is not a JSON object"),
        ({"cost": 2}, "", '"cost" is missing or has a bad value'),
        ({"cost": "2,5"}, "", '"cost" has a cost that is not a number'),
        ({"ending": "well"}, "", '"ending" is missing or has a bad value'),
        ({"trace": [[1]]}, "", '"trace" is missing or has a bad value'),
        ({"time_limit": 10}, "", "made with --time-limit 10 --memory-limit 4096, not --time-limit 60 --memory"),
        ({"memory_limit": 99}, "", "made with --time-limit 60 --memory-limit 99, not"),
        ({"command": "other"}, "", "in which gray-box is 'other', not 'ratchet solve --mode gray-box'"),
    ],
)
def test_results_that_do_not_fit_are_refused_untouched(race, changes, tail, fault):
    race.store("a.opb", "gray-box", 1, **changes)
    stored = race.results.read_text() + tail
    race.results.write_text(stored)
    run = race("a.opb")
    assert (run.code, run.stdout) == (1, "")
    assert fault in run.stderr
    assert race.results.read_text() == stored


def test_unknown_keys_and_other_runs_are_left_alone(race):
    race.store("a.opb", "gray-box", 7, later={"key": [1]})
    race.store("b.opb", "gray-box", 8)
    race.store("a.opb", "auto", 9)
    assert race("a.opb", "--modes", "gray-box").code == 0
    assert [row["seconds"] for row in race.rows] == ["7.000000"]
    assert len(race.records) == 3


def test_a_changed_instance_is_run_again(race):
    race("a.opb")
    race.add("a.opb", CHOICE.replace("2 x1", "1 x1"))
    run = race("a.opb")
    assert run.code == 0
    assert "a.opb has changed" in run.stderr
    assert race.by_solver("cost") == {"black-box": ("1",), "gray-box": ("1",)}


def test_an_instance_that_changes_under_a_run_blames_nobody(race):
    arguments = ["a.opb", *peer("p", f"[ -e once ] || echo '1 x2 >= 1 ;' >> a.opb; touch once; {RIGHT}")]
    assert race(*arguments).code == 0
    assert race.by_solver("result", "remark")["p"] == ("unreadable", "the file changed during the comparison")
    race.add("a.opb")
    assert race(*arguments).code == 0
    assert race.by_solver("result")["p"] == ("optimal",)


def test_a_clean_sweep_is_more_than_noise(race):
    # Of the 2^7 ways to sign seven differences, two are as extreme.
    assert verdict_on(race, [3] * 6 + [None], [1] * 7) == (
        "gray-box is ahead of black-box, by more than the noise (p = 0.016): "
        "it solved 7 of 7 instances against 6, with a PAR-2 of 1.00 s against 19.7 s."
    )


def test_a_mixed_lead_is_within_the_noise(race):
    # Six wins and two losses of one size: 2 * (1 + 8 + 28) / 2^8.
    assert verdict_on(race, [1] * 6 + [3] * 2, [2] * 8) == (
        "The difference between black-box and gray-box is within the noise (p = 0.29): "
        "black-box solved 8 of 8 instances against 8, with a PAR-2 of 1.50 s against 2.00 s."
    )


def test_many_instances_are_sampled_to_the_same_effect(race):
    # The binomial tail of 45 wins in 70 is 0.0225.
    p_value = float(verdict_on(race, [1] * 45 + [3] * 25, [2] * 70).split("p = ")[1][:5])
    assert p_value == pytest.approx(0.0225, abs=0.004)


def test_milliseconds_are_never_a_lead(race):
    assert "within the noise (p = 1.00)" in verdict_on(race, [1.005] * 20, [1] * 20)


def test_nothing_solved_is_no_lead(race):
    assert verdict_on(race, [None] * 2, [None] * 2) == "No solver is ahead: each solved 0 of 2 instances."


def test_one_instance_is_judged_by_its_seeds_and_three_solvers_more_strictly(race):
    for seed in range(8):
        race.store("a.opb", "gray-box", 1, seed=seed)
        race.store("a.opb", "black-box", 2 if seed < 4 else None, seed=seed)
        race.store("a.opb", "auto", None, seed=seed, build=str(seed % 2))
    assert "(p = 0.008): it solved 1 of 1 instance against 0.5, with" in race("a.opb", "--seeds", 8).stdout
    three = race("a.opb", "--seeds", 8, "--modes", "auto,black-box,gray-box").stdout
    assert "gray-box is ahead of black-box, the next best, by more than the noise (p = 0.023)" in three
    assert "The runs of auto come from 2 builds." in three
    few = race("a.opb", "--seeds", 6, "--modes", "auto,black-box,gray-box").stdout
    assert "within the noise (p = 0.094)" in few
    assert "It takes at least 7 instances" in few
