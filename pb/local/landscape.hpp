#pragma once

#include "core/model/formula.hpp"
#include "core/model/lists.hpp"
#include "pb/local/sample_set.hpp"

namespace ratchet {

/// A full assignment to a Formula, with what flipping each variable would gain under weights on the
/// constraints. The objective is a set of soft rows: a clause that alone has some costly literal is soft
/// itself, without that literal, and any other costly literal is a soft unit.
///
/// The arithmetic is floating point, so what it calls a solution must be checked.
class Landscape {
public:
    /// How hard the soft rows push against the hard ones.
    struct Emphasis {
        /// A soft row of the mean price rises by this much, where a hard one rises by 1.
        double soft_step = 1;
        double most_soft_steps = 100;
    };

    explicit Landscape(const Formula& formula);

    /// Moves to this assignment, with the weights as they were at first.
    void reset(const Assignment& values, Emphasis emphasis);
    void flip(Var var);
    /// Makes a broken row count for more, up to a limit if it is soft.
    void raise_weight(std::uint32_t row);

    /// The costly literals of soft clauses have no meaning in it.
    [[nodiscard]] const Assignment& values() const { return values_; }
    /// Makes the costly literal of each soft clause true just if the clause is broken.
    void excuse_broken_clauses(Assignment& values) const;
    /// In the landscape's own units; 0 when nothing is paid.
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] double gain(Var var) const { return gains_[var]; }
    [[nodiscard]] std::span<const Var> gainful() const { return gainful_.members(); }
    [[nodiscard]] std::span<const std::uint32_t> broken_hard() const { return broken_hard_.members(); }
    [[nodiscard]] std::span<const std::uint32_t> broken_soft() const { return broken_soft_.members(); }
    [[nodiscard]] std::span<const Lit> literals(std::uint32_t row) const { return literals_[row]; }
    /// Terms visited so far.
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    struct Row {
        /// The first weight, and each rise. A hard row's is one over its mean coefficient.
        double step = 0;
        /// 0 for a hard row.
        double price = 0;
    };
    /// The first rows are clauses, which a flip updates without reading them.
    struct Clause {
        double weight = 0;
        std::uint32_t true_count = 0;
        /// The variables of the true literals, XORed: the variable itself if there is just one.
        Var true_variables = 0;
    };
    struct Sum {
        double weight = 0;
        double slack = 0;
        double largest = 0;
        double degree = 0;
        std::vector<double> coefficients;
    };
    struct SumUse {
        std::uint32_t sum = 0;
        Lit literal;
        double coefficient = 0;
    };

    [[nodiscard]] double step_of(std::uint32_t row) const {
        return rows_[row].step * (rows_[row].price > 0 ? emphasis_.soft_step : 1);
    }
    void add_clauses(const Formula& formula);
    void add_clause(std::span<const Lit> clause, Lit excuse, double price);
    void add_inequality(const Inequality& inequality);
    [[nodiscard]] std::uint32_t row_of(std::uint32_t sum) const {
        return static_cast<std::uint32_t>(clauses_.size()) + sum;
    }
    [[nodiscard]] double relief(Lit lit, double coefficient, double slack) const;
    void add_gain(Var var, double gain);
    void spread_clause(std::uint32_t row, double weight);
    void spread_sum(std::uint32_t sum, double weight);
    void flip_in_clauses(Lit made_true);
    void flip_in_sums(Lit made_true);
    void note_broken(std::uint32_t row, bool broken);

    Var variables_;
    std::vector<Row> rows_;
    ClauseList literals_;
    std::vector<Clause> clauses_;
    std::vector<Sum> sums_;
    /// By literal.
    Lists<std::uint32_t> clause_uses_;
    /// By variable.
    Lists<SumUse> sum_uses_;
    /// Each soft clause's row, with its costly literal.
    std::vector<std::pair<std::uint32_t, Lit>> excuses_;

    Emphasis emphasis_;
    Assignment values_;
    std::vector<double> gains_;
    SampleSet gainful_;
    SampleSet broken_hard_;
    SampleSet broken_soft_;
    double cost_ = 0;
    std::uint64_t work_ = 0;
};

} // namespace ratchet
