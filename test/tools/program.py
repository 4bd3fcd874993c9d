"""Running the program and reading what it prints."""

import json
import os
import subprocess
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
INSTANCES = ROOT / "instances"
RELEASE = ROOT / "test/tools/release"
CONSTRAINT_FILES = sorted(path for path in INSTANCES.iterdir() if path.suffix not in (".for", ".smt2"))
MODES = ["black-box", "gray-box"]
# Only catches a hang: no test depends on the machine's speed.
HANG_SECONDS = 120


@dataclass
class Outcome:
    code: int
    stdout: str
    stderr: str

    def lines(self, kind):
        """The text of each line that starts with this letter."""
        return [line[2:] for line in self.stdout.splitlines() if line.split(" ")[0] == kind]

    @property
    def status(self):
        statuses = self.lines("s")
        assert len(statuses) == 1, self
        return statuses[0]

    @property
    def costs(self):
        return [int(cost) for cost in self.lines("o")]

    @property
    def model(self):
        return " ".join(self.lines("v")).split()

    @property
    def statistics(self):
        pairs = [words for line in self.lines("c") if len(words := line.split(" ")) == 2]
        return {name: float(value) for name, value in pairs}

    @property
    def json(self):
        return json.loads(self.stdout)


class Program:
    def __init__(self, path):
        self.path = path

    def __call__(self, *arguments, stdin="", **options):
        with self.start(*arguments, **options) as process:
            return finish(process, stdin=stdin.encode() if isinstance(stdin, str) else stdin)

    @contextmanager
    def start(self, *arguments, **options):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen([self.path, *map(str, arguments)], bufsize=0, **pipes | options) as process:
            try:
                yield process
            finally:
                process.kill()


def finish(process, stdin=None, already_read=b""):
    """Waits for the end. The decoding is strict, so every test also checks that stdout is UTF-8."""
    stdout, stderr = process.communicate(stdin, timeout=HANG_SECONDS)
    return Outcome(process.returncode, (already_read + (stdout or b"")).decode(), stderr.decode(errors="replace"))


def output_of(command, cwd=ROOT, **environment):
    """Of any other command, which must succeed."""
    options = {"env": os.environ | {name: str(value) for name, value in environment.items()}, "cwd": cwd}
    return subprocess.run(
        command, stdout=subprocess.PIPE, text=True, check=True, timeout=HANG_SECONDS, **options
    ).stdout


@contextmanager
def hang_guard(process):
    timer = threading.Timer(HANG_SECONDS, process.kill)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def read_through(process, start):
    """The output up to the end of the first line with this start."""
    text = b""
    with hang_guard(process):
        for line in process.stdout:
            text += line
            if line.startswith(start):
                return text
    pytest.fail(f"no line starts with {start}: {text}")
