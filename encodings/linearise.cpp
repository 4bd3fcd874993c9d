#include "encodings/linearise.hpp"

#include "core/model/stop.hpp"
#include "encodings/formula_builder.hpp"
#include "encodings/products.hpp"
#include "encodings/tseitin.hpp"

#include <array>

namespace ratchet {

namespace {

Relation opposite_of(Relation relation) {
    switch (relation) {
    case Relation::at_least:
        return Relation::less;
    case Relation::greater:
        return Relation::at_most;
    case Relation::equal:
        return Relation::not_equal;
    case Relation::at_most:
        return Relation::greater;
    case Relation::less:
        return Relation::at_least;
    case Relation::not_equal:
        break;
    }
    return Relation::equal;
}

class Lineariser {
public:
    Lineariser(const Problem& problem, FormulaBuilder& builder) : problem_(problem), builder_(builder) {}

    /// False if `stop` cut that short.
    bool add_problem(const std::atomic<bool>* stop) {
        const auto add_all = [&](const auto& constraints) {
            return std::all_of(constraints.begin(), constraints.end(), [&](const auto& constraint) {
                add(constraint);
                return !is_stopped(stop);
            });
        };
        builder_.expect_inequalities(problem_.rows.size());
        if (!add_all(problem_.clauses) || !add_all(problem_.rows)) {
            return false;
        }
        if (problem_.graph) {
            add_assertions(problem_, builder_);
        }
        add_objective_and_top();
        return true;
    }

private:
    struct LinearSum {
        std::vector<WeightedLit> terms;
        Integer constant;
    };

    void add(const Problem::Clause& clause) {
        const auto literals = problem_.literals(clause.literals);
        if (!clause.soft) {
            builder_.add_clause(literals);
        } else if (literals.empty()) {
            builder_.add_fixed_cost(clause.weight);
        } else if (literals.size() == 1) {
            builder_.add_cost(clause.weight, ~literals.front());
        } else if (clause.weight < 0) {
            add_reward(literals, clause.weight);
        } else {
            relaxed_.assign(literals.begin(), literals.end());
            relaxed_.push_back(add_excuse(clause.weight));
            builder_.add_clause(relaxed_);
        }
    }

    /// An excuse would be taken for its own sake, so this is paid on the product that says the clause is broken.
    void add_reward(std::span<const Lit> clause, const Integer& weight) {
        relaxed_.clear();
        for (const Lit lit : clause) {
            relaxed_.push_back(~lit);
        }
        if (const Lit broken = products_.literal_for(relaxed_); broken.exists()) {
            builder_.add_cost(weight, broken);
        }
    }

    void add(const Problem::Row& row) {
        const LinearSum sum = linear_sum(Problem::sum(row));
        const Integer bound = row.bound - sum.constant;
        const Lit excuse = row.soft ? add_excuse(row.weight) : Lit();
        const auto add_direction = [&](bool forwards) {
            relaxed_.clear();
            for (const Lit lit : problem_.condition(row)) {
                relaxed_.push_back(forwards ? ~lit : lit);
            }
            if (row.soft) {
                relaxed_.push_back(excuse);
            }
            compare(sum.terms, forwards ? row.relation : opposite_of(row.relation), bound, relaxed_);
        };
        if (row.arrow != Arrow::implied_by) {
            add_direction(true);
        }
        if (row.arrow == Arrow::implied_by || row.arrow == Arrow::both_ways) {
            add_direction(false);
        }
    }

    void compare(const std::vector<WeightedLit>& sum, Relation relation, const Integer& bound,
                 std::vector<Lit>& unless) {
        switch (relation) {
        case Relation::at_least:
        case Relation::greater:
            require(at_least(sum, relation == Relation::greater ? bound + 1 : bound), unless);
            break;
        case Relation::at_most:
        case Relation::less:
            require(at_most(sum, relation == Relation::less ? bound - 1 : bound), unless);
            break;
        case Relation::equal:
            require(at_least(sum, bound), unless);
            require(at_most(sum, bound), unless);
            break;
        case Relation::not_equal:
            // `above` is defined both ways, so the sum alone decides whether an excuse is needed.
            const Lit above = builder_.add_helper();
            require(at_least(sum, bound + 1), std::array{~above});
            if (!unless.empty()) {
                require(at_most(sum, bound), std::array{above});
            }
            unless.push_back(above);
            require(at_most(sum, bound - 1), unless);
            break;
        }
    }

    void add_objective_and_top() {
        if (problem_.objective) {
            const LinearSum sum = linear_sum(problem_.objective->terms);
            for (const auto& [coefficient, lit] : sum.terms) {
                builder_.add_cost(problem_.turned(coefficient), lit);
            }
            builder_.add_fixed_cost(problem_.turned(sum.constant));
        }
        if (problem_.top) {
            builder_.limit_cost(*problem_.top);
        }
    }

    static Inequality at_least(const std::vector<WeightedLit>& sum, const Integer& bound) {
        return {.terms = sum, .degree = bound};
    }
    static Inequality at_most(const std::vector<WeightedLit>& sum, const Integer& bound) {
        Inequality inequality{.terms = sum, .degree = -bound};
        for (WeightedLit& term : inequality.terms) {
            term.coefficient = -term.coefficient;
        }
        return inequality;
    }

    Lit add_excuse(const Integer& weight) {
        const Lit excuse = builder_.add_helper();
        builder_.add_cost(weight, excuse);
        return excuse;
    }

    LinearSum linear_sum(Range terms) {
        LinearSum sum;
        sum.terms.reserve(terms.size);
        for (const Problem::Term& term : problem_.terms(terms)) {
            if (term.factors.size == 0) {
                sum.constant += term.coefficient;
            } else if (const Lit lit = products_.literal_for(problem_.literals(term.factors)); lit.exists()) {
                sum.terms.push_back({term.coefficient, lit});
            }
        }
        return sum;
    }

    /// The inequality must hold unless one of the literals is true.
    void require(Inequality inequality, std::span<const Lit> unless) {
        normalise(inequality);
        for (const Lit lit : unless) {
            if (inequality.degree > 0) {
                inequality.terms.push_back({inequality.degree, lit});
            }
        }
        builder_.add(std::move(inequality));
    }

    const Problem& problem_;
    FormulaBuilder& builder_;
    Products products_{builder_};
    std::vector<Lit> relaxed_;
};

} // namespace

std::optional<Formula> linearise(const Problem& problem, const std::atomic<bool>* stop) {
    FormulaBuilder builder(problem.variable_count);
    if (!Lineariser(problem, builder).add_problem(stop)) {
        return std::nullopt;
    }
    return std::move(builder).finish();
}

std::pair<Formula, StatedCost> linearise_as_stated(const Problem& problem) {
    FormulaBuilder builder(problem.variable_count);
    Lineariser(problem, builder).add_problem(nullptr);
    StatedCost cost{builder.cost_so_far().terms, builder.cost_so_far().offset};
    return {std::move(builder).finish(), std::move(cost)};
}

} // namespace ratchet
