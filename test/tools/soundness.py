"""Random models under mixed options and low limits, against clasp and VeriPB.

Usage: soundness.py BUILD-FOLDER SECONDS [FIRST-SEED]. The models include integer programs, decimals and hints, and
every fifth is a sequence of calls. Each disagreement is shrunk, and written to the working folder.
"""

import collections
import itertools
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from random import Random

from random_models import Model, random_model
from random_programs import Program, random_program
from soundness_calls import CallTrial
from soundness_peer import REFUTED, SECONDS_EACH, output_of, peer_bounds

# LP files take 10^20 for infinite.
MODEST_SCALES = [1] * 5 + [6, 2**29 + 1, Decimal("0.025")]
SECONDS_TO_SHRINK = 30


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
    model: Model | Program
    options: list
    scale: int | Decimal
    prefers_wcnf: bool

    @staticmethod
    def of(seed):
        random = Random(seed)
        if seed % 4 == 3:
            return Trial(seed, random_program(random), random_options(random), random.choice(MODEST_SCALES), False)
        scale = random.choice([*MODEST_SCALES, 2**61 - 1, 10**40])
        return Trial(seed, random_model(random), random_options(random), scale, random.random() < 0.7)

    def text(self):
        """The format, and the file."""
        if isinstance(self.model, Program):
            return "lp", self.model.as_lp(self.scale)
        if self.prefers_wcnf and self.model.is_clausal() and self.model.wishes:
            return "wcnf", self.model.as_wcnf(self.scale)
        return "opb", self.model.as_opb(self.scale)

    def hint(self, kind):
        """Random values for about half of the variables in the rows."""
        random = Random(self.seed)
        used = sorted({abs(var) for terms, _ in self.model.rows for _, var in terms})
        hinted = [var for var in used if random.random() < 0.5]
        if kind == "lp":
            return [f"n{var}={random.randint(*self.model.domains[var])}" for var in hinted]
        return [f"{random.choice(('', '-'))}x{var}" for var in hinted]

    def write(self, folder):
        """Returns the arguments that name the files."""
        kind, text = self.text()
        (path := folder / f"seed-{self.seed}.{kind}").write_text(text)
        if self.seed % 3 != 0 or not (values := self.hint(kind)):
            return [path]
        (hint := path.with_suffix(".hint")).write_text(f"v {' '.join(values)}\n")
        return [path, "--hint", hint]

    def save(self, folder):
        return " ".join(map(str, ["ratchet-variant", f"tiny-{self.seed}", *self.write(folder), *self.options]))

    def fault(self, build, fired):
        """What is wrong, if anything. The peer and two runs, one with a proof, must leave room for one least cost."""
        with tempfile.TemporaryDirectory() as name:
            files, proof = self.write(Path(name)), Path(name) / "proof.pbp"
            claims = [tuple(bound * self.scale for bound in peer_bounds(self.model, Path(name)))]
            fired["settled by the peer"] += claims[0][0] == claims[0][1]
            command = [build / "test/ratchet-variant", f"tiny-{self.seed}", *files, "--json", *self.options]
            fired.update({"integer programs": isinstance(self.model, Program), "hints": len(files) > 1})
            fired["decimals"] += isinstance(self.scale, Decimal)
            for more in (["--time-limit", SECONDS_EACH], ["--time-limit", SECONDS_EACH / 10, "--proof", proof]):
                run = output_of(*command, *more)
                if run.returncode not in (0, 10, 20, 30):
                    return f"exit code {run.returncode}: {run.stderr}"
                answer = json.loads(run.stdout, parse_float=Decimal)
                claims.append(bounds_in(answer))
                fired.update({name: int(bool(value)) for name, value in answer["statistics"].items()})
            fired["settled without a proof"] += claims[1][0] == claims[1][1]
            fired["settled with a proof"] += claims[2][0] == claims[2][1]
            if max(lower for lower, _ in claims) > min(upper for _, upper in claims):
                return f"the bounds of clasp, of Ratchet and of its proof are {claims}"
            check = next(note.split(": ", 1)[1] for note in answer["notes"] if note.startswith("check the proof"))
            verdict = output_of("bash", "-c", f"PATH={build}:$PATH; {check}")
            if not 0 <= verdict.returncode < 128:
                # VeriPB itself has crashed, which is no verdict. It gets through with this option.
                fired["crashes of VeriPB"] += 1
                check = check.replace("veripb ", "veripb --unchecked-deletion ")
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
    end = time.monotonic() + SECONDS_TO_SHRINK

    def is_faulty(model):
        return time.monotonic() < end and replace(trial, model=model).fault(build, collections.Counter())

    model = shrunk(trial.model, is_faulty)
    print(" ", replace(trial, model=model).save(Path()), flush=True)


def offer_module(build, stage):
    """Lets `import ratchet` find this build's module."""
    subprocess.run(["meson", "install", "-C", build, "--no-rebuild", "--quiet", "--destdir", stage], check=True)
    sys.path.insert(0, str(next(Path(stage).rglob("py.typed")).parents[1]))


def find_checkers():
    """Without them, every model would be reported as a disagreement."""
    os.environ["PATH"] += f"{os.pathsep}{Path(__file__).resolve().parents[2] / '.tools/checkers/bin'}"
    if missing := [name for name in ("clasp", "veripb") if not shutil.which(name)]:
        sys.exit(f"{' and '.join(missing)} not found; tools/test installs the checkers")


def main():
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    find_checkers()
    build, end = Path(sys.argv[1]).resolve(), time.monotonic() + float(sys.argv[2])
    fired, faults = collections.Counter(), 0
    stage = tempfile.TemporaryDirectory()
    offer_module(build, stage.name)
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count(int([*sys.argv, 0][3]))):
        trial = (CallTrial if seed % 5 == 4 else Trial).of(seed)
        fired["models"] += 1
        if fault := trial.fault(build, fired):
            faults += 1
            report(trial, build, fault)
    stage.cleanup()
    print(*(f"{name}: {count}" for name, count in sorted(fired.items(), key=lambda item: item[1])), sep="\n")
    sys.exit(f"{faults} disagreements" if faults else 0)


if __name__ == "__main__":
    main()
