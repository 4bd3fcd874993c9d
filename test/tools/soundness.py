"""Random models under mixed options and low limits, against clasp and VeriPB.

Usage: soundness.py BUILD-FOLDER SECONDS [FIRST-SEED]. Each disagreement is shrunk, and written to the working folder.
"""

import collections
import itertools
import json
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

from random_models import Model, random_model

SECONDS_EACH = 3
# No solution costs this much, so it stands for a refutation.
REFUTED = float("inf")


def output_of(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=600)


def peer_bounds(model, folder):
    """What clasp can tell of the least cost."""
    (folder / "peer.opb").write_text(model.as_opb())
    output = output_of("clasp", f"--time-limit={SECONDS_EACH}", "--quiet=1", folder / "peer.opb").stdout
    costs = [int(cost) for cost in re.findall(r"(?m)^o (\d+)", output)]
    status = re.search(r"(?m)^s (\w+)", output)[1]
    upper = REFUTED if status in ("UNSATISFIABLE", "UNKNOWN") else min(costs, default=0)
    return upper if status in ("UNSATISFIABLE", "OPTIMUM") else 0, upper


def bounds_in(answer):
    if answer["status"] == "unsatisfiable":
        return REFUTED, REFUTED
    return answer["lower_bound"] or 0, REFUTED if answer["status"] == "unknown" else answer["cost"] or 0


def random_options(random):
    options = ["--seed", random.randrange(4), "--mode"]
    options += [random.choice(["auto"] * 6 + ["black-box", "gray-box", "core-guided"])]
    if options[-1] == "black-box" and random.random() < 0.5:
        options += ["--bound-encoding", random.choice(["totalizer", "sorter", "bdd", "adder"])]
    for name, values in {
        "--learning": ["clauses", "cutting-planes"] * 4 + ["none"],
        "--branching": ["vsids", "vmtf"] * 4 + ["moms", "dlis", "random"],
        "--lp": ["on", "off"],
        "--extended-resolution": ["on"],
        "--lazy-simplification": ["on"],
        "--graph-resolution": ["on"],
        "--threads": [2, 5],
    }.items():
        options += [name, random.choice(values)] if random.random() < 0.2 else []
    return options


@dataclass
class Trial:
    seed: int
    model: Model
    options: list
    scale: int
    prefers_wcnf: bool

    @staticmethod
    def of(seed):
        random = Random(seed)
        scale = random.choice([1] * 5 + [6, 2**29 + 1, 2**61 - 1, 10**40])
        return Trial(seed, random_model(random), random_options(random), scale, random.random() < 0.7)

    def write(self, folder):
        is_wcnf = self.prefers_wcnf and self.model.is_clausal() and self.model.wishes
        path = folder / f"seed-{self.seed}.{'wcnf' if is_wcnf else 'opb'}"
        path.write_text(self.model.as_wcnf(self.scale) if is_wcnf else self.model.as_opb(self.scale))
        return path

    def fault(self, build, fired):
        """What is wrong, if anything. The peer and two runs, one with a proof, must leave room for one least cost."""
        with tempfile.TemporaryDirectory() as name:
            path, proof = self.write(Path(name)), Path(name) / "proof.pbp"
            claims = [tuple(bound * self.scale for bound in peer_bounds(self.model, Path(name)))]
            fired["settled by the peer"] += claims[0][0] == claims[0][1]
            command = [build / "test/ratchet-variant", f"tiny-{self.seed}", path, "--json", *self.options]
            for more in (["--time-limit", SECONDS_EACH], ["--time-limit", SECONDS_EACH / 10, "--proof", proof]):
                run = output_of(*command, *more)
                if run.returncode not in (0, 10, 20, 30):
                    return f"exit code {run.returncode}: {run.stderr}"
                answer = json.loads(run.stdout)
                claims.append(bounds_in(answer))
                fired.update({name: int(bool(value)) for name, value in answer["statistics"].items()})
            fired["settled without a proof"] += claims[1][0] == claims[1][1]
            fired["settled with a proof"] += claims[2][0] == claims[2][1]
            if max(lower for lower, _ in claims) > min(upper for _, upper in claims):
                return f"the bounds of clasp, of Ratchet and of its proof are {claims}"
            check = next(note.split(": ", 1)[1] for note in answer["notes"] if note.startswith("check the proof"))
            verdict = output_of("bash", "-c", f"PATH={build}:$PATH; {check}")
            return None if "s VERIFIED" in verdict.stdout else f"the proof is refused: {verdict.stderr[-500:]}"


def shrunk(model, is_faulty):
    """Drops ever shorter runs of rows and wishes while the fault stays."""
    for part in ("rows", "wishes", "rows"):
        length = len(getattr(model, part))
        while length > 0:
            for start in reversed(range(0, len(getattr(model, part)), length)):
                items = getattr(model, part)
                smaller = replace(model, **{part: items[:start] + items[start + length :]})
                model = smaller if (smaller.rows or smaller.wishes) and is_faulty(smaller) else model
            length //= 2
    return model


def report(trial, build, fault):
    print(f"seed {trial.seed}: {fault}", flush=True)
    model = shrunk(trial.model, lambda model: replace(trial, model=model).fault(build, collections.Counter()))
    print(f"  ratchet-variant tiny-{trial.seed}", replace(trial, model=model).write(Path()), *trial.options, flush=True)


def main():
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    build, end = Path(sys.argv[1]).resolve(), time.monotonic() + float(sys.argv[2])
    fired, faults = collections.Counter(), 0
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count(int([*sys.argv, 0][3]))):
        trial = Trial.of(seed)
        fired["models"] += 1
        if fault := trial.fault(build, fired):
            faults += 1
            report(trial, build, fault)
    print(*(f"{name}: {count}" for name, count in sorted(fired.items(), key=lambda item: item[1])), sep="\n")
    sys.exit(f"{faults} disagreements" if faults else 0)


if __name__ == "__main__":
    main()
