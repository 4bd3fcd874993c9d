#include "test/support/structured_instances.hpp"

#include "encodings/formula_builder.hpp"
#include "test/support/random_instances.hpp"

#include <bit>

namespace ratchet::test {

namespace {

void add_parity(ClauseList& clauses, const std::vector<Lit>& literals) {
    for (std::uint32_t flips = 0; flips < (1U << literals.size()); ++flips) {
        if (std::popcount(flips) % 2 == 0) {
            std::vector<Lit> clause = literals;
            for (std::uint32_t index = 0; index < clause.size(); ++index) {
                clause[index] = ((flips >> index) & 1U) != 0 ? ~clause[index] : clause[index];
            }
            clauses.add(clause);
        }
    }
}

void add_and_gate(ClauseList& clauses, const std::vector<Lit>& pins) {
    clauses.add(std::array{~pins[0], pins[1]});
    clauses.add(std::array{~pins[0], pins[2]});
    clauses.add(std::array{pins[0], ~pins[1], ~pins[2]});
}

} // namespace

Formula random_circuit(Random& random, Var variables, bool with_inequalities) {
    Formula formula;
    formula.variable_count = variables;
    const std::uint32_t gate_share = random.below(6);
    for (Var count = variables * 3 / 4 + random.below(variables / 4); count > 0; --count) {
        const std::uint32_t choice = random.below(12);
        if (choice < gate_share) {
            add_and_gate(formula.clauses, random_literals(random, variables, 3));
        } else if (choice == 11 && with_inequalities) {
            formula.inequalities.push_back(random_inequality(random, variables, 3));
        } else {
            add_parity(formula.clauses, random_literals(random, variables, choice == 10 ? 2 : 3 + random.below(2)));
        }
    }
    return formula;
}

namespace {

class ProgramWriter {
public:
    ProgramWriter(Random& random, Var variables, std::uint32_t bits)
        : random_(random), variables_(variables), bits_(bits), is_mirrored_(random.below(4) == 0), builder_(variables) {
    }

    Formula write() && {
        // One structure tends to prevail, as in real instances.
        const std::uint32_t favourite = random_.below(9);
        for (std::uint32_t count = 2 + random_.below(is_mirrored_ ? variables_ / 3 : variables_); count > 0; --count) {
            add_structure(random_.below(3) == 0 ? random_.below(9) : favourite);
        }
        const std::uint32_t cost_bits = random_.coin() ? bits_ : random_.below(4);
        for (Var var = 0; var < variables_; var += is_mirrored_ ? 2 : 1) {
            const Integer cost = random_.below(8) == 0 ? Integer() : random_magnitude(random_, cost_bits);
            const Lit lit(var, (favourite == 2) != (random_.below(6) == 0));
            builder_.add_cost(cost, lit);
            builder_.add_cost(is_mirrored_ ? cost : Integer(), mirrored(lit));
        }
        builder_.set_objective(builder_.take_cost());
        return std::move(builder_).finish();
    }

private:
    [[nodiscard]] Lit mirrored(Lit lit) const { return {std::min(lit.var() ^ 1U, variables_ - 1), lit.negated()}; }

    std::vector<Lit> some(std::uint32_t least, std::uint32_t most) {
        std::vector<Lit> literals = random_literals(random_, variables_, least + random_.below(most - least + 1));
        for (Lit& lit : literals) {
            lit = {lit.var(), random_.below(10) == 0};
        }
        return literals;
    }

    void add(Inequality inequality) {
        builder_.add(inequality);
        for (WeightedLit& term : inequality.terms) {
            term.literal = mirrored(term.literal);
        }
        if (is_mirrored_) {
            builder_.add(inequality);
        }
    }
    void add_sum(const std::vector<Lit>& literals, int coefficient, int degree) {
        Inequality inequality{.terms = {}, .degree = degree};
        for (const Lit lit : literals) {
            inequality.terms.push_back({coefficient, lit});
        }
        add(inequality);
    }
    /// No `width` of them are all true.
    void forbid_subsets(const std::vector<Lit>& literals, int width) {
        for (std::uint32_t subset = 0; subset < 1U << literals.size(); ++subset) {
            std::vector<Lit> members;
            for (std::size_t index = 0; index < literals.size(); ++index) {
                members.insert(members.end(), (subset >> index) & 1U, literals[index]);
            }
            if (std::ssize(members) == width) {
                add_sum(members, -1, 1 - width);
            }
        }
    }
    void add_knapsack(bool is_equality) {
        Inequality row;
        for (const Lit lit : some(4, 10)) {
            row.terms.push_back({random_magnitude(random_, is_equality ? 2 : bits_), lit});
            row.degree += random_.below(5) < 2 ? row.terms.back().coefficient : Integer();
        }
        const bool is_lower = is_equality || random_.coin();
        if (is_lower) {
            add(row);
        }
        row.degree = -row.degree;
        for (WeightedLit& term : row.terms) {
            term.coefficient = -term.coefficient;
        }
        if (is_equality || !is_lower) {
            add(row);
        }
    }
    /// A factor, three literals of which exactly one holds, and their products.
    void add_products() {
        const std::vector<Lit> literals = some(7, 7);
        const bool is_aggregated = random_.coin();
        add_sum({literals[1], literals[2], literals[3]}, 1, 1);
        add_sum({literals[1], literals[2], literals[3]}, -1, -1);
        for (std::size_t index = 1; index + 3 < literals.size(); ++index) {
            if (is_aggregated) {
                add({.terms = {{-2, literals[index + 3]}, {1, literals[0]}, {1, literals[index]}}, .degree = 0});
            } else {
                add_sum({~literals[index + 3], literals[0]}, 1, 1);
                add_sum({~literals[index + 3], literals[index]}, 1, 1);
            }
            add_sum({literals[index + 3], ~literals[0], ~literals[index]}, 1, 1);
        }
    }

    void add_structure(std::uint32_t kind) {
        const std::vector<Lit> group = some(3, 5);
        if (kind <= 1) {
            add_sum(group, 1, 1);
            add_sum(kind == 0 ? some(2, 3) : group, kind == 0 ? 1 : -1, kind == 0 ? 1 : -1);
        } else if (kind == 2) {
            forbid_subsets(some(2, 5), 2);
        } else if (kind == 3 && random_.below(3) == 0) {
            forbid_subsets(some(5, 6), 3 + static_cast<int>(random_.below(2)));
        } else if (kind <= 5) {
            add_knapsack(kind == 5 && random_.below(3) == 0);
        } else if (kind == 6 && random_.below(3) == 0) {
            add_products();
        } else if (kind == 7) {
            add_sum({group[0], group[1], group[2]}, 1, 1);
            for (std::size_t kept = 0; kept < 3; ++kept) {
                add_sum({group[kept], ~group[(kept + 1) % 3], ~group[(kept + 2) % 3]}, 1, 1);
            }
        } else {
            add_sum({group[0], group[1]}, 1, 1);
            add_sum(group, 1, 2);
        }
    }

    Random& random_;
    Var variables_;
    std::uint32_t bits_;
    /// Everything is stated again with each variable swapped with its neighbour.
    bool is_mirrored_;
    FormulaBuilder builder_;
};

} // namespace

Formula random_program(Random& random, Var variables, std::uint32_t bits) {
    return ProgramWriter(random, variables, bits).write();
}

} // namespace ratchet::test
