"""--threads, as a user meets it. These also run under ThreadSanitizer."""

import os
import resource
import signal
from pathlib import Path

import pytest
from program import INSTANCES, finish, read_through
from racing import wait_until

OPTIONS = [[], ["--mode", "core-guided"], ["--mode", "gray-box"], ["--bound-encoding", "totalizer"]]


def thread_count(process):
    return len(list(Path(f"/proc/{process.pid}/task").iterdir()))


@pytest.mark.parametrize("threads", [0, 2, 8])
def test_threads_reach_the_optimum_of_one(ratchet, searching_wcnf, threads):
    run = ratchet(searching_wcnf, "--threads", threads)
    assert (run.code, run.stderr, run.costs[-1]) == (30, "", ratchet(searching_wcnf).costs[-1])
    assert run.costs == sorted(set(run.costs), reverse=True)
    assert ratchet("check", searching_wcnf, "-", stdin=run.stdout).code == 0


@pytest.mark.parametrize("options", OPTIONS[1:], ids=" ".join)
def test_a_single_mode_runs_in_varied_copies(ratchet, options):
    run = ratchet(INSTANCES / "knapsack.opb", "--threads", 3, *options)
    assert (run.code, run.stderr, run.costs[-1]) == (30, "", 60)


@pytest.mark.parametrize("options", OPTIONS, ids=" ".join)
def test_a_signal_gives_the_best_model_of_all_threads(ratchet, endless_wcnf, options):
    path, price = endless_wcnf
    with ratchet.start(path, "--threads", 5, *options) as process:
        beginning = read_through(process, b"c ratchet") if "core-guided" in options else read_through(process, b"o ")
        # Beside them are the main thread and the watchdog.
        wait_until(lambda: thread_count(process) >= 7)
        process.send_signal(signal.SIGTERM)
        run = finish(process, already_read=beginning)
    assert "stopped by a signal" in run.lines("c")
    assert (run.code, run.stderr) == (10 if run.costs else 0, "")
    assert run.costs[-1:] == [price(bits) for bits in run.model]


def test_the_time_limit_ends_threads_without_a_solution(ratchet, endless_cnf):
    run = ratchet(endless_cnf, "--threads", 3, "--time-limit", 1)
    assert (run.code, run.status, run.stderr) == (0, "UNKNOWN", "")


@pytest.mark.optimised_only  # A sanitizer has threads of its own.
def test_all_cores_means_those_that_are_granted(ratchet, endless_wcnf):
    def grant_one_core():
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

    with ratchet.start(endless_wcnf[0], "--threads", 0, "--verbose", preexec_fn=grant_one_core) as process:
        while b"local-search" not in read_through(process, b"c "):
            pass
        assert thread_count(process) == 2


@pytest.mark.optimised_only  # A sanitizer reserves terabytes of address space.
def test_more_threads_than_memory_allows_is_no_crash(ratchet, endless_wcnf):
    def limit_address_space():
        resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))

    path, price = endless_wcnf
    run = ratchet(path, "--threads", 1024, "--time-limit", 3, preexec_fn=limit_address_space)
    assert (run.code, run.costs[-1]) == (10, price(run.model[0]))


def test_a_proof_takes_one_thread_and_says_so(ratchet, searching_wcnf, tmp_path):
    run = ratchet(searching_wcnf, "--threads", 4, "--proof", tmp_path / "many.pbp")
    assert "under --proof the search runs on one thread" in run.lines("c")
    alone = ratchet(searching_wcnf, "--proof", tmp_path / "one.pbp")
    assert not any("one thread" in line for line in alone.lines("c"))
    assert (tmp_path / "many.pbp").read_bytes() == (tmp_path / "one.pbp").read_bytes()
