"""Sequences of calls on one solver of the Python module, with ranks and hints, each against clasp from scratch."""

import importlib
import tempfile
from dataclasses import dataclass
from pathlib import Path
from random import Random

from random_files import literals
from random_models import Model, random_model
from soundness_peer import REFUTED, SECONDS_EACH, peer_bounds

CALLS = 5


class Mirror:
    """A solver, and the plain record of what it has been told."""

    def __init__(self, variables, seed):
        module = importlib.import_module("ratchet")
        self.solver = module.Solver(seed=seed % 4, threads=2 if seed % 7 == 0 else 1)
        self.variables = self.solver.add_variables(variables)
        self.rows = []
        # By the solver's number for it: [priority, weight, clause].
        self.wishes = {}

    def literal(self, lit):
        return self.variables[lit - 1] if lit > 0 else ~self.variables[-lit - 1]

    def add(self, rows):
        for terms, degree in rows:
            self.solver.add(sum(size * self.literal(lit) for size, lit in terms) >= degree)
        self.rows += rows

    def wish(self, priority, weight, clause):
        self.wishes[self.solver.add_soft(clause, weight, priority=priority)] = [priority, weight, clause]

    def reweigh(self, number, weight):
        self.solver.set_weight(number, weight)
        self.wishes[number][1] = weight

    def step(self):
        """What one unit at priority 1 is worth at priority 0."""
        return 1 + sum(weight for priority, weight, _ in self.wishes.values() if priority == 0)

    def flat(self, assumptions):
        step = self.step()
        return Model(
            self.rows + [([(1, lit)], 1) for lit in assumptions],
            [(weight * step**priority, clause) for priority, weight, clause in self.wishes.values()],
        )

    def price(self, model, result):
        def holds(lit):
            return bool(result[self.variables[abs(lit) - 1]]) == (lit > 0)

        if any(sum(size for size, lit in terms if holds(lit)) < degree for terms, degree in model.rows):
            return REFUTED
        return sum(weight for weight, clause in model.wishes if not any(map(holds, clause)))

    def fault_in(self, result, assumptions, folder):
        if result.status == "unsatisfiable":
            core = [int(lit) for lit in result.core]
            is_core = set(core) <= set(assumptions) and peer_bounds(self.flat(core), folder)[1] == REFUTED
            return None if is_core else f"{core} is not a core"
        if result.status == "unknown":
            return None
        model = self.flat(assumptions)
        claimed = sum(cost * self.step() ** priority for priority, cost in result.costs.items())
        if (cost := self.price(model, result)) != claimed:
            return f"the model costs {cost}, not {claimed}"
        lower, upper = peer_bounds(model, folder)
        is_wrong = cost < lower or (result.status == "optimal" and upper < cost)
        return f"{result.status} at {cost}, but clasp's bounds are {lower} and {upper}" if is_wrong else None


@dataclass
class CallTrial:
    seed: int
    model: Model

    @staticmethod
    def of(seed):
        return CallTrial(seed, random_model(Random(seed)))

    def save(self, folder):
        (path := folder / f"seed-{self.seed}.opb").write_text(self.model.as_opb())
        return f"the calls of seed {self.seed} on {path}"

    def fault(self, _, fired):
        random, count = Random(self.seed), max(self.model.variables(), 3)
        mirror = Mirror(count, self.seed)
        waiting = self.model.rows[len(self.model.rows) * 4 // 5 :]
        mirror.add(self.model.rows[: len(self.model.rows) - len(waiting)])
        for weight, clause in self.model.wishes:
            mirror.wish(0, weight, clause)
        with tempfile.TemporaryDirectory() as name:
            for call in range(CALLS):
                assumptions = literals(random, count, random.choice((0, 0, 1, 3)))
                hint = literals(random, count, count // 2) if random.random() < 0.3 else None
                result = mirror.solver.solve(assumptions, hint=hint, time_limit=SECONDS_EACH)
                fired.update({"calls": 1, "calls with a hint": bool(hint), "calls with ranks": len(result.costs) > 1})
                if fault := mirror.fault_in(result, assumptions, Path(name)):
                    return f"call {call}: {fault}"
                added = random.randint(0, len(waiting))
                mirror.add(waiting[:added])
                waiting = waiting[added:]
                for _ in range(random.randint(0, 3)):
                    mirror.wish(random.randint(0, 1), random.randint(1, 3), literals(random, count, 2))
                ordinary = [number for number, (priority, *_) in mirror.wishes.items() if priority == 0]
                for number in random.sample(ordinary, min(len(ordinary), random.randint(0, 4))):
                    mirror.reweigh(number, random.randint(1, 50))
        return None
