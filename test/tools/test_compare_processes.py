"""ratchet compare against solvers that crash, hang, fork and flood, and against being killed itself."""

import os
import shutil
import signal
import sys
from pathlib import Path

import pytest
from program import Program, finish
from racing import RIGHT, is_alive, peer, wait_until

# Leaves a child and a grandchild of another session, both deaf to SIGTERM, and writes all three ids to `family`.
BREED = """
trap '' TERM INT HUP
sleep 600 & echo $$ $! > ids
(setsid sleep 600 & echo $! >> ids)
mv ids family
"""


def family_of(race):
    wait_until((race.folder / "family").exists)
    family = [int(word) for word in (race.folder / "family").read_text().split()]
    assert len(family) == 3
    return family


def parent_of(process_id):
    return int(Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2].split()[1])


def hog(megabytes, then):
    return f"{sys.executable} -Sc 'import time; kept = b\"x\" * ({megabytes} << 20); {then}'"


def test_a_crash_is_a_row(race):
    run = race(
        "a.opb",
        *peer("segv", "printf 'o 2\ns OPTIMUM FOUND\nv x1 -x'; kill -SEGV $$"),
        *peer("quitter", "echo first >&2; echo no licence >&2; exit 3"),
        *peer("group", "kill 0"),
        *peer("mute", "cat"),
        *peer("picky", "echo bad header >&2; echo s UNKNOWN; exit 65"),
        *peer("honest", f"{RIGHT}; exit 30"),
    )
    assert run.code == 0
    assert race.by_solver("result", "solved", "remark") == {
        "segv": ("crashed", "0", "signal 11 (Segmentation fault)"),
        "quitter": ("crashed", "0", "exit code 3: no licence"),
        "group": ("crashed", "0", "signal 15 (Terminated)"),
        "mute": ("unknown", "0", ""),
        "picky": ("unknown", "0", "bad header"),
        "honest": ("optimal", "1", ""),
    }
    assert "crashed: quitter on a.opb: exit code 3: no licence\n" in run.stdout
    assert "gave up: picky on a.opb: bad header\n" in run.stdout


def test_the_time_limit_ends_every_kind_of_hang(race):
    last_words = r"printf 'o 3\ns SATISFIABLE\nv -x1 x2\n'; exit"
    race.add("polite.sh", f'trap "sleep 0.05; {last_words}" TERM; sleep 600 & wait')
    run = race(
        *("a.opb", "--time-limit", 1, "--jobs", 4),
        *peer("deaf", BREED + "wait"),
        *peer("wrapped", "sh polite.sh; true"),
        *peer("closed", "exec sleep 600 >&- 2>&-"),
        *peer("endless", "yes 'c noise' & yes >&2"),
    )
    assert run.code == 0
    assert race.by_solver("result", "par2", "cost") == {
        "deaf": ("time limit", "2.000000", ""),
        "wrapped": ("time limit", "2.000000", "3"),
        "closed": ("time limit", "2.000000", ""),
        "endless": ("time limit", "2.000000", ""),
    }
    assert not any(map(is_alive, family_of(race)))


@pytest.mark.optimised_only
def test_ratchet_keeps_its_best_model_at_the_time_limit(race, endless_wcnf):
    assert race(endless_wcnf[0], "--modes", "gray-box", "--time-limit", 1.5).code == 0
    (record,) = race.records
    assert (record["ending"], record["status"], record["valid_model"]) == ("time_limit", "satisfiable", True)
    assert (record["cost"], record["seconds_to_prove"]) == (record["trace"][-1][1], None)


def test_replacing_the_program_does_not_change_the_runs(race):
    copy = Path(shutil.copy(race.program.path, race.folder))
    race.program = Program(copy)
    assert race("a.opb", *peer("builder", f"rm {copy.name}; touch {copy.name}"), "--modes", "auto").code == 0
    assert race.by_solver("result", "cost")["auto"] == ("optimal", "2")


def test_a_finished_solver_leaves_nobody_behind(race):
    assert race("a.opb", *peer("breeder", BREED + RIGHT)).code == 0
    assert race.by_solver("result")["breeder"] == ("optimal",)
    assert not any(map(is_alive, family_of(race)))


@pytest.mark.optimised_only
def test_memory_is_the_solvers_own_and_is_limited(race):
    # Loading this makes the command itself large.
    race.store("stored.opb", "auto", 1, memory_limit=100, padding="x" * 6_000_000)
    sleeper = hog(60, "time.sleep(600)")
    race(
        *("a.opb", "--memory-limit", 100),
        *peer("large", hog(50, "pass")),
        *peer("small", "true"),
        *peer("pair", f"{sleeper} & {sleeper}"),
    )
    rows = race.by_solver("result", "peak_megabytes")
    assert [result for result, _ in rows.values()] == ["unknown", "unknown", "memory limit"]
    assert 50 < float(rows["large"][1]) < 80
    assert float(rows["small"][1]) < 8
    assert float(rows["pair"][1]) >= 100


@pytest.mark.optimised_only
def test_a_flood_of_output_is_not_kept(race):
    script = f"""
        printf 'c '; head -c 200000000 /dev/zero; echo
        head -c 100000000 /dev/zero >&2
        seq 50001 -1 3 | sed 's/^/o /'
        grep VmHWM /proc/$PPID/status > watcher
        {RIGHT}
    """
    assert race("a.opb", *peer("flood", script)).code == 0
    record = race.records[1]
    assert (record["status"], record["cost"], record["solutions"]) == ("optimal", "2", 50000)
    assert (record["trace"][0][1], record["trace"][-1][1]) == ("50001", "2")
    assert len(record["trace"]) < 300
    assert int((race.folder / "watcher").read_text().split()[1]) < 40_000


@pytest.mark.optimised_only
def test_an_endless_model_is_given_up(race):
    race("a.opb", *peer("flood", "printf 's SATISFIABLE\nv '; head -c 280000000 /dev/zero"))
    assert race.by_solver("result", "remark")["flood"] == ("wrong", "the model is longer than 256 MB")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_killed_command_leaves_nobody_behind_and_resumes(race, number):
    race.add("b.opb")
    script = f"""
        basename "$1" >> calls
        case $1 in */b.opb) if [ ! -e family ]; then {BREED} wait; fi ;; esac
        {RIGHT}
    """
    arguments = ["a.opb", "b.opb", *peer("p", script)]
    with race.start(*arguments, start_new_session=True) as process:
        family = family_of(race)
        second = race(*arguments)
        os.killpg(process.pid, number)
        run = finish(process)
    assert (second.code, second.stderr) == (1, "ratchet: another ratchet compare is using out\n")
    assert run.code == -number
    # The watcher shares the command's output, so it has cleaned up by the time that closes.
    assert not any(map(is_alive, family))
    assert list(race.temporary.iterdir()) == []
    before = race.records
    assert [(record["instance"], record["solver"]) for record in before] == [
        ("a.opb", "auto"),
        ("a.opb", "p"),
        ("b.opb", "auto"),
    ]
    if number != signal.SIGKILL:
        assert "solved 1 of 1 instance against 1" in run.stdout
        assert "incomplete, with 1 run still to be made" in (race.out / "report.html").read_text()

    resumed = race(*arguments)
    assert resumed.code == 0
    assert "solved 2 of 2 instances against 2" in resumed.stdout
    assert race.records[:-1] == before
    assert (race.folder / "calls").read_text().split() == ["a.opb", "b.opb", "b.opb"]


def test_a_killed_watcher_is_a_row(race):
    script = "sleep 600 & echo $$ $! $! > ids; mv ids family; wait"
    with race.start("a.opb", *peer("p", script), *peer("honest", RIGHT)) as process:
        family = family_of(race)
        watcher = parent_of(family[0])
        assert parent_of(watcher) == process.pid
        os.kill(watcher, signal.SIGKILL)
        assert finish(process).code == 0
    assert race.by_solver("result") == {"p": ("crashed",), "honest": ("optimal",)}
    wait_until(lambda: not any(map(is_alive, family)))
