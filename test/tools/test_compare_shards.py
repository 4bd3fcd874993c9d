"""ratchet compare --shard."""

import json
from contextlib import ExitStack

import pytest
from program import finish
from racing import RIGHT, peer, wait_until

pytestmark = pytest.mark.optimised_only

COMMAND = ["suite", "--seeds", 2]


@pytest.fixture
def suite(race):
    for index in range(5):
        race.add(f"suite/{index}.opb")
    return race


def runs_in(path):
    return [(r["instance"], r["seed"], r["solver"]) for r in map(json.loads, path.read_text().splitlines())]


def test_shards_run_at_once_and_merge_into_one_report(suite):
    with ExitStack() as stack:
        processes = [stack.enter_context(suite.start(*COMMAND, "--shard", f"{part}/3")) for part in (1, 2, 3)]
        assert [finish(process).code for process in processes] == [0, 0, 0]
    parts = [runs_in(path) for path in sorted(suite.out.glob("*.jsonl"))]
    assert [len(part) for part in parts] == [8, 6, 6]
    for part in parts:
        assert {(instance, seed, "black-box") for instance, seed, _ in part} <= set(part)

    for _ in range(2):
        merged = suite(*COMMAND)
        assert (merged.code, merged.stderr) == (0, "ratchet: 20 of 20 runs are already in out/results.jsonl\n")
        assert runs_in(suite.results) == [run for part in parts for run in part]
        assert len(suite.rows) == len(set(runs_in(suite.results))) == 20
    assert (suite.out / "report.html").exists()


def test_the_merge_makes_the_runs_that_are_missing_or_torn(suite):
    suite(*COMMAND, "--shard", "2/2")
    shard = suite.out / "shard-2-of-2.jsonl"
    shard.write_bytes(shard.read_bytes()[:-30])
    assert "9 of 20 runs are already" in suite(*COMMAND).stderr
    assert len(suite.rows) == len(suite.records) == 20


def test_a_shard_resumes_from_every_file(suite):
    suite("suite")
    suite(*COMMAND, "--shard", "1/2")
    assert len(runs_in(suite.out / "shard-1-of-2.jsonl")) == 4
    assert "6 of 6 runs are already in out" in suite(*COMMAND, "--shard", "1/4").stderr


def test_a_shard_may_be_empty(race):
    assert race("a.opb", "--shard", "7/7").code == 0
    assert race("a.opb").code == 0
    assert len(race.rows) == 2


def test_shards_that_do_not_fit_are_not_merged(suite):
    suite(*COMMAND, "--shard", "1/2", "--time-limit", 9)
    for more in ([], ["--shard", "2/2"]):
        run = suite(*COMMAND, *more)
        assert run.code == 1
        assert "out/shard-1-of-2.jsonl holds runs made with --time-limit 9" in run.stderr
    assert suite.records == []


def test_a_running_shard_is_neither_merged_nor_run_twice(race):
    command = ["a.opb", *peer("slow", f"touch started; while [ ! -e go ]; do sleep 0.01; done; {RIGHT}")]
    with race.start(*command, "--shard", "1/2") as process:
        wait_until((race.folder / "started").exists)
        for more in ([], ["--shard", "1/2"]):
            assert "another ratchet compare is using out" in race(*command, *more).stderr
        (race.folder / "go").touch()
        assert finish(process).code == 0
    assert race(*command).code == 0


@pytest.mark.parametrize("text", ["0/3", "4/3", "1", "1/", "/3", "1/3x", "-1/3", "1/0", "1/100001", f"1/{2**64}"])
def test_a_bad_shard_is_refused(race, text):
    run = race("a.opb", "--shard", text)
    assert (run.code, race.out.exists()) == (1, False)
    assert f"--shard takes I/N, with I from 1 to N and N at most 100000, not '{text}'" in run.stderr
