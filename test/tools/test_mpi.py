"""ratchet-mpi under a real mpirun, with all ranks on this machine and their messages on the loopback interface."""

import os
import signal
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from conftest import clause_lines, random_clauses
from program import INSTANCES, Program, finish, read_through
from racing import is_alive, wait_until

pytestmark = pytest.mark.optimised_only

MPIRUN = [
    *("--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--quiet"),
    *("--mca", "pml", "ob1", "--mca", "btl", "tcp,self"),
    *("--mca", "btl_tcp_if_include", "lo", "--mca", "oob_tcp_if_include", "lo"),
]


@pytest.fixture
def start(ratchet):
    @contextmanager
    def start_job(ranks, *arguments):
        with Program("mpirun").start(*MPIRUN, "-n", ranks, f"{ratchet.path}-mpi", *arguments) as process:
            try:
                yield process
            finally:
                for rank in ranks_of(process).values():
                    os.kill(rank, signal.SIGKILL)

    return start_job


@pytest.fixture
def mpi(start):
    def run(ranks, *arguments, stdin=None):
        with start(ranks, *arguments) as process:
            return finish(process, stdin)

    return run


def ranks_of(launcher):
    """The process of each rank that is alive."""
    found = {}
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):
            if f"\nPPid:\t{launcher.pid}\n" in status.read_text():
                for entry in (status.parent / "environ").read_bytes().split(b"\0"):
                    if entry.startswith(b"OMPI_COMM_WORLD_RANK="):
                        found[int(entry.partition(b"=")[2])] = int(status.parent.name)
    return found


def searches(process_id):
    """Whether it has used a third of a second, which a rank that only waits takes far longer to do."""
    user_ticks = Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2].split()[11]
    return 3 * int(user_ticks) > os.sysconf("SC_CLK_TCK")


def interrupt(start, ranks, path, act):
    with start(ranks, path) as process:
        beginning = read_through(process, b"o ")
        processes = ranks_of(process)
        assert sorted(processes) == list(range(ranks))
        wait_until(lambda: all(map(searches, processes.values())))
        act(process, processes)
        run = finish(process, already_read=beginning)
    wait_until(lambda: not any(map(is_alive, processes.values())))
    return run


def test_the_plain_program_does_not_link_mpi(ratchet):
    assert b"libmpi" not in subprocess.check_output(["ldd", ratchet.path])
    assert b"libmpi" in subprocess.check_output(["ldd", f"{ratchet.path}-mpi"])


@pytest.mark.parametrize(("ranks", "threads"), [(1, 1), (2, 1), (4, 2)])
def test_ranks_reach_the_optimum_of_one(ratchet, mpi, write, ranks, threads):
    path = write("harder.wcnf", clause_lines("1 ", random_clauses(50, 450)))
    run = mpi(ranks, "-", "--threads", threads, stdin=path.read_bytes())
    assert (run.code, run.status, run.costs[-1]) == (30, "OPTIMUM FOUND", ratchet(path).costs[-1])
    assert ratchet("check", path, "-", stdin=run.stdout).code == 0


def runs_until_sharing(mpi, paths):
    """A helper that starts late may miss a short search, so harder files follow until rank 0 has had its lemmas."""
    for path in paths:
        run = mpi(2, path)
        yield path, run
        if run.statistics.get("shared_clauses"):
            return
    pytest.fail("no lemma was shared")


def test_ranks_know_the_equations(ratchet, mpi, write):
    texts = (ratchet("generate", "equality", "--size", n, "--constraints", 3 * n * n).stdout for n in range(22, 44, 3))
    for path, run in runs_until_sharing(mpi, (write("hard.for", text) for text in texts)):
        assert (run.code, run.stderr) == (ratchet(path).code, "")


def test_ranks_refute_and_share_lemmas(mpi, write):
    texts = (f"p cnf {n} {5 * n}\n" + clause_lines("", random_clauses(n, 5 * n)) for n in range(260, 380, 20))
    for _, run in runs_until_sharing(mpi, (write("none.cnf", text) for text in texts)):
        assert (run.code, run.status) == (20, "UNSATISFIABLE")


@pytest.mark.parametrize("ranks", [2, 4])
def test_the_time_limit_gives_the_best_model(mpi, endless_wcnf, ranks):
    path, price = endless_wcnf
    # A busy machine may need longer to start.
    run = next(run for seconds in (2, 20) if (run := mpi(ranks, path, "--time-limit", seconds)).code != 0)
    assert (run.code, run.status, run.costs[-1]) == (10, "SATISFIABLE", price(run.model[0]))
    assert "stopped at the time limit" in run.lines("c")


def test_a_run_without_an_answer_ends_cleanly(mpi, endless_cnf):
    run = mpi(4, endless_cnf, "--time-limit", 1)
    assert (run.code, run.status, run.stderr) == (0, "UNKNOWN", "")


@pytest.mark.parametrize(("ranks", "targets"), [(2, [0]), (4, [3]), (4, [0, 1, 2, 3])])
def test_a_signal_to_any_rank_gives_the_best_model(start, endless_wcnf, ranks, targets):
    path, price = endless_wcnf
    run = interrupt(start, ranks, path, lambda _, processes: [os.kill(processes[r], signal.SIGTERM) for r in targets])
    assert (run.code, run.status, run.costs[-1]) == (10, "SATISFIABLE", price(run.model[0]))
    assert "stopped by a signal" in run.lines("c")


@pytest.mark.parametrize(("ranks", "number"), [(2, signal.SIGTERM), (4, signal.SIGINT)])
def test_a_signal_to_mpirun_gives_the_best_model(start, endless_wcnf, ranks, number):
    path, price = endless_wcnf
    run = interrupt(start, ranks, path, lambda launcher, _: launcher.send_signal(number))
    assert (run.status, run.costs[-1]) == ("SATISFIABLE", price(run.model[0]))


def test_sigusr1_to_mpirun_gives_a_model_of_any_length(start, endless_wcnf):
    path, price = endless_wcnf
    path.write_text(path.read_text() + "h 1000000 0\n")
    run = interrupt(start, 2, path, lambda launcher, _: launcher.send_signal(signal.SIGUSR1))
    assert (run.code, len(run.model[0]), run.costs[-1]) == (10, 1_000_000, price(run.model[0]))


def test_the_best_model_outlives_a_dead_helper(start, endless_wcnf):
    path, price = endless_wcnf
    run = interrupt(start, 4, path, lambda _, processes: os.kill(processes[1], signal.SIGKILL))
    assert (run.code, run.status, run.costs[-1]) == (137, "SATISFIABLE", price(run.model[0]))


@pytest.mark.parametrize(("arguments", "fault"), [(["absent.opb"], "absent.opb"), (["--seed", "x"], "--seed takes")])
def test_a_fault_is_reported_once(mpi, arguments, fault):
    run = mpi(4, *arguments)
    assert (run.code, run.stdout, run.stderr.count(fault)) == (1, "", 1)


def test_a_proof_is_rank_zeros_alone(ratchet, mpi, tmp_path):
    path = INSTANCES / "knapsack.opb"
    run = mpi(2, path, "--proof", tmp_path / "many.pbp")
    assert (run.code, ratchet(path, "--proof", tmp_path / "one.pbp").code) == (30, 30)
    assert "under --proof the search runs on one thread" in run.lines("c")
    assert (tmp_path / "many.pbp").read_bytes() == (tmp_path / "one.pbp").read_bytes()
