// The minimum degree ordering (Tinney and Walker 1967), on the hypergraph of the constraints. Eliminating a variable
// replaces the hyperedges that have it by one on its neighbours, as in a quotient graph, so no edge is spelled out.
//
// Counting a degree ends as soon as it passes the limit, and the degrees that a step has changed are counted again only
// when no variable of the present degree is left. So the order is only nearly by least degree, and takes near-linear
// time also where a variable is in very many constraints.

#include "pb/presolve/elimination_order.hpp"

#include "core/util/stamps.hpp"

#include <algorithm>

namespace ratchet {

namespace {

class LeastDegree {
public:
    LeastDegree(const Matrix& matrix, std::uint32_t widest, Budget budget)
        : matrix_(matrix), widest_(widest), meter_(budget, 0), variables_(matrix.variable_count()),
          is_taken_(matrix.row_count()), seen_(matrix.variable_count()), by_degree_(widest + 1) {}

    EliminationOrder run() && {
        link_rows();
        for (std::uint32_t level = 0; level <= widest_ && meter_.allows(order_.ticks);) {
            const auto lowest = std::ranges::find_if(by_degree_, [](const auto& waiting) { return !waiting.empty(); });
            if (const auto degree = static_cast<std::uint32_t>(lowest - by_degree_.begin()); degree <= level) {
                const Var var = lowest->back();
                lowest->pop_back();
                if (variables_[var].state == State::counted && variables_[var].degree == degree) {
                    eliminate(var);
                }
            } else if (!changed_.empty()) {
                count_changed();
            } else {
                ++level;
            }
        }
        return std::move(order_);
    }

private:
    static constexpr std::uint32_t none = EliminationOrder::none;
    enum class State : std::uint8_t { counted, changed, barred };
    struct Variable {
        /// The start of its list of factors.
        std::uint32_t first_link = none;
        std::uint8_t degree = 0;
        State state = State::counted;
    };
    struct Link {
        std::uint32_t factor = 0;
        std::uint32_t next = none;
    };

    void link_rows() {
        for (std::uint32_t row = 0; row < matrix_.row_count(); ++row) {
            if (!matrix_[row].exact || matrix_[row].terms.size() > widest_ + 1) {
                for_each_variable(row, [&](Var var) { variables_[var].state = State::barred; });
            }
        }
        for (std::uint32_t row = 0; row < matrix_.row_count() && meter_.allows(order_.ticks); ++row) {
            link(row);
        }
    }

    template <class Visit> void for_each_variable(std::uint32_t factor, Visit visit) {
        if (factor < matrix_.row_count()) {
            std::ranges::for_each(matrix_[factor].terms, [&](const SmallTerm& term) { visit(term.literal.var()); });
        } else {
            std::ranges::for_each(order_.separator(order_.steps[factor - matrix_.row_count()]), visit);
        }
    }

    void link(std::uint32_t factor) {
        for_each_variable(factor, [&](Var var) {
            ++order_.ticks;
            if (Variable& variable = variables_[var]; variable.state != State::barred) {
                links_.push_back({factor, variable.first_link});
                variable.first_link = static_cast<std::uint32_t>(links_.size() - 1);
                if (std::exchange(variable.state, State::changed) == State::counted) {
                    changed_.push_back(var);
                }
            }
        });
    }

    /// Lists the variable's neighbours and factors, or enough of them to show that there are too many.
    void gather(Var var) {
        neighbours_.clear();
        factors_.clear();
        seen_.clear();
        seen_.insert(var);
        for (std::uint32_t* next = &variables_[var].first_link; *next != none && neighbours_.size() <= widest_;) {
            order_.ticks += 2;
            Link& link = links_[*next];
            if (is_taken_[link.factor]) {
                *next = link.next;
                continue;
            }
            factors_.push_back(link.factor);
            for_each_variable(link.factor, [&](Var other) {
                if (seen_.insert(other)) {
                    neighbours_.push_back(other);
                }
            });
            next = &link.next;
        }
    }

    void count_changed() {
        for (; !changed_.empty() && meter_.allows(order_.ticks); changed_.pop_back()) {
            const Var var = changed_.back();
            gather(var);
            variables_[var].state = State::counted;
            variables_[var].degree = static_cast<std::uint8_t>(neighbours_.size());
            if (neighbours_.size() <= widest_) {
                by_degree_[neighbours_.size()].push_back(var);
            }
        }
    }

    static Range append(std::vector<std::uint32_t>& pool, const std::vector<std::uint32_t>& items) {
        const Range range{static_cast<std::uint32_t>(pool.size()), static_cast<std::uint32_t>(items.size())};
        pool.insert(pool.end(), items.begin(), items.end());
        return range;
    }

    void eliminate(Var var) {
        gather(var);
        variables_[var].state = State::barred;
        const auto step = static_cast<std::uint32_t>(order_.steps.size());
        for (const std::uint32_t factor : factors_) {
            is_taken_[factor] = true;
            if (factor >= matrix_.row_count()) {
                order_.steps[factor - matrix_.row_count()].parent = step;
            }
        }
        order_.steps.push_back({var, append(order_.separators, neighbours_), append(order_.buckets, factors_)});
        is_taken_.push_back(false);
        link(matrix_.row_count() + step);
    }

    const Matrix& matrix_;
    const std::uint32_t widest_;
    Meter meter_;
    EliminationOrder order_;
    std::vector<Variable> variables_;
    std::vector<Link> links_;
    /// By factor: a step has combined it with others.
    std::vector<bool> is_taken_;
    Stamps seen_;
    /// May hold a variable under a degree that it no longer has.
    std::vector<std::vector<Var>> by_degree_;
    std::vector<Var> changed_;
    std::vector<Var> neighbours_;
    std::vector<std::uint32_t> factors_;
};

} // namespace

EliminationOrder order_by_least_degree(const Matrix& matrix, std::uint32_t widest, Budget budget) {
    return LeastDegree(matrix, widest, budget).run();
}

} // namespace ratchet
