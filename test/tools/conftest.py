import importlib
import os
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from program import ROOT, Program
from racing import Race


@pytest.fixture(scope="session", autouse=True)
def default_signals():
    """In the background or under nohup these are ignored, and the programs would inherit that. A handler is not."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        signal.signal(signal.SIGHUP, lambda *_: None)


@pytest.fixture(scope="session")
def ratchet():
    """The program that $RATCHET names, or else the one that tools/run builds."""
    return Program(Path(os.environ.get("RATCHET", ROOT / "build/ratchet")).resolve())


@pytest.fixture(scope="session")
def installed(ratchet, tmp_path_factory):
    """Finds a file among those that `meson install` puts into a staging folder."""
    stage = tmp_path_factory.mktemp("stage")
    subprocess.run(
        ["meson", "install", "-C", ratchet.path.parent, "--no-rebuild", "--quiet", "--destdir", stage], check=True
    )

    def find(pattern):
        (path,) = stage.rglob(pattern)
        return path

    find.stage = stage
    return find


@pytest.fixture(scope="session")
def module(installed):
    """The Python module, as installed."""
    sys.path.insert(0, str(installed("py.typed").parents[1]))
    return importlib.import_module("ratchet")


@pytest.fixture
def race(ratchet, tmp_path):
    return Race(ratchet, tmp_path)


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write_file


def random_clauses(variables, count):
    generator = random.Random(1)
    return [[v * generator.choice((1, -1)) for v in generator.sample(range(1, variables + 1), 3)] for _ in range(count)]


def clause_lines(prefix, clauses):
    return "".join(f"{prefix}{a} {b} {c} 0\n" for a, b, c in clauses)


@pytest.fixture
def endless_wcnf(write):
    """Random Max-3-SAT: every assignment is a solution, and no solver can prove one optimal."""
    clauses = random_clauses(500, 5000)

    def price(bits):
        return sum(not any((bits[abs(lit) - 1] == "1") == (lit > 0) for lit in clause) for clause in clauses)

    return write("endless.wcnf", clause_lines("1 ", clauses)), price


@pytest.fixture
def endless_cnf(write):
    """Random 3-SAT, far too constrained to have a model and far too large to refute."""
    return write("endless.cnf", "p cnf 2000 12000\n" + clause_lines("", random_clauses(2000, 12000)))


@pytest.fixture
def searching_wcnf(write):
    """Solved at once, but only after many conflicts."""
    return write("searching.wcnf", clause_lines("1 ", random_clauses(24, 180)))
