"""Seeded random SMT-LIB scripts in QF_UF."""

import random

SORTS = ["U", "V", "Bool"]
DECLARED_SORTS = ["(declare-sort U 0)", "(declare-sort V 0)"]


class Script:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.functions = []
        self.declarations = []
        self.commands = []
        self.wishes = []
        for sort in SORTS:
            for _ in range(self.random.randint(1, 5 if sort == "U" else 3)):
                self.declare([], sort)
        for _ in range(self.random.randint(1, 4)):
            self.declare([self.sort() for _ in range(self.random.choice([1, 1, 2, 3]))], self.sort())
        for _ in range(self.random.randint(0, 2)):
            self.define()
        self.is_soft = self.random.random() < 0.5
        # Many short clauses need a real search, and a few deep terms try the language.
        is_clausal = self.random.random() < 0.5
        count = self.random.randint(15, 90) if is_clausal else self.random.randint(2, 12)
        name = self.random.choice(["", " :id goal"])
        for _ in range(count):
            is_soft = self.is_soft and self.random.random() < 0.6
            formula = self.clause(1 if is_soft else 2) if is_clausal else self.term("Bool", 4, {})
            weight = self.random.choice([1, self.random.randint(1, 20)])
            if is_soft:
                self.wishes.append((formula, weight))
                self.commands.append(f"(assert-soft {formula}{f' :weight {weight}' * (weight > 1)}{name})")
            else:
                self.commands.append(f"(assert {formula})")

    def text(self, questions="(get-objectives)"):
        return "\n".join(
            ["(set-logic QF_UF)", *DECLARED_SORTS, *self.declarations, *self.commands, "(check-sat)", questions]
        )

    def decision(self, cost_test, declarations=None):
        """With the soft assertions as one sum, which `cost_test` constrains. Its logic is left open for that."""
        hard = [command for command in self.commands if not command.startswith("(assert-soft")]
        cost = " ".join(f"(ite {formula} 0 {weight})" for formula, weight in self.wishes)
        test = f"(assert {cost_test.format(f'(+ 0 0 {cost})')})"
        return "\n".join([*DECLARED_SORTS, *(declarations or self.declarations), *hard, test, "(check-sat)"])

    def sort(self):
        return self.random.choice(["U", "U", *SORTS])

    def declare(self, domain, sort):
        name = self.random.choice(["s{}", "s{}", "|s {}|"]).format(len(self.functions))
        self.functions.append((name, domain, sort))
        is_const = not domain and self.random.random() < 0.5
        self.declarations.append(
            f"(declare-const {name} {sort})" if is_const else f"(declare-fun {name} ({' '.join(domain)}) {sort})"
        )

    def define(self):
        scope = {f"x{place}": self.sort() for place in range(self.random.randint(0, 3))}
        name, sort = f"d{len(self.functions)}", self.sort()
        parameters = " ".join(f"({parameter} {of})" for parameter, of in scope.items())
        self.commands.append(f"(define-fun {name} ({parameters}) {sort} {self.term(sort, 3, scope)})")
        self.functions.append((name, list(scope.values()), sort))

    def clause(self, least):
        atoms = [f"(= {self.use('U', 1, {})} {self.use('U', 2, {})})" for _ in range(self.random.randint(least, 3))]
        return f"(or {' '.join(self.random.choice([atom, f'(not {atom})']) for atom in atoms)})"

    def use(self, sort, depth, scope, argument=None):
        candidates = [(name, domain) for name, domain, of in self.functions if of == sort and (depth or not domain)]
        name, domain = self.random.choice(candidates + [(name, []) for name, of in scope.items() if of == sort] * 3)
        arguments = [(argument or self.use)(of, depth - 1, scope) for of in domain]
        return f"({name} {' '.join(arguments)})" if domain else name

    def term(self, sort, depth, scope):
        def terms(of, count):
            return " ".join(self.term(of, depth - 1, scope) for _ in range(count))

        draw = self.random.random() if depth else 1
        if draw < 0.1:
            return f"(ite {terms('Bool', 1)} {terms(sort, 2)})"
        if draw < 0.2:
            bound = {name: self.sort() for name in self.random.sample(["x0", "x1", "y"], self.random.randint(1, 2))}
            bindings = " ".join(f"({name} {terms(of, 1)})" for name, of in bound.items())
            return f"(let ({bindings}) {self.term(sort, depth - 1, scope | bound)})"
        if sort == "Bool" and draw < 0.85:
            operator = self.random.choice(["=", "=", "=", "distinct", "not", "and", "or", "or", "=>", "xor"])
            count = 1 if operator == "not" else self.random.choice([2, 2, 3])
            return f"({operator} {terms(self.sort() if operator in ('=', 'distinct') else 'Bool', count)})"
        if sort == "Bool" and draw < 0.86:
            return self.random.choice(["true", "false"])
        return self.use(sort, depth, scope, self.term)
