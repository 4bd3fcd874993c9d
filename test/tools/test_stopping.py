import os
import resource
import signal
from contextlib import suppress

import pytest
from program import HANG_SECONDS, INSTANCES, MODES, finish, hang_guard, read_through

SIGNALS = [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGXCPU, signal.SIGUSR1]
# More than a pipe holds: once it is written, the program has begun to read.
MEGABYTE_OF_CLAUSES = b"h 1 2 0\n" * 2**17


def feed_until_it_ends(process):
    with hang_guard(process), suppress(BrokenPipeError):
        for _ in range(1024):
            process.stdin.write(MEGABYTE_OF_CLAUSES)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_in_the_search_gives_the_best_model(ratchet, endless_wcnf, number, mode):
    path, price = endless_wcnf
    with ratchet.start(path, "--mode", mode) as process:
        beginning = read_through(process, b"o ")
        process.send_signal(number)
        process.send_signal(number)
        run = finish(process, already_read=beginning)
    assert (run.code, run.status) == (10, "SATISFIABLE")
    assert run.costs[-1] == price(run.model[0])
    assert "stopped by a signal" in run.lines("c")
    assert "seconds_to_prove" not in run.statistics


@pytest.mark.parametrize("number", SIGNALS)
def test_a_signal_ends_a_blocked_read(ratchet, number):
    with ratchet.start("-") as process, hang_guard(process):
        process.stdin.write(MEGABYTE_OF_CLAUSES)
        process.send_signal(number)
        process.wait()
        run = finish(process)
    assert (run.code, run.status, run.model) == (0, "UNKNOWN", [])
    assert "stopped by a signal" in run.lines("c")


def test_the_time_limit_ends_a_blocked_read(ratchet):
    with ratchet.start("-", "--time-limit", "0.05", "--json") as process:
        process.wait(HANG_SECONDS)
        run = finish(process)
    assert (run.code, run.json["status"], run.json["stopped_by"]) == (0, "unknown", "time_limit")
    assert run.json["statistics"]["conflicts"] == 0
    assert run.json["statistics"]["seconds"] >= 0.05


def test_the_time_limit_ends_a_search_without_solutions(ratchet, endless_cnf):
    run = ratchet(endless_cnf, "--time-limit", "0.3")
    assert (run.code, run.status, run.model) == (0, "UNKNOWN", [])
    assert "stopped at the time limit" in run.lines("c")


def test_the_time_limit_gives_the_best_model(ratchet, endless_wcnf):
    path, price = endless_wcnf
    # A busy machine may need longer for the first solution.
    runs = (ratchet(path, "--time-limit", seconds, "--json") for seconds in (0.3, 3, 30))
    answer = next(run.json for run in runs if run.code == 10)
    assert (answer["status"], answer["stopped_by"]) == ("satisfiable", "time_limit")
    assert answer["cost"] == price(["01"[lit > 0] for lit in answer["model"]])
    assert 0 <= answer["lower_bound"] < answer["upper_bound"] == answer["cost"]


def test_the_memory_limit_ends_a_read(ratchet):
    with ratchet.start("-", "--memory-limit", 64) as process:
        feed_until_it_ends(process)
        run = finish(process)
    assert (run.code, run.status) == (0, "UNKNOWN")
    assert "stopped at the memory limit" in run.lines("c")


@pytest.mark.optimised_only  # AddressSanitizer reserves terabytes of address space.
def test_a_failed_allocation_is_no_crash(ratchet):
    def limit_address_space():
        resource.setrlimit(resource.RLIMIT_AS, (2**28, 2**28))

    with ratchet.start("-", preexec_fn=limit_address_space) as process:
        feed_until_it_ends(process)
        run = finish(process)
    assert (run.code, run.status) == (0, "UNKNOWN")
    assert "stopped for lack of memory" in run.lines("c")


@pytest.mark.parametrize("flag", ["--verbose", "--quiet", "--json", "--help"])
def test_a_full_disk_is_an_error(ratchet, flag):
    full = os.open("/dev/full", os.O_WRONLY)
    run = ratchet(INSTANCES / "rota.wbo", flag, stdout=full)
    os.close(full)
    assert (run.code, run.stderr) == (1, "ratchet: cannot write to standard output: No space left on device\n")


def test_a_pipe_closed_in_the_search_is_an_error(ratchet, endless_wcnf):
    with ratchet.start(endless_wcnf[0]) as process:
        read_through(process, b"o ")
        process.stdout.close()
        assert process.wait(HANG_SECONDS) == 1
        assert process.stderr.read() == b"ratchet: cannot write to standard output: Broken pipe\n"


def test_a_long_model_gets_through_a_non_blocking_pipe(ratchet):
    run = ratchet("-", stdin="h 1000000 0\n", preexec_fn=lambda: os.set_blocking(1, False))
    assert (run.code, run.model) == (30, ["0" * 999_999 + "1"])
