"""Seeded integer programs of 10 to 40 variables, and their bits for a peer that has no integers."""

import itertools
from dataclasses import dataclass, field

from random_models import Model


@dataclass
class Program:
    # A row is ([(coefficient, variable)], bound), and asks for at least the bound. A wish is (weight, variable), and
    # costs its size for each step from the variable's cheaper end. A variable is an index into the (low, high) domains.
    rows: list = field(default_factory=list)
    wishes: list = field(default_factory=list)
    domains: list = field(default_factory=list)

    def integer(self, low, high, weight=0):
        self.domains.append((low, high))
        self.wishes += [(weight, len(self.domains) - 1)] * (weight != 0)
        return len(self.domains) - 1

    def exactly(self, terms, total):
        self.rows += [(terms, total), ([(-size, var) for size, var in terms], -total)]

    def in_bits(self):
        numbers, bits = itertools.count(1), []
        for low, high in self.domains:
            powers = [2**place for place in range((high - low).bit_length() - 1)]
            bits.append([(size, next(numbers)) for size in [*powers, high - low - sum(powers)]])

        def from_least(size, var):
            """The term as its least value, and a sum with positive coefficients."""
            least = min(size * end for end in self.domains[var])
            return least, [(abs(size) * step, bit if size > 0 else -bit) for step, bit in bits[var]]

        model = Model()
        for terms, bound in self.rows:
            least, sums = zip(*(from_least(*term) for term in terms), strict=True)
            model.rows.append((list(itertools.chain(*sums)), bound - sum(least)))
        model.wishes = [(weight, [-lit]) for wish in self.wishes for weight, lit in from_least(*wish)[1]]
        return model

    def as_opb(self):
        return self.in_bits().as_opb()

    def as_lp(self, scale):
        """Every number of the rows and the objective is multiplied by `scale`, which multiplies the least cost."""

        def text(terms):
            return " ".join(f"{size * scale:+} n{var}" for size, var in terms)

        constant = -sum(min(weight * end for end in self.domains[var]) for weight, var in self.wishes)
        lines = ["Minimize", f" cost: {text(self.wishes)} {constant * scale:+}", "Subject To"]
        lines += [f" row{index}: {text(terms)} >= {bound * scale}" for index, (terms, bound) in enumerate(self.rows)]
        lines += ["Bounds", *(f" {low} <= n{var} <= {high}" for var, (low, high) in enumerate(self.domains))]
        return "\n".join([*lines, "Generals", *(f" n{var}" for var in range(len(self.domains))), "End", ""])


def lots(random, program):
    stock, room = None, random.randint(12, 40)
    for _ in range(random.randint(4, 8)):
        made, set_up = program.integer(0, room, random.randint(0, 3)), program.integer(0, 1, random.randint(10, 60))
        before, stock = stock, program.integer(0, 2 * room, random.randint(1, 2))
        program.rows.append(([(room, set_up), (-1, made)], 0))
        program.exactly([(1, made), (-1, stock), *[(1, before)] * (before is not None)], random.randint(0, 14))


def schedule(random, program):
    lengths = [random.randint(1, 9) for _ in range(random.randint(4, 7))]
    horizon = sum(lengths)
    starts = [program.integer(random.randint(-5, 5), horizon, random.randint(0, 4)) for _ in lengths]
    for first, second in itertools.combinations(range(len(starts)), 2):
        if random.random() < 0.7:
            is_first, big = program.integer(0, 1), 2 * horizon + 9
            program.rows.append(([(1, starts[second]), (-1, starts[first]), (-big, is_first)], lengths[first] - big))
            program.rows.append(([(1, starts[first]), (-1, starts[second]), (big, is_first)], lengths[second]))


def general(random, program):
    """Rows of either sign that pass near one point."""
    point = []
    for _ in range(random.randint(8, 12)):
        low, width = random.randint(-20, 5), random.choice((1, 3, 7, 12, 300))
        program.integer(low, low + width, random.randint(-9, 9))
        point.append(random.randint(low, low + width))
    for _ in range(random.randint(4, 12)):
        members = random.sample(range(len(point)), random.randint(2, 5))
        terms = [(random.choice((-1, 1)) * random.randint(1, 12), var) for var in members]
        value = sum(size * point[var] for size, var in terms)
        if random.random() < 0.15:
            program.exactly(terms, value)
        else:
            program.rows.append((terms, value - random.randint(-1, 10)))


def random_program(random):
    program = Program()
    random.choice((lots, schedule, general))(random, program)
    return program
