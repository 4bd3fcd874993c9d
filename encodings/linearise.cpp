#include "encodings/linearise.hpp"

#include "core/model/stop.hpp"
#include "encodings/formula_builder.hpp"
#include "encodings/products.hpp"
#include "encodings/tseitin.hpp"

namespace ratchet {

namespace {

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
    void add(const Problem::Clause& clause) {
        const auto literals = problem_.literals(clause.literals);
        if (!clause.soft) {
            builder_.add_clause(literals);
        } else if (literals.empty()) {
            builder_.add_fixed_cost(clause.weight);
        } else if (literals.size() == 1) {
            builder_.add_cost(clause.weight, ~literals.front());
        } else {
            relaxed_.assign(literals.begin(), literals.end());
            relaxed_.push_back(add_excuse(clause.weight));
            builder_.add_clause(relaxed_);
        }
    }

    void add(const Problem::Row& row) {
        const std::vector<WeightedLit> sum = linear_sum(row.terms);
        const Lit excuse = row.soft ? add_excuse(row.weight) : Lit();
        const Integer& bound = row.bound;
        switch (row.relation) {
        case Relation::at_least:
        case Relation::greater:
            require(at_least(sum, row.relation == Relation::greater ? bound + 1 : bound), {excuse});
            break;
        case Relation::at_most:
        case Relation::less:
            require(at_most(sum, row.relation == Relation::less ? bound - 1 : bound), {excuse});
            break;
        case Relation::equal:
            require(at_least(sum, bound), {excuse});
            require(at_most(sum, bound), {excuse});
            break;
        case Relation::not_equal:
            // `above` is defined both ways, so the sum alone decides whether the excuse is needed.
            const Lit above = builder_.add_helper();
            require(at_least(sum, bound + 1), {~above});
            if (row.soft) {
                require(at_most(sum, bound), {above});
            }
            require(at_most(sum, bound - 1), {above, excuse});
            break;
        }
    }

    void add_objective_and_top() {
        if (problem_.objective) {
            for (const auto& [coefficient, lit] : linear_sum(problem_.objective->terms)) {
                builder_.add_cost(problem_.turned(coefficient), lit);
            }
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

    std::vector<WeightedLit> linear_sum(Range terms) {
        std::vector<WeightedLit> sum;
        sum.reserve(terms.size);
        for (const Problem::Term& term : problem_.terms(terms)) {
            if (const Lit lit = products_.literal_for(problem_.literals(term.factors)); lit.exists()) {
                sum.push_back({term.coefficient, lit});
            }
        }
        return sum;
    }

    /// The inequality must hold unless one of the literals, of those that exist, is true.
    void require(Inequality inequality, std::initializer_list<Lit> unless) {
        normalise(inequality);
        for (const Lit lit : unless) {
            if (lit.exists() && inequality.degree > 0) {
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
