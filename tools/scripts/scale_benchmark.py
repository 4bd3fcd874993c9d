"""Measure how time, memory and the answer to a signal grow with the size of the input.

Usage: scale_benchmark.py RATCHET FOLDER [SHAPE...]. The instances, 1.2 GB in all, are written to FOLDER and kept.
"""

import math
import os
import random
import shutil
import signal
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

# The search is watched for this many times as long as its first solution took.
WATCH_FACTOR = 4
SIGNAL_MOMENTS = (0.1, 0.3, 0.6, 1.2)
# A virtual machine hands idle memory back to its host, and is slow to get it again. Without a rest, a small run would
# reuse the pages of the one before, which a large run cannot.
SECONDS_OF_REST = 8


def picker(variables: int) -> Callable[[], int]:
    uniform = random.Random(0).random
    return lambda: 1 + int(uniform() * variables)


def terms(count: int, weight: Callable[[], int]) -> Iterator[str]:
    """One at a time: a child's peak memory counts from this script's own, so that must stay small."""
    return (f"+{weight()} x{var} " for var in range(1, count + 1))


def rows(size: int) -> Iterator[str]:
    """Weighted rows of four terms, which all hold if every variable is true."""
    pick = picker(size // 4)
    yield "min: "
    yield from terms(size // 4, lambda: 1 + pick() % 100)
    yield ";\n"
    for _ in range(size):
        yield f"+3 x{pick()} +2 x{pick()} +2 ~x{pick()} +1 x{pick()} >= 3 ;\n"


def clauses(size: int) -> Iterator[str]:
    """Nine hard clauses of three literals to each soft unit."""
    pick = picker(size // 4)
    for number in range(size):
        yield (
            f"h {pick()} -{pick()} {pick()} 0\n"
            if number % 10
            else f"{1 + pick() % 100} {'-' * (pick() % 2)}{pick()} 0\n"
        )


def long_row(size: int) -> Iterator[str]:
    pick = picker(1000)
    yield "min: "
    yield from terms(size, pick)
    yield ";\n"
    yield from terms(size, pick)
    yield f">= {250 * size} ;\n"


def weights(size: int) -> Iterator[str]:
    """Soft clauses of two literals, each with a weight of its own."""
    pick = picker(size // 4)
    for weight in range(1, size + 1):
        yield f"{weight} {'-' * (pick() % 2)}{pick()} {'-' * (pick() % 2)}{pick()} 0\n"


SHAPES = {
    "rows.opb": (rows, 10**7),
    "clauses.wcnf": (clauses, 10**7),
    "long-row.opb": (long_row, 10**6),
    "weights.wcnf": (weights, 10**6),
}


@dataclass
class Run:
    first_solution: float = math.inf
    seconds_to_stop: float = 0
    megabytes: float = 0
    has_model: bool = False
    comments: str = ""


def run(command: list[str], stop_at: float = 0, factor: float = WATCH_FACTOR) -> Run:
    """Sends SIGTERM at `stop_at` seconds, or else at `factor` times the time of the first solution."""
    result = Run()
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE)
    signalled: list[float] = []

    def stop() -> None:
        signalled.append(time.perf_counter())
        os.kill(process.pid, signal.SIGTERM)

    timer = threading.Timer(stop_at, stop)
    if stop_at:
        timer.start()
    for line in process.stdout or ():
        if line.startswith(b"o ") and result.first_solution == math.inf:
            result.first_solution = time.perf_counter() - start
            if not stop_at:
                timer = threading.Timer((factor - 1) * result.first_solution, stop)
                timer.start()
        elif line.startswith(b"c "):
            result.comments += line.decode()
        elif line.startswith((b"v ", b"s UNKNOWN")) and signalled:
            result.seconds_to_stop = time.perf_counter() - signalled[0]
        result.has_model |= line.startswith(b"v ")
    timer.cancel()
    result.megabytes = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
    return result


def first_solution(ratchet: str, path: str, rest: float) -> float:
    time.sleep(rest)
    return run([ratchet, path], factor=1).first_solution


def written(path: Path, lines: Iterator[str]) -> str:
    if not path.exists():
        with path.with_suffix(".part").open("w") as file:
            file.writelines(lines)
        path.with_suffix(".part").rename(path)
    return str(path)


def as_cnf(size: int) -> Iterator[str]:
    """The hard clauses alone: with the soft ones, a SAT solver would stop reading at the first two that clash."""
    yield f"p cnf {size // 4} {size - size // 10}\n"
    yield from (line[2:] for line in clauses(size) if line.startswith("h"))


def measure(ratchet: str, folder: Path, name: str) -> None:
    shape, size = SHAPES[name]
    paths = [written(folder / f"{count}-{name}", shape(count)) for count in (size // 10, size)]
    for rest in (0, SECONDS_OF_REST):
        firsts = [statistics.median(first_solution(ratchet, path, rest) for _ in range(3)) for path in paths]
        times = f"{firsts[0]:.2f} and {firsts[1]:.2f} s, {firsts[1] / firsts[0]:.1f} times"
        print(f"{name}: after {rest} s of rest, first solution in {times}")
    small, large = (run([ratchet, path]) for path in paths)
    print(f"{name}: peak of {small.megabytes:.0f} and {large.megabytes:.0f} MB")
    stops = [run([ratchet, paths[1]], stop_at=moment * firsts[1]) for moment in SIGNAL_MOMENTS]
    print(f"{name}: SIGTERM answered in", *(f"{stop.seconds_to_stop:.2f}" for stop in [*stops, large]), "s")
    limit = int(0.97 * large.megabytes)
    capped = run([ratchet, paths[1], "--memory-limit", str(limit)])
    told = "memory limit" in capped.comments
    print(f"{name}: under {limit} MB, peak {capped.megabytes:.0f} MB, model {capped.has_model}, comment {told}")
    if shape is clauses and shutil.which("cadical"):
        peer = run(["cadical", "-q", "-n", written(folder / "clauses.cnf", as_cnf(size))], stop_at=60)
        print(f"{name}: CaDiCaL's peak is {peer.megabytes:.0f} MB")


def main() -> None:
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(SHAPES):
        sys.exit(f"{__doc__}The shapes are {', '.join(SHAPES)}.")
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[3:] or SHAPES:
        measure(sys.argv[1], folder, name)


if __name__ == "__main__":
    main()
