"""Setting up comparisons and reading what they leave behind."""

import csv
import json
import os
import shlex
import time
import zlib
from pathlib import Path

from program import HANG_SECONDS

# The optimum is 2, by x1 alone; x2 alone costs 3.
CHOICE = "min: 2 x1 +3 x2 ;\n1 x1 +1 x2 >= 1 ;\n"
RIGHT = r"printf 'o 2\ns OPTIMUM FOUND\nv x1 -x2\n'"


def peer(name, script):
    """The arguments for a mock solver: a shell script that gets the instance as $1 and the seed as $2."""
    return "--peer", f"{name}=sh -c {shlex.quote(script)} mock {{}} {{seed}}"


def says(name, output):
    return peer(name, f"printf '{output}'")


def wait_until(condition):
    deadline = time.monotonic() + HANG_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_alive(process_id):
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Race:
    """Runs `ratchet compare --out out` in a folder of its own, which starts with the instance a.opb."""

    def __init__(self, program, folder):
        self.program = program
        self.folder = folder
        self.out = folder / "out"
        self.results = self.out / "results.jsonl"
        self.temporary = folder / "temporary"
        self.temporary.mkdir()
        self.options = {"cwd": folder, "env": os.environ | {"TMPDIR": str(self.temporary)}}
        self.add("a.opb")

    def __call__(self, *arguments, **options):
        return self.program("compare", "--out", "out", *arguments, **self.options | options)

    def start(self, *arguments, **options):
        return self.program.start("compare", "--out", "out", *arguments, **self.options | options)

    def add(self, name, content=CHOICE):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def store(self, instance, solver, seconds, **changes):
        """Stores a made-up run of a mode, under the default limits. It timed out if `seconds` is None."""
        content = self.add(instance).read_bytes()
        record = {
            "version": 1,
            "instance": instance,
            "fingerprint": f"{len(content)}:{zlib.crc32(content):08x}",
            "solver": solver,
            "command": f"ratchet solve --mode {solver}",
            "build": "1:00000000",
            "seed": 0,
            "time_limit": 60,
            "memory_limit": 4096,
            "jobs": 1,
            "goal": "minimise",
            "status": "optimal" if seconds else "satisfiable",
            "ending": "finished" if seconds else "time_limit",
            "detail": "",
            "fault": "",
            "valid_model": True,
            "cost": "2",
            "seconds": seconds or 60,
            "seconds_to_best": 0.5,
            "seconds_to_prove": seconds - 0.5 if seconds else None,
            "solutions": 2,
            "conflicts": 7,
            "peak_bytes": 2**20,
            "trace": [[0.1, "3"], [0.5, "2"]],
        }
        self.out.mkdir(exist_ok=True)
        with self.results.open("a") as file:
            file.write(json.dumps(record | changes) + "\n")

    @property
    def records(self):
        return [json.loads(line) for line in self.results.read_text(encoding="utf-8").splitlines()]

    @property
    def rows(self):
        with (self.out / "results.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def by_solver(self, *columns):
        """From the CSV of a single instance and seed."""
        return {row["solver"]: tuple(row[column] for column in columns) for row in self.rows}
