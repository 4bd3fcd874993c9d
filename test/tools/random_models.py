"""Seeded models of 30 to 200 variables, made of the structures that each technique feeds on."""

import itertools
from dataclasses import dataclass, field

from random_files import circuit, clause_line, literals, parity_clauses, spell


@dataclass
class Model:
    # A row is ([(coefficient, literal)], degree), with positive coefficients. A wish is (weight, clause).
    rows: list = field(default_factory=list)
    wishes: list = field(default_factory=list)

    def at_least(self, degree, lits, sizes=None):
        self.rows.append((list(zip(sizes or [1] * len(lits), lits, strict=True)), degree))

    def at_most(self, bound, lits, sizes=None):
        self.at_least(sum(sizes or [1] * len(lits)) - bound, [-lit for lit in lits], sizes)

    def exactly(self, total, lits, sizes=None):
        self.at_least(total, lits, sizes)
        self.at_most(total, lits, sizes)

    def clauses(self, clauses):
        for clause in clauses:
            self.at_least(1, clause)

    def exclusive(self, random, lits):
        if random.random() < 0.5:
            self.at_most(1, lits)
        else:
            self.clauses([-a, -b] for a, b in itertools.combinations(lits, 2))

    def pay(self, lits, weight):
        self.wishes += [(weight(), [-lit]) for lit in lits]

    def variables(self):
        used = [lit for terms, _ in self.rows for _, lit in terms] + [lit for _, wish in self.wishes for lit in wish]
        return max(map(abs, used), default=1)

    def is_clausal(self):
        return all(degree == 1 for _, degree in self.rows)

    def as_wcnf(self, scale):
        lines = [clause_line([lit for _, lit in terms], "h") for terms, _ in self.rows]
        return "".join(lines + [clause_line(wish, weight * scale) for weight, wish in self.wishes])

    def as_opb(self, scale=1):
        """Every number is multiplied by `scale`, which multiplies the least cost."""
        rows, costs, fresh = list(self.rows), [], itertools.count(self.variables() + 1)
        for weight, wish in self.wishes:
            costs.append((weight, -wish[0] if len(wish) == 1 else next(fresh)))
            rows += [([(1, lit) for lit in [*wish, costs[-1][1]]], 1)] * (len(wish) > 1)

        def text(terms):
            return "".join(f"+{size * scale} {spell(lit, 'x')} " for size, lit in terms)

        lines = [f"* #variable= {next(fresh) - 1} #constraint= {len(rows)}", *[f"min: {text(costs)};"] * bool(costs)]
        return "\n".join([*lines, *(f"{text(terms)}>= {degree * scale} ;" for terms, degree in rows), ""])


def grid(rows, columns):
    return [list(range(1 + row * columns, 1 + (row + 1) * columns)) for row in range(rows)]


def edges(random, count, density):
    return [pair for pair in itertools.combinations(range(count), 2) if random.random() < density]


def colouring(random, model, weight):
    *vertices, used = grid(random.randint(9, 24), random.randint(4, 6))
    for colours in vertices:
        model.clauses([colours, *([-mine, it] for mine, it in zip(colours, used, strict=True))])
    for a, b in edges(random, len(vertices), random.uniform(0.2, 0.5)):
        model.clauses([-mine, -its] for mine, its in zip(vertices[a], vertices[b], strict=True))
    model.pay(used, weight)


def packing(random, model, weight):
    *items, used = grid(random.randint(8, 12), random.randint(4, 6))
    sizes = [random.randint(5, 30) for _ in items]
    room = sum(sizes) // (len(used) - 1) + random.randint(-2, 6)
    for bins in items:
        model.exactly(1, bins)
    for place, flag in enumerate(used):
        model.at_most(room, [*(bins[place] for bins in items), -flag], [*sizes, room])
    model.pay(used, weight)


def assignment(random, model, weight):
    size = random.randint(6, 9)
    cells = grid(size + (random.random() < 0.1), size)
    for row in cells:
        model.clauses([row])
    for column in zip(*cells, strict=True):
        model.exclusive(random, list(column))
    model.clauses([-a, -b] for a, b in (random.sample(range(1, size**2), 2) for _ in range(random.randint(0, 60))))
    model.pay(itertools.chain(*cells), weight)


def cover(random, model, weight):
    sets, most = range(1, random.randint(30, 70)), random.choice((1, 1, 3))
    for _ in range(random.randint(15, 60)):
        members = random.sample(sets, random.randint(3, 8))
        (model.exactly if random.random() < 0.1 else model.at_least)(random.randint(1, most), members)
    model.pay(sets, weight)


def knapsacks(random, model, weight):
    items = list(range(1, random.randint(31, 36)))
    for _ in range(random.choice((1, 1, 2, 3))):
        sizes = [random.randint(1, 40) for _ in items]
        (model.exactly if random.random() < 0.2 else model.at_most)(sum(sizes) // random.randint(4, 8), items, sizes)
    model.pay([-item for item in items], weight)


def independent_set(random, model, weight):
    count = random.randint(30, 70)
    model.clauses([-a - 1, -b - 1] for a, b in edges(random, count, random.choice((0.06, 0.3, 0.6))))
    model.pay(range(-count, 0), weight)


def facilities(random, model, weight):
    *clients, opened = grid(random.randint(7, 12), random.randint(5, 7))
    for choices in clients:
        model.clauses([choices])
    for place, flag in enumerate(opened):
        model.at_least(
            len(clients), [*(-choices[place] for choices in clients), flag], [1] * len(clients) + [len(clients)]
        )
    model.pay(itertools.chain(*clients, opened, opened), weight)


def wishes(random, model, weight):
    count, width = random.randint(30, 36), random.choice((2, 2, 3))
    model.wishes += [(weight(), literals(random, count, width)) for _ in range(count * (2 * width - 1))]


def gates(random, model, weight):
    count = random.randint(60, 200)
    model.clauses(circuit(random, count, random.uniform(0.2, 0.6)))
    model.clauses(literals(random, count, 3) for _ in range(random.randint(0, 2 * count)))
    model.pay(literals(random, count, random.randint(0, 25)), weight)


def parities(random, model, weight):
    count = random.randint(30, 45)
    for _ in range(count - random.randint(-2, 10)):
        model.clauses(parity_clauses(literals(random, count, random.randint(3, 4))))
    model.pay(literals(random, count, 15), weight)


def threshold(random, model, weight):
    count = random.randint(80, 160)
    model.clauses(literals(random, count, 3) for _ in range(int(count * random.uniform(3.7, 4.4))))
    model.pay(literals(random, count, random.choice((0, 12))), weight)


def products(random, model, weight):
    groups = grid(random.randint(4, 6), 3)
    results = itertools.count(3 * len(groups) + 1)
    for choices in groups:
        model.exactly(1, choices)
    for first, second in edges(random, len(groups), 0.9):
        for a, b in itertools.product(groups[first], groups[second]):
            both = next(results)
            model.clauses([[-both, a], [-both, b], [both, -a, -b]])
            model.pay([both] * random.randint(0, 2), weight)


def equal_sums(random, model, weight):
    items = list(range(1, random.randint(31, 33)))
    chosen = random.sample(items, 4)
    for _ in range(random.randint(1, 3)):
        sizes = [random.randint(20, 200) for _ in items]
        model.exactly(sum(sizes[item - 1] for item in chosen) + (random.random() < 0.2), items, sizes)
    model.pay(items * random.randint(0, 1), weight)


def quotas(random, model, weight):
    """At most a few of each group: spelled out as clauses, or as a row that may come twice."""
    count = random.randint(30, 40)
    for _ in range(random.randint(6, 20)):
        members, most = random.sample(range(1, count + 1), random.randint(5, 7)), random.randint(2, 3)
        if random.random() < 0.6:
            model.clauses([-var for var in some] for some in itertools.combinations(members, most + 1))
        else:
            for _ in range(random.randint(1, 2)):
                model.at_most(most + random.randint(0, 1), members)
    model.pay(range(-count, 0), weight)


FAMILIES = [
    colouring,
    packing,
    assignment,
    cover,
    knapsacks,
    independent_set,
    facilities,
    wishes,
    gates,
    parities,
    threshold,
    products,
    equal_sums,
    quotas,
]


def random_model(random):
    """One structure, in half the cases with a few stray rows and in half with some variables negated."""
    model, heaviest = Model(), random.choice((1, 1, 3, 50, 10_000))
    random.choice(FAMILIES)(random, model, lambda: random.randint(1, heaviest))
    count = model.variables()
    for _ in range(random.choice((0, random.randint(1, 6)))):
        sizes = [random.randint(1, 9) for _ in range(random.randint(2, 9))]
        model.at_least(random.choice((1, sum(sizes) // 3)), literals(random, count, len(sizes)), sizes)
    share = random.choice((0, 0.3))
    negated = {var for var in range(1, count + 1) if random.random() < share}

    def signed(lit):
        return -lit if abs(lit) in negated else lit

    return Model(
        [([(size, signed(lit)) for size, lit in terms], degree) for terms, degree in model.rows],
        [(weight, list(map(signed, wish))) for weight, wish in model.wishes if random.random() < 0.97 or not share],
    )
