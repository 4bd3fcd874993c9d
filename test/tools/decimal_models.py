"""Small random files with decimals, constants, arrows, rows and negative weights, each with its own meaning."""

import itertools
import operator
from decimal import Decimal
from fractions import Fraction

VARIABLES = range(1, 6)
RELATIONS = {
    ">=": operator.ge,
    "<=": operator.le,
    "=": operator.eq,
    ">": operator.gt,
    "<": operator.lt,
    "!=": operator.ne,
}
ARROWS = {"==>": operator.le, "<==": operator.ge, "<==>": operator.eq}


class Model:
    """`hard` and `soft` hold tests of a set of true literals, and `objective` is a function of one."""

    def __init__(self, generator, kind):
        self.random = generator
        self.lines, self.hard, self.soft = [], [], []
        self.objective, self.top, self.best_of = (lambda _: 0), None, min
        {"opb": self.make_opb, "wbo": self.make_wbo, "wcnf": self.make_wcnf}[kind]()
        self.text = "\n".join(self.lines) + "\n"

    def number(self, low=-30):
        value = Decimal(self.random.randint(low, 30)).scaleb(-self.random.choice([0, 1, 1, 2]))
        return format(value, self.random.choice(["+f", "+f", "+.3f", "+e"])), Fraction(value)

    def literals(self, count):
        return [self.random.choice(VARIABLES) * self.random.choice((1, -1)) for _ in range(count)]

    def names(self, literals):
        return " ".join(f"x{lit}" if lit > 0 else f"~x{-lit}" for lit in literals)

    def sum(self):
        terms = [(self.number(), self.literals(self.random.choice([0, 1, 1, 1, 2]))) for _ in range(4)]
        text = " ".join(f"{number[0]} {self.names(factors)}" for number, factors in terms)
        return text, lambda true: sum(number[1] for number, factors in terms if true.issuperset(factors))

    def constraint(self):
        text, value = self.sum()
        relation = self.random.choice(list(RELATIONS))
        bound = Fraction(value(set(self.literals(4))))
        text += f" {relation} {Decimal(bound.numerator) / bound.denominator} ;"
        arrow = self.random.choice([None, *ARROWS])
        condition = self.literals(self.random.randint(1, 2) if arrow == "==>" else 1)

        def holds(true):
            is_met = RELATIONS[relation](value(true), bound)
            return ARROWS[arrow](true.issuperset(condition), is_met) if arrow else is_met

        return (f"{self.names(condition)} {arrow} {text}" if arrow else text), holds

    def add_rows(self, count):
        self.lines.append(" ".join(f"+1 x{var}" for var in VARIABLES) + " >= 0 ;")
        for text, holds in (self.constraint() for _ in range(count)):
            self.lines.append(text)
            self.hard.append(holds)

    def make_opb(self):
        self.best_of = self.random.choice([min, max])
        text, self.objective = self.sum()
        self.lines.append(f"{self.best_of.__name__}: {text} ;")
        self.add_rows(2)

    def make_wbo(self):
        text, self.top = self.number(low=10)
        self.lines.append(f"soft: {text} ;")
        self.add_rows(1)
        for text, holds in (self.constraint() for _ in range(4)):
            weight = self.number(low=0)
            self.lines.append(f"[{weight[0]}] {text}")
            self.soft.append((weight[1], holds))

    def make_wcnf(self):
        terms = [(self.random.randint(1, 3), var * self.random.choice((1, -1))) for var in VARIABLES]
        most = self.random.randint(3, 12)
        self.lines.append(f"h w {' '.join(f'{size}*{lit}' for size, lit in terms)} <= {most}")
        self.hard.append(lambda true: sum(size for size, lit in terms if lit in true) <= most)
        for clause in (self.literals(self.random.randint(0, 3)) for _ in range(8)):
            weight = self.number()
            self.lines.append(" ".join([weight[0], *map(str, clause), "0"]))
            self.soft.append((weight[1], lambda true, clause=clause: not true.isdisjoint(clause)))

    def costs(self):
        """Of every solution."""
        for true in map(set, itertools.product(*[(var, -var) for var in VARIABLES])):
            cost = self.objective(true) + sum(weight for weight, holds in self.soft if not holds(true))
            if all(holds(true) for holds in self.hard) and (self.top is None or cost < self.top):
                yield cost

    def optimum(self):
        return self.best_of(self.costs(), default=None)
